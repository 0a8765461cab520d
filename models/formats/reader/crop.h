/* From a sheet under construction and a clipping window to the sheet without what lies outside it. */
#ifndef MODELS_FORMATS_READER_CROP_H
#define MODELS_FORMATS_READER_CROP_H

#include "models/base/ranking.h"
#include "models/formats/reader/sheet_builder.h"

/* Adds the shares at which a curve crosses a polygon's rim. */
void crop_add_cuts(arena *memory, const flat_curve *curve, vec2_list loop, ranking *cuts);
/* Crops what has been added since the mark to the loops. Strokes are cut at the rim. Other things stay or go whole. */
void builder_crop(sheet_builder *builder, sheet_mark since, sheet_area loops);

#endif
