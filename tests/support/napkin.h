/* Freehand views for the tests. Places are in the page's pixels. */
#ifndef TESTS_SUPPORT_NAPKIN_H
#define TESTS_SUPPORT_NAPKIN_H

#include "tests/support/sketch.h"

#define PX(x, y) ((vec2){x, y})

/* Each bows and misses its ends a little, by where it is. */
void hand_line(canvas page, vec2 from, vec2 to);
void hand_dashes(canvas page, vec2 from, vec2 to);
void hand_centre_line(canvas page, vec2 from, vec2 to);
/* Angles are in degrees, clockwise on the page. */
void hand_arc(canvas page, vec2 centre, double radius, double start, double turn);
void hand_polygon(canvas page, const vec2 *corners, int count);
void hand_box(canvas page, vec2 low, vec2 high);
/* `out` is the step from each end to its arrow's tip. The figure stands beyond that. */
void hand_dimension(canvas page, vec2 from, vec2 to, vec2 out, const char *figure);
void hand_leader(canvas page, vec2 tip, vec2 tail, const char *figure);
void hand_note(canvas page, vec2 centre, const char *text);

#endif
