/* From figures that are written one above the other to single texts: fractions, and pairs of allowances. */
#ifndef VISION_TEXT_STACKS_H
#define VISION_TEXT_STACKS_H

#include "vision/text/components.h"
#include "vision/text/lettering.h"

/* Makes one text of each stack and the figure that it follows, as in 1 1/2" or 20 +0.1/-0.2, and wipes the bars of
 * fractions and the inch marks after them. */
void stacks_join(arena *memory, lettering *found, component_list components, image mask);

#endif
