/* From an exact solid, as it stands at one point of its history, to its boundary and the measures that recognition asks
 * of its faces. */
#ifndef RECON_RECOGNITION_STOCK_H
#define RECON_RECOGNITION_STOCK_H

#include "models/solid/shape.h"

/* What the search for one tree may cost in all. Costs are counted and never timed, so that the result is repeatable,
 * but a unit takes about a millisecond. */
enum { TREE_BUDGET = 5000 };

/* Directions within this angle of each other are the same. */
#define SAME_DIRECTION 2e-6

typedef struct {
    const kernel_shape *shape;
    kernel_measures measures;
    boundary skin;
    box3 box;
    box3 *face_boxes, *edge_boxes; /* by the points of their edges */
    double tolerance;              /* points this close, in millimetres, are the same */
    double cost;                   /* of one boolean, with what is then asked of its result */
    double *budget;                /* what is left; all the stocks of one search share it */
} stock;

const stock *stock_of(arena *memory, const kernel_shape *shape, double *budget);
/* Takes that much from the budget. False if it was used up already. */
bool stock_pay(const stock *on, double cost);

bool are_parallel(vec3 a, vec3 b);
/* Axes in the plane through `origin`, by the rule for sketching planes where it is a main one. */
pose pose_square_to(vec3 origin, vec3 normal);
/* The least and greatest of dot(point, along) over the face's edges, as x and y. */
vec2 face_reach(const boundary_face *face, vec3 along);
vec2 box_reach(box3 box, vec3 along);
/* The side from `from` through `middle` to `to`. */
outline_corner side_through(vec2 from, vec2 middle, vec2 to);
/* As the loop runs. Empty if it has an edge of another kind. */
outline loop_outline(arena *memory, edge_loop loop, pose place);

#endif
