/* The surfaces that faces lie on: from a surface and a point to the signed distance and the normal. */
#ifndef MODELS_SOLID_SURFACE_H
#define MODELS_SOLID_SURFACE_H

#include "models/geometry/pose.h"

typedef enum {
    SURFACE_PLANE,
    SURFACE_CYLINDER,
    SURFACE_CONE,
    SURFACE_SPHERE,
    SURFACE_TORUS,
    SURFACE_OTHER
} surface_kind;

typedef struct {
    surface_kind kind;
    vec3 origin;   /* any point of a plane or of an axis; the centre of a sphere or a torus */
    vec3 axis;     /* a unit vector; a plane's normal */
    double radius; /* at the origin; for a torus, that of the circle within its tube */
    double minor;  /* the radius of a torus's tube, or how fast a cone's radius grows along its axis */
} surface;

#ifdef __cplusplus
extern "C" {
#endif

/* The signed distance from the surface: positive in front of a plane, and outside anything else. */
double surface_height(const surface *carrier, vec3 point);
/* The unit direction in which the height grows. */
vec3 surface_normal(const surface *carrier, vec3 point);

#ifdef __cplusplus
}
#endif

#endif
