/* From layers, lines, arcs and polylines to the text of an ASCII DXF file, release 12, in millimetres. */
#ifndef MODELS_FORMATS_WRITERS_DXF_FILE_H
#define MODELS_FORMATS_WRITERS_DXF_FILE_H

#include "models/base/bytes.h"
#include "models/result/sheet_reading.h"

/* AutoCAD's palette. */
enum { DXF_RED = 1, DXF_YELLOW, DXF_GREEN, DXF_CYAN, DXF_BLUE, DXF_MAGENTA, DXF_BLACK, DXF_GREY };

typedef struct {
    const char *name;
    int colour;
    line_pattern pattern;
} dxf_layer;

/* These three serve later releases too. `dash` is the length of one in a hidden line. */
dxf_layer dxf_layer_for(arena *memory, sheet_layer layer);
const char *dxf_line_type(line_pattern pattern);
void dxf_write_dashes(bytes *out, line_pattern pattern, double dash, const char *after_each);

/* Everything before the entities. */
void dxf_write_start(bytes *out, const dxf_layer *layers, int count, double dash);
void dxf_write_end(bytes *out);

/* Starts an entity. It takes its layer's line type, unless `pattern` is another. */
void dxf_write_entity(bytes *out, const char *type, const dxf_layer *layer, line_pattern pattern);
/* `code` is that of x. */
void dxf_write_point(bytes *out, int code, vec3 point);
void dxf_write_line(bytes *out, const dxf_layer *layer, line_pattern pattern, vec3 from, vec3 to);
/* Anticlockwise about `normal` from `start`, or a circle if the turn is a full one. */
void dxf_write_arc(bytes *out, const dxf_layer *layer, line_pattern pattern, vec3 centre, vec3 normal, vec3 start,
                   double turn);
void dxf_write_polyline(bytes *out, const dxf_layer *layer, line_pattern pattern, vec3_list points, bool closed);

#endif
