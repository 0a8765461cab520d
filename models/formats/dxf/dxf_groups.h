/* From a DXF file's bytes to records, each a run of groups that starts with code 0. */
#ifndef MODELS_FORMATS_DXF_DXF_GROUPS_H
#define MODELS_FORMATS_DXF_DXF_GROUPS_H

#include "models/base/numeral.h"
#include "models/geometry/geometry.h"

/* The codes that mean the same in most records. A point's y has its x's code plus 10, and its z plus 20. */
enum {
    DXF_DAMAGE = -1, /* no code of the format's: it stands where lines of the file made no sense */
    DXF_TYPE = 0,
    DXF_TEXT = 1,
    DXF_NAME = 2,
    DXF_HANDLE = 5,
    DXF_LINE_TYPE = 6,
    DXF_LAYER = 8,
    DXF_POINT = 10,
    DXF_SECOND_POINT = 11,
    DXF_SIZE = 40, /* a radius, or a height of lettering */
    DXF_ANGLE = 50,
    DXF_FLAGS = 70,
    DXF_NORMAL = 210,
    DXF_FROZEN_IN_VIEWPORT = 331,
    DXF_WEIGHT = 370,
};

typedef struct {
    int code;
    int line;         /* of the value; 0 in a binary file */
    const char *text; /* in the file's own encoding; empty for a binary number */
    numeral number;   /* NAN if the value is no number */
} dxf_group;

typedef struct {
    const dxf_group *at;
    int count;
} dxf_record;

typedef LIST(dxf_record) dxf_records;

/* The OBJECTS section draws nothing, and is read only if it clips blocks. A file that ends before its entities do
 * fails. */
dxf_records dxf_records_of(arena *memory, const void *data, size_t size);

bool dxf_is(dxf_record record, const char *type);
/* The first group with the code, or NULL. */
const dxf_group *dxf_find(dxf_record record, int code);
/* Empty if the group is missing. */
const char *dxf_text(dxf_record record, int code);
double dxf_number(dxf_record record, int code, double otherwise);
int dxf_integer(dxf_record record, int code, int otherwise);
/* Missing coordinates are 0. */
vec3 dxf_point(dxf_record record, int code);
/* All the points with the code, in order. */
vec3_list dxf_points(arena *memory, dxf_record record, int code);
/* The record from one of its groups on. */
dxf_record dxf_rest(dxf_record record, const dxf_group *from);

#endif
