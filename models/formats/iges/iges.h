/* From an IGES file in the fixed 80-column form to a sheet. */
#ifndef MODELS_FORMATS_IGES_IGES_H
#define MODELS_FORMATS_IGES_IGES_H

#include "models/formats/reader/sheet_builder.h"

/* Whether a file that starts with this text is one. */
bool iges_starts(const char *start);
void iges_read(sheet_builder *builder, const void *data, size_t size);

#endif
