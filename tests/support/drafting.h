/* Drawing sheets made by hand, for the tests of what a sheet means. */
#ifndef TESTS_SUPPORT_DRAFTING_H
#define TESTS_SUPPORT_DRAFTING_H

#include "vision/layout/understand.h"

/* The pattern, the pen and the place apply to whatever is drawn next. */
typedef struct {
    arena *memory;
    sheet page;
    line_pattern pattern;
    double pen;
    vec2 origin;
} drafter;

/* A sheet in millimetres. */
drafter draft_begin(arena *memory);
void draft_line(drafter *draft, double x0, double y0, double x1, double y1);
void draft_line_as(drafter *draft, line_pattern pattern, double x0, double y0, double x1, double y1);
void draft_rectangle(drafter *draft, double x, double y, double width, double height);
/* Takes x and y of each corner in turn. */
void draft_polygon(drafter *draft, const double *corners, int count);
/* From the right, anticlockwise, through `turns` of a whole circle. */
void draft_arc(drafter *draft, double x, double y, double radius, double turns);
void draft_text(drafter *draft, double x, double y, const char *text);
/* A filled arrowhead whose tip is at `tip`, pointing along `along`. */
void draft_arrow(drafter *draft, vec2 tip, vec2 along);
/* Loose lines, arrows and text, `offset` to the left of the way from `from` to `to`, which its lines touch. */
void draft_dimension(drafter *draft, vec2 from, vec2 to, double offset, const char *figure);
/* An arc about `corner`, anticlockwise from `start` through `turn` in radians, with the extension line of its start. */
void draft_angle(drafter *draft, vec2 corner, double radius, double start, double turn, const char *figure);
void draft_leader(drafter *draft, vec2 tip, vec2 elbow, const char *text);
/* Loose lines at 45 degrees. */
void draft_hatching(drafter *draft, double x, double y, double width, double height);
/* A border of A3 proportions round the origin, with a cell in its corner for each text. */
void draft_frame(drafter *draft, const char *const *cells, int count);

/* An angle 60 wide, 30 deep and 40 high, in third angle: front at the origin, top at y = 70 and right at x = 90. */
void draft_angle_bracket(drafter *draft);

sheet_meaning draft_understood(drafter *draft);
/* NULL if the set has no such view. */
const ortho_view *view_on(const view_set *set, view_side side);
box2 view_box(const ortho_view *view);
int strokes_in_role(const drafter *draft, stroke_role role);

#endif
