/* From a sheet's open strokes to those that are not the part's, going by their layer, their pen or their loose ends. */
#ifndef VISION_LAYOUT_STRAYS_H
#define VISION_LAYOUT_STRAYS_H

#include "models/base/ranking.h"
#include "vision/layout/survey.h"

/* Heeds a layer's name only if plenty of ink is left on the others. */
void strays_claim_by_layer(const survey *work);
/* Claims fine lines that lead nowhere, and centre lines drawn solid. `pens` are those of the dimension lines. */
void strays_claim(const survey *work, ranking pens);

#endif
