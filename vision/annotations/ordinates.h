/* From figures that stand at the ends of bare lines, in a row with a zero, to the lengths that they measure from it. */
#ifndef VISION_ANNOTATIONS_ORDINATES_H
#define VISION_ANNOTATIONS_ORDINATES_H

#include "vision/annotations/annotations.h"

/* Claims the lines and the figures. */
void ordinates_read(const survey *work, annotations *found);

#endif
