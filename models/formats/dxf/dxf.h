/* From a DXF file, ASCII or binary, to its page count and the sheet of one page. */
#ifndef MODELS_FORMATS_DXF_DXF_H
#define MODELS_FORMATS_DXF_DXF_H

#include "models/formats/reader/sheet_builder.h"

/* Whether a file that starts with this text is one. */
bool dxf_starts(const char *start);
int dxf_page_count(arena *memory, const void *data, size_t size);
void dxf_read(sheet_builder *builder, const void *data, size_t size, int page);

#endif
