/* From a solid as drawn, its rough scales and the sizes that it must have, to its dimensions in millimetres. The sizes
 * and the solid's conditions are met exactly. Whatever they leave free stays regular, and in proportion. */
#ifndef MODELS_SOLID_RESIZE_H
#define MODELS_SOLID_RESIZE_H

#include "models/solid/parametric.h"

/* A slanted line also rises along a second axis. Its angle is that to the first. */
typedef enum { SIZE_SQUARE, SIZE_SLANTED, SIZE_ANGLE } size_form;

/* A length between two coordinates on an axis, or a radius, as drawn; and what it must be. */
typedef struct {
    int kind;           /* an axis, or DIMENSION_RADIUS */
    double from, to;    /* a radius is `to` */
    double millimetres; /* or radians */
    size_form form;
    int rise_axis;
    double rise_from, rise_to;
} required_size;

typedef LIST(required_size) required_sizes;

/* Sets the body's dimensions. False if the sizes contradict each other, or the conditions. */
bool parametric_resize(arena *memory, parametric_solid *body, vec3 scales, required_sizes sizes);
/* Fills in the scales that are 0. A circle stays round if it can, and otherwise an axis takes the mean of the others.
 * One at least is positive. */
vec3 parametric_scales(const parametric_solid *body, vec3 scales);

#endif
