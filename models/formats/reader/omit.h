/* From what a reader cannot use, a damaged entity included, to a sheet's omissions. */
#ifndef MODELS_FORMATS_READER_OMIT_H
#define MODELS_FORMATS_READER_OMIT_H

#include "models/formats/reader/sheet_builder.h"

/* A sentence is kept once. It may hold any bytes of the file's. */
void builder_omit(sheet_builder *builder, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* The place may be empty. */
void builder_omit_picture(sheet_builder *builder, omission_kind kind, box2 place, const char *sentence);
/* If nothing else is drawn, the file is refused for this cause. */
void builder_omit_damaged(sheet_builder *builder, const char *cause);
/* The pen and the entity are the reader's own. `scratch` lasts as long as the call. */
typedef void entity_painter(arena *scratch, const void *pen, const void *entity);
/* Draws one entity. If that fails with FAULT_INPUT, what it drew is taken back, and it is omitted as damaged. */
void builder_try(sheet_builder *builder, entity_painter *draw, const void *pen, const void *entity);

#endif
