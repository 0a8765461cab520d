/* A plane in space with axes of its own: from its coordinates to points in space, and back. */
#ifndef MODELS_GEOMETRY_POSE_H
#define MODELS_GEOMETRY_POSE_H

#include "models/geometry/vec.h"

/* x and y are unit vectors, square to each other. */
typedef struct {
    vec3 origin, x, y;
} pose;

static inline vec3 pose_normal(pose place)
{
    return v3_cross(place.x, place.y);
}

static inline vec3 pose_point(pose place, vec2 at)
{
    return v3_step(v3_step(place.origin, place.x, at.x), place.y, at.y);
}

/* From parts along x, y and the normal. */
static inline vec3 pose_vector(pose place, vec3 parts)
{
    return v3_step(v3_step(v3_scale(place.x, parts.at[0]), place.y, parts.at[1]), pose_normal(place), parts.at[2]);
}

/* Where a point falls when it is dropped square onto the plane. */
static inline vec2 pose_flatten(pose place, vec3 point)
{
    vec3 step = v3_sub(point, place.origin);
    vec2 flat = {v3_dot(step, place.x), v3_dot(step, place.y)};
    return flat;
}

/* What is left of a vector without its part along a unit direction. */
static inline vec3 v3_across(vec3 a, vec3 along)
{
    return v3_step(a, along, -v3_dot(a, along));
}

/* Any unit vector square to a unit direction: a main axis, if one is. */
static inline vec3 v3_square_to(vec3 along)
{
    int least = AXIS_X;
    for (int axis = AXIS_Y; axis < AXES; axis++)
        least = fabs(along.at[axis]) < fabs(along.at[least]) - 1e-9 ? axis : least;
    return v3_unit(v3_across(v3_axis(least), along));
}

/* Right-handedly about a unit direction. */
static inline vec3 v3_turned(vec3 a, vec3 about, double angle)
{
    return v3_step(v3_step(a, v3_across(a, about), cos(angle) - 1), v3_cross(about, a), sin(angle));
}

#endif
