/* From a DXF file's bytes to its header, tables, blocks and entities, sorted out but not yet drawn. */
#ifndef MODELS_FORMATS_DXF_DXF_DOCUMENT_H
#define MODELS_FORMATS_DXF_DXF_DOCUMENT_H

#include "models/drawing/sheet.h"
#include "models/formats/dxf/dxf_groups.h"

/* A polyline's vertices and a block reference's attributes follow it as records of their own. */
typedef struct {
    dxf_record head;
    const dxf_record *parts;
    int part_count;
} dxf_entity;

typedef LIST(dxf_entity) dxf_entities;

/* A block, a row of a table, or an object, whose name is its handle. */
typedef struct {
    const char *kind, *name;
    dxf_record head;
    dxf_entities entities; /* of a block */
    line_pattern pattern;  /* of a line type */
    const char *shown;     /* a layer's name in UTF-8 */
} dxf_definition;

typedef struct {
    dxf_record header;
    const char *code_page;            /* as iconv calls it */
    LIST(dxf_definition) definitions; /* sorted by kind and name */
    dxf_entities model;
    LIST(dxf_entities) layouts; /* the one that was open comes first */
    int damaged_line;           /* of the first damage outside the entities, or 0 */
    bool has_unread_clip;       /* one that is turned inside out, or that belongs to no known reference */
} dxf_document;

/* The layers' shown names are allocated from `lasting`. */
dxf_document dxf_document_of(arena *memory, arena *lasting, const void *data, size_t size);
/* The kind is a record's type, such as "LAYER" or "BLOCK". Letter case is ignored. NULL if there is none. */
const dxf_definition *dxf_look_up(const dxf_document *document, const char *kind, const char *name);
/* The groups of a header variable such as "$INSUNITS": none if it is missing. */
dxf_record dxf_variable(const dxf_document *document, const char *name);
/* The SPATIAL_FILTER that clips a block reference, or NULL. */
const dxf_definition *dxf_clip_of(const dxf_document *document, dxf_record reference);
/* To one of the model's units, or 0. */
double dxf_millimetres(const dxf_document *document);

#endif
