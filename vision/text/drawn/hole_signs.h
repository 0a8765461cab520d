/* From an upright, cleanly printed component to the sign of a hole callout that it is. */
#ifndef VISION_TEXT_DRAWN_HOLE_SIGNS_H
#define VISION_TEXT_DRAWN_HOLE_SIGNS_H

#include "vision/text/components.h"

/* "↧", "⌴", "⌵" or NULL. `height` is that of the capitals beside it. */
const char *hole_sign(const component *patch, double height);

#endif
