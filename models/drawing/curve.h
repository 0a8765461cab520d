/* One straight line, circular arc, elliptic arc or free curve in the plane: from what defines it to its points,
 * tangents and distances. */
#ifndef MODELS_DRAWING_CURVE_H
#define MODELS_DRAWING_CURVE_H

#include "models/geometry/ellipse.h"
#include "models/geometry/homography.h"

typedef enum { FLAT_LINE, FLAT_CIRCLE, FLAT_ELLIPSE, FLAT_FREE } flat_kind;

typedef struct {
    flat_kind kind;
    vec2 from, to;      /* the ends, whatever the kind */
    ellipse oval;       /* of an arc; a circle's u is (radius, 0) and its v is (0, radius) */
    double start, turn; /* an arc's angles on `oval`; the turn is positive, and 2 pi if it is closed */
    vec2_list points;   /* of a free curve, which has no kink, from end to end */
} flat_curve;

typedef LIST(flat_curve) flat_curves;

flat_curve curve_line(vec2 from, vec2 to);
/* These two take a turn of either sign. An ellipse that is round becomes a circle. */
flat_curve curve_circle(vec2 centre, double radius, double start, double turn);
flat_curve curve_ellipse(ellipse oval, double start, double turn);
/* Borrows the points, of which there are at least two. */
flat_curve curve_free(vec2_list points);

static inline double curve_radius(const flat_curve *circle)
{
    return circle->oval.u.x;
}

bool curve_is_closed(const flat_curve *curve);
/* `share` runs from 0 to 1 along the curve, evenly in angle for an arc and in points for a free curve. */
vec2 curve_point(const flat_curve *curve, double share);
/* The unit direction of travel there. */
vec2 curve_heading(const flat_curve *curve, double share);
/* Of the curve's point that is nearest to `point`. */
double curve_share(const flat_curve *curve, vec2 point);
double curve_distance(const flat_curve *curve, vec2 point);
double curve_length(const flat_curve *curve);
box2 curve_box(const flat_curve *curve);
/* From end to end. No chord strays further than `sag`, unless that would take thousands. */
vec2_list curve_polyline(arena *memory, const flat_curve *curve, double sag);
/* The stretch between two shares, the lesser first. */
flat_curve curve_part(arena *memory, const flat_curve *curve, double first, double last);
/* For an affine map. A mirrored circle has its ends swapped. */
flat_curve curve_mapped(arena *memory, const flat_curve *curve, homography map);

#endif
