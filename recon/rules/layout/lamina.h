/* A flat polygon that may have holes, on the sheet or in space: from its loops to its area, its box and what it
 * contains. On the sheet, its third coordinate is 0. */
#ifndef RECON_RULES_LAYOUT_LAMINA_H
#define RECON_RULES_LAYOUT_LAMINA_H

#include "models/geometry/geometry.h"

typedef LIST(vec3_list) lamina; /* the outer loop first */

static inline vec3 on_sheet(vec2 point)
{
    return (vec3){{point.x, point.y, 0}};
}

static inline vec2 off_sheet(vec3 point)
{
    return (vec2){point.at[AXIS_X], point.at[AXIS_Y]};
}

static inline vec3 loop_next(const vec3_list *loop, const vec3 *corner)
{
    return corner + 1 < loop->at + loop->count ? corner[1] : loop->at[0];
}

double distance_to_side(vec3 from, vec3 to, vec3 point);
/* Square to the loop, which runs anticlockwise about it, and as long as the loop's area. */
vec3 loop_area_vector(vec3_list loop);

int lamina_corner_count(lamina shape);
double lamina_area(lamina shape);
box3 lamina_box(lamina shape);
/* As seen along an axis. */
bool lamina_contains(lamina shape, int axis, vec3 point);
double lamina_rim_distance(lamina shape, vec3 point);
/* True if the whole stretch lies along sides. */
bool lamina_runs_along(lamina shape, vec3 from, vec3 to, double tolerance);
/* Whatever their first corners and their sense, and however their sides are split. */
bool laminas_coincide(lamina a, lamina b, double tolerance);
/* For one on the sheet. */
void lamina_add_sides(arena *memory, lamina shape, segment_list *sides);
/* A copy without the corners at which a loop runs straight on. */
lamina lamina_simplified(arena *memory, lamina shape, double tolerance);

#endif
