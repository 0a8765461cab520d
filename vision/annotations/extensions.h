/* From a dimension line's arrowhead to its extension line, and the point of the part that is measured. */
#ifndef VISION_ANNOTATIONS_EXTENSIONS_H
#define VISION_ANNOTATIONS_EXTENSIONS_H

#include "vision/annotations/arrows.h"

/* Claims the extension line at the end of a dimension line that runs `along`, drawn with `pen`. Returns the point
 * that is measured: that line's end by the part, or without one the arrow's tip. */
vec2 extension_claim(const survey *work, const arrowhead *head, vec2 along, double pen);

/* True if any straight line crosses the dimension line there. */
bool extension_crosses(const survey *work, const arrowhead *head, vec2 along);

#endif
