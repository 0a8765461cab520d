/* From a sheet under construction and a clipping window to the sheet without what lies outside it. */
#ifndef MODELS_FORMATS_READER_CROP_H
#define MODELS_FORMATS_READER_CROP_H

#include "models/formats/reader/sheet_builder.h"

/* How much a sheet held at some moment. */
typedef struct {
    int strokes, texts, dimensions, fills, hatches;
} sheet_mark;

sheet_mark sheet_mark_of(const sheet *page);
/* Crops what has been added since the mark to the loops. Strokes are cut at the rim. Other things stay or go whole. */
void builder_crop(sheet_builder *builder, sheet_mark since, sheet_area loops);

#endif
