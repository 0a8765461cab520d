/* From the consensus of the dimensions, or else from the units and the scale, to the part's size. */
#ifndef VISION_ANNOTATIONS_SIZE_H
#define VISION_ANNOTATIONS_SIZE_H

#include "vision/annotations/annotations.h"
#include "vision/annotations/title.h"

/* Sets the meaning's size, doubts each figure that disagrees with it, and leaves in `written` only those that agree,
 * with their values in millimetres. Returns the millimetres to the unit of the sheet's figures. */
double size_settle(const survey *work, sheet_hints hints, const title_block *block, box2 border, annotations *written);

#endif
