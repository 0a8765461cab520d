/* From points in space to their numbers, given as they come. Those that lie close together count as one. */
#ifndef MODELS_GEOMETRY_POINTS_H
#define MODELS_GEOMETRY_POINTS_H

#include "models/geometry/geometry.h"

typedef struct {
    double reach;
    vec3_list points;
    int_list next; /* in the same bucket; both count from 1 */
    int *buckets;
} point_set;

point_set points_create(arena *memory, double reach);
/* The nearest within the reach, or -1. */
int points_find(const point_set *set, vec3 point);
/* That, or else the number of the point, now added. */
int points_add(arena *memory, point_set *set, vec3 point);

#endif
