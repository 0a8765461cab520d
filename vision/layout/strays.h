/* From a sheet's open strokes to those that are not the part's, going by their pen or their loose ends. */
#ifndef VISION_LAYOUT_STRAYS_H
#define VISION_LAYOUT_STRAYS_H

#include "models/base/ranking.h"
#include "vision/layout/survey.h"

/* Claims fine lines that lead nowhere, and centre lines drawn solid. `pens` are those of the dimension lines. */
void strays_claim(const survey *work, ranking pens);

#endif
