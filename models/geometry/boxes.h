/* From upright boxes to their overlaps and gaps, and to an index that finds those near a place. An axis is AXIS_X or
 * AXIS_Y. */
#ifndef MODELS_GEOMETRY_BOXES_H
#define MODELS_GEOMETRY_BOXES_H

#include "models/geometry/geometry.h"
#include "models/geometry/homography.h"

static inline double coordinate(vec2 point, int axis)
{
    return axis == AXIS_X ? point.x : point.y;
}
static inline void set_coordinate(vec2 *point, int axis, double value)
{
    *(axis == AXIS_X ? &point->x : &point->y) = value;
}
static inline vec2 unit_along(int axis)
{
    return axis == AXIS_X ? (vec2){1, 0} : (vec2){0, 1};
}
static inline double box_extent(box2 box, int axis)
{
    return coordinate(box.high, axis) - coordinate(box.low, axis);
}
static inline double box_diagonal(box2 box)
{
    return v2_distance(box.low, box.high);
}
static inline vec2 box_centre(box2 box)
{
    return v2_mix(box.low, box.high, 0.5);
}
static inline box2 box_at(vec2 point)
{
    return (box2){point, point};
}

box2 box_joined(box2 a, box2 b);
box2 box_grown(box2 box, double margin);
/* The box round its mapped corners. */
box2 box_mapped(box2 box, homography map);
bool box_holds(box2 outer, box2 inner, double margin);
/* The length that two boxes share along an axis; negative by the gap between them. */
double box_overlap(box2 a, box2 b, int axis);
/* Zero if they overlap. */
double box_gap(box2 a, box2 b);

typedef struct {
    box2 *nodes; /* a complete binary tree, whose root is 1 and whose leaves start at `leaves` */
    int *items;  /* of the leaves */
    int leaves;
} box_index;

box_index box_index_build(arena *memory, const box2 *boxes, int count);
/* Replaces what `found` holds with the boxes within `reach` of `place`. */
void box_index_find(arena *memory, const box_index *index, box2 place, double reach, int_list *found);

#endif
