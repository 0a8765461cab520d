/* From a sheet's open strokes to those that are hatching drawn as loose lines, which it claims. */
#ifndef VISION_ANNOTATIONS_HATCHING_H
#define VISION_ANNOTATIONS_HATCHING_H

#include "vision/layout/survey.h"

/* Claims rows of evenly spaced, slanted lines that stop against an outline. */
void hatching_claim(const survey *work);
/* True if a box holds hatching of either kind. */
bool hatching_lies_in(const survey *work, box2 box);

#endif
