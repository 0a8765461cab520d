/* Dimensions: those that the file holds as such, and those drawn as loose lines, arrowheads and text. */
#ifndef VISION_SHEET_DIMENSIONS_H
#define VISION_SHEET_DIMENSIONS_H

#include "vision/sheet/annotations.h"

/* Claims their lines and figures, and marks their arrowheads as used. */
void dimensions_read(const survey *work, arrowheads heads, annotations *found);

#endif
