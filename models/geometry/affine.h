/* Affine maps of space, and of the plane. They take points and steps, and give their images. */
#ifndef MODELS_GEOMETRY_AFFINE_H
#define MODELS_GEOMETRY_AFFINE_H

#include "models/geometry/homography.h"

/* Where the origin and the three unit steps go. */
typedef struct {
    vec3 origin, axis[AXES];
} placement;

static inline placement placement_identity(void)
{
    return (placement){.axis = {v3_axis(AXIS_X), v3_axis(AXIS_Y), v3_axis(AXIS_Z)}};
}

static inline vec3 placement_step(placement map, vec3 step)
{
    vec3 sum = {{0}};
    for (int axis = 0; axis < AXES; axis++)
        sum = v3_step(sum, map.axis[axis], step.at[axis]);
    return sum;
}

static inline vec3 placement_point(placement map, vec3 point)
{
    return v3_add(map.origin, placement_step(map, point));
}

static inline placement placement_after(placement second, placement first)
{
    placement both = {.origin = placement_point(second, first.origin)};
    for (int axis = 0; axis < AXES; axis++)
        both.axis[axis] = placement_step(second, first.axis[axis]);
    return both;
}

/* As seen from above. */
static inline vec2 v3_plan(vec3 a)
{
    return (vec2){a.at[AXIS_X], a.at[AXIS_Y]};
}

/* Takes (0, 0) to `origin`, and the unit steps to `x` and `y`. */
static inline homography affine_map(vec2 origin, vec2 x, vec2 y)
{
    return (homography){{{x.x, y.x, origin.x}, {x.y, y.y, origin.y}, {0, 0, 1}}};
}

static inline homography affine_shift(vec2 by)
{
    return affine_map(by, (vec2){1, 0}, (vec2){0, 1});
}

static inline vec2 affine_step(homography map, vec2 step)
{
    return (vec2){map.rows[0][0] * step.x + map.rows[0][1] * step.y, map.rows[1][0] * step.x + map.rows[1][1] * step.y};
}

/* The mean factor by which lengths grow. */
static inline double affine_scale(homography map)
{
    return sqrt(fabs(map.rows[0][0] * map.rows[1][1] - map.rows[0][1] * map.rows[1][0]));
}

/* The plane z = `height`, placed and then seen from above. */
static inline homography placement_plan(placement map, double height)
{
    return affine_map(v3_plan(v3_step(map.origin, map.axis[AXIS_Z], height)), v3_plan(map.axis[AXIS_X]),
                      v3_plan(map.axis[AXIS_Y]));
}

#endif
