/* From a sheet and its arrowheads to measurements: the dimensions that the file holds as such, and those drawn as loose
 * lines, arrowheads and text. */
#ifndef VISION_ANNOTATIONS_DIMENSIONS_H
#define VISION_ANNOTATIONS_DIMENSIONS_H

#include "vision/annotations/annotations.h"

/* Claims their lines and figures, and marks their arrowheads as used. */
void dimensions_read(const survey *work, arrowheads heads, annotations *found);

#endif
