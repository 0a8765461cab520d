/* From a scan's lines to the small fillets and chamfers between them. These are too short to be traced by themselves,
 * so each that could be there is laid over the ink. */
#ifndef VISION_PRIMITIVES_CORNERS_H
#define VISION_PRIMITIVES_CORNERS_H

#include "vision/primitives/stretches.h"

/* Links each loose end to a line near it, if the ink does, and fits short pieces between two lines again. With a
 * `hand_pen`, as for lines_drop_doubles(), a corner that is only blunt stays sharp. */
void corners_fit(const scan_work *work, traced_lines *traced, double hand_pen);

#endif
