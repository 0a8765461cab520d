/* From traced lines to exact ones: level where they nearly are, tangent where they nearly are, and ending where they
 * meet. */
#ifndef VISION_PRIMITIVES_MEET_H
#define VISION_PRIMITIVES_MEET_H

#include "vision/primitives/patterns.h"

/* Returns how far the ends of the lines that it set level had to move, as a rule. */
double lines_set_level(const scan_work *work, traced_lines *traced);
/* Those that cross a small circle are too short to show their pattern. */
void lines_mark_centres(const scan_work *work, traced_lines *traced);
void lines_round_corners(const scan_work *work, traced_lines *traced);
void lines_meet_up(const scan_work *work, traced_lines *traced);

flat_curve line_shape(const traced_line *line);

#endif
