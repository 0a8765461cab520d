/* From traced strokes, seen as lying in a plane that is square to a main axis, to the lines and circles in that plane
 * which carry them. Parallel planes show the same shapes at another size, so the one through the origin serves. */
#ifndef RECON_SWEEPS_CARRIERS_H
#define RECON_SWEEPS_CARRIERS_H

#include "models/drawing/camera.h"
#include "models/drawing/traced_strokes.h"
#include "models/solid/sweeps.h"

enum { KEEPS_NEITHER = -1 };

typedef struct {
    bool is_circle;
    ray line; /* of a circle, the origin is its centre */
    double radius;
    double low, high; /* how far along a line its ink goes */
    int keeps;        /* CORNER_U or CORNER_V, if it is a line that was meant to follow an axis */
    double inked;     /* the length of its ink in the picture */
    double straying;  /* and its root mean square distance from it */
} ink_carrier;

typedef LIST(ink_carrier) ink_carriers;

/* Longest first. A stroke that may be read in several ways is on several. */
ink_carriers carriers_of_ink(arena *memory, const traced_strokes *traced, const camera *view, int axis, double reach);
/* False if planes square to the axis are seen too nearly edge-on for shapes in them to be read. */
bool plane_is_seen(const camera *view, int axis);
vec2 plane_point(const camera *view, int axis, vec2 at, double level);

/* A position is a distance along a line, or an angle on a circle. */
static inline vec2 carrier_point(const ink_carrier *own, double position)
{
    return own->is_circle ? v2_step(own->line.origin, v2_polar(position), own->radius)
                          : v2_step(own->line.origin, own->line.along, position);
}
static inline vec2 carrier_heading(const ink_carrier *own, double position)
{
    return own->is_circle ? v2_left(v2_polar(position)) : own->line.along;
}

#endif
