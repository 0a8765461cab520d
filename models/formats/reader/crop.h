/* From a sheet under construction and a clipping window to the sheet without what lies outside it. */
#ifndef MODELS_FORMATS_READER_CROP_H
#define MODELS_FORMATS_READER_CROP_H

#include "models/base/ranking.h"
#include "models/formats/reader/sheet_builder.h"

typedef struct {
    bool (*shows)(void *context, const sheet_stroke *stroke, double share); /* asked at the middle of each stretch */
    void *context;
    double shortest; /* a part of a stroke must be longer to be kept */
} stretch_choice;

/* Adds the stretches of a stroke that show, joined where they follow each other. The cuts are in order, and end at 1.
 */
void crop_add_stretches(sheet_builder *builder, arena *scratch, sheet_stroke stroke, ranking cuts,
                        stretch_choice choice);
/* Adds the shares at which a curve crosses a polygon's rim. */
void crop_add_cuts(arena *memory, const flat_curve *curve, vec2_list loop, ranking *cuts);
/* Crops what has been added since the mark to the loops. Strokes are cut at the rim. Other things stay or go whole. */
void builder_crop(sheet_builder *builder, sheet_mark since, sheet_area loops);

#endif
