/* What a DXF file of release 2010 has round its entities: the header, the tables, the blocks and the dictionaries.
 * Every object has a handle, and names its owner's. */
#ifndef MODELS_FORMATS_WRITERS_DXF_2010_FILE_H
#define MODELS_FORMATS_WRITERS_DXF_2010_FILE_H

#include "models/formats/writers/dxf_file.h"
#include "models/result/drafted.h"

typedef struct {
    bytes *out;
    dxf_layer layers[SHEET_LAYERS];
    int last_handle, owner;
} dxf_2010_file;

/* Writes all that comes before the dimensions' blocks. */
dxf_2010_file dxf_2010_start(bytes *out, const drafted_sheet *drawing);
/* Round the entities of a dimension's block, whose name is *D and one more than `index`. */
void dxf_2010_start_block(dxf_2010_file *file, int index);
void dxf_2010_end_block(dxf_2010_file *file);
void dxf_2010_start_entities(dxf_2010_file *file);
void dxf_2010_end(dxf_2010_file *file);

/* Starts an entity, up to the marker of its own class. */
void dxf_2010_entity(dxf_2010_file *file, const char *type, const char *class, sheet_layer layer, line_pattern pattern);
void dxf_2010_point(const dxf_2010_file *file, int code, vec2 point);

#endif
