/* From a scan's small arcs to whole circles. A small hole's ink runs together with its thread's, its centre mark's and
 * its arrowhead's, and is traced in scraps. */
#ifndef VISION_PRIMITIVES_RINGS_H
#define VISION_PRIMITIVES_RINGS_H

#include "vision/primitives/stretches.h"

/* Closes those that are inked all round, and drops the scraps on them. */
void rings_close(const scan_work *work, traced_lines *traced);

#endif
