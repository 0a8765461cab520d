/* From a page's ink to its skew and the directions of its lines: sheets of views are mostly level and upright, and
 * pictorial sketches are not. */
#ifndef VISION_PRIMITIVES_SQUARE_H
#define VISION_PRIMITIVES_SQUARE_H

#include "vision/page/paper.h"

typedef struct {
    double turn;   /* of the commonest pair of square directions, clockwise as the picture is seen; within 45 degrees */
    double square; /* the share of the ink that runs in those two */
    double third;  /* and the share in the commonest other */
} line_directions;

line_directions page_directions(arena *memory, const page_ink *page);
/* The same turn, exactly enough to set a long line level. */
double page_skew(arena *memory, const page_ink *page);

#endif
