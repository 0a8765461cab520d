/* From a sheet's strokes to the angle that its projection symbol names: two views of a cone with its tip cut off. */
#ifndef VISION_ANNOTATIONS_SYMBOL_H
#define VISION_ANNOTATIONS_SYMBOL_H

#include "vision/layout/survey.h"

/* Claims the symbol, and returns the angle that it names. */
projection_angle symbol_claim(const survey *work);

#endif
