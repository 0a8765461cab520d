/* From points with directions, such as those of traced strokes, to the ones that lie near a place in the picture and
 * run the same way. */
#ifndef RECON_SWEEPS_INK_INDEX_H
#define RECON_SWEEPS_INK_INDEX_H

#include "models/drawing/traced_strokes.h"

enum { INDEX_CELLS = 64 };

typedef struct {
    traced_stroke points;
    double reach; /* how far an edge may lie from its ink */
    int *firsts;  /* for each cell, where its part of `near` starts */
    int *near;    /* the points that are within reach of some place in each cell */
} ink_index;

/* Of all the strokes, in order. */
traced_stroke traced_points(arena *memory, const traced_strokes *traced);
/* Borrows the points. */
ink_index ink_index_build(arena *memory, traced_stroke points, double reach);
/* Those that may be within reach of a place. The list is the index's own. */
int_list ink_index_near(const ink_index *index, vec2 at);

/* How far a point of a line is from a point of ink, in place and in direction: the square of that over the reach. */
static inline double ink_remoteness(const traced_point *ink, vec2 at, vec2 along, double reach)
{
    const double crossing = 0.6; /* the sine of the angle at which lines cross rather than run together */
    vec2 apart = v2_sub(at, ink->at);
    double aside = greater(fabs(v2_cross(ink->along, apart)) - ink->slack, 0);
    double beyond = greater(fabs(v2_dot(ink->along, apart)) - TRACED_SPACING, 0);
    return (square(aside) + square(beyond)) / square(reach) + square(v2_cross(ink->along, along) / crossing);
}

/* The least remote point, or -1 if none is less remote than 1. */
int ink_index_nearest(const ink_index *index, vec2 at, vec2 along, double *remoteness);

#endif
