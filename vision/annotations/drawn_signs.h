/* Takes a sheet on which the signs Ø, ↧, ⌴ and ⌵ are drawn as lines before their figures, as CAD programs do where a
 * font lacks them. Gives those texts with their signs. */
#ifndef VISION_ANNOTATIONS_DRAWN_SIGNS_H
#define VISION_ANNOTATIONS_DRAWN_SIGNS_H

#include "vision/layout/survey.h"

/* Claims their strokes. True if any text has changed, so that the survey's index of texts is out of date. */
bool drawn_signs_claim(const survey *work);

#endif
