/* From a set of views to their lines, gathered by the axis along which they were seen. */
#ifndef RECON_MULTIVIEW_WIREFRAME_GATHER_LINES_H
#define RECON_MULTIVIEW_WIREFRAME_GATHER_LINES_H

#include "models/drawing/views.h"

/* Seen along one axis, a point's x is its coordinate along the next axis, and its y along the one after. */
static inline int axis_across(int sight)
{
    return (sight + 1) % AXES;
}
static inline int axis_up(int sight)
{
    return (sight + 2) % AXES;
}
static inline vec2 seen_along(int sight, vec3 point)
{
    return (vec2){point.at[axis_across(sight)], point.at[axis_up(sight)]};
}
static inline vec3 raised_along(int sight, vec2 at, double depth)
{
    vec3 point;
    point.at[sight] = depth;
    point.at[axis_across(sight)] = at.x;
    point.at[axis_up(sight)] = at.y;
    return point;
}

typedef struct {
    view_lines along[AXES]; /* opposite views together; empty where there is neither */
    double reach;           /* in millimetres: points this close are one */
    bool shows_every_edge;  /* as far as can be told: there are hidden lines, and no section */
} gathered_lines;

/* A plate or a turned part gets the second view that its form implies. */
gathered_lines lines_gather(arena *memory, const view_set *views);

#endif
