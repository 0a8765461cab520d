/* From traced lines' measured widths to the weights of their pens. A draughtsman has a thick pen and a fine one, but no
 * two lines weigh quite the same on a scan. */
#ifndef VISION_PRIMITIVES_PENS_H
#define VISION_PRIMITIVES_PENS_H

#include "vision/primitives/patterns.h"

/* Gives each line the weight of its pen. */
void pens_sort(arena *scratch, traced_lines *traced, double pen);

#endif
