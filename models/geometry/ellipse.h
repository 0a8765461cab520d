/* Ellipses, as the pictures of circles: from points to a fitted ellipse, and from that to its points, tangents and
 * axes. */
#ifndef MODELS_GEOMETRY_ELLIPSE_H
#define MODELS_GEOMETRY_ELLIPSE_H

#include "models/geometry/geometry.h"

/* The points centre + u cos t + v sin t. */
typedef struct {
    vec2 centre, u, v;
} ellipse;

vec2 ellipse_point(ellipse oval, double angle);
vec2 ellipse_tangent(ellipse oval, double angle);
/* A step in the plane, in the frame in which the ellipse is the unit circle. */
vec2 ellipse_unmapped(ellipse oval, vec2 step);
/* The same ellipse with u as its longer half axis and v as its shorter. */
ellipse ellipse_principal(ellipse oval);

/* False if no ellipse suits the points. */
bool ellipse_fit(vec2_list points, ellipse *oval);
/* Keeps the shape of `oval`, and fits only its centre and size. */
bool ellipse_fit_alike(vec2_list points, ellipse *oval);

#endif
