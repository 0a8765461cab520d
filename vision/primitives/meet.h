/* From traced lines to exact ones: level where they nearly are, tangent where they nearly are, and ending where they
 * meet. */
#ifndef VISION_PRIMITIVES_MEET_H
#define VISION_PRIMITIVES_MEET_H

#include "vision/primitives/stretches.h"

/* Returns how far the ends of the lines that it set level had to move, as a rule. */
double lines_set_level(const scan_work *work, traced_lines *traced);
void lines_round_corners(const scan_work *work, traced_lines *traced);
/* Moves their ends onto the others, which may be the same lines. */
void lines_meet_up(const scan_work *work, traced_lines *traced, traced_lines others);

flat_curve line_shape(const traced_line *line);
bool line_is_closed(const traced_line *line);
/* Its ends go to the nearest points of another course. */
void line_move_onto(traced_line *line, flat_curve whole);

typedef struct {
    const scan_work *work;
    traced_line *lines; /* a copy */
    box_index index;
    int_list near;
} line_neighbours;

line_neighbours neighbours_among(const scan_work *work, const traced_lines *traced);

#endif
