/* From points in the plane and a box to the points that lie in it, by a k-d tree. */
#ifndef MODELS_GEOMETRY_NEARBY_H
#define MODELS_GEOMETRY_NEARBY_H

#include "models/base/ranking.h"
#include "models/geometry/geometry.h"

typedef struct {
    arena *memory;
    vec2_list points;
    rank *tree;
    int_list found;
    long
        steps_left; /* Heaps of points would make searches take quadratic time. Once this is spent they find nothing. */
} nearby;

/* Borrows the points. */
nearby nearby_create(arena *memory, vec2_list points);
/* The indices of the points, valid until the next search. */
int_list nearby_in(nearby *index, box2 box);
/* In the square that reaches this far from the centre. */
int_list nearby_around(nearby *index, vec2 centre, double reach);

#endif
