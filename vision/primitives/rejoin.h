/* From the stretches of a scan's lines to whole ones. A line falls apart where the paper or the lens bends it, where it
 * fades, and where other ink covers it. */
#ifndef VISION_PRIMITIVES_REJOIN_H
#define VISION_PRIMITIVES_REJOIN_H

#include "vision/primitives/stretches.h"

void lines_rejoin(const scan_work *work, traced_lines *traced);

#endif
