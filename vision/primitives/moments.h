/* From points, by running sums of their moments, to the best line and the best circle through them. */
#ifndef VISION_PRIMITIVES_MOMENTS_H
#define VISION_PRIMITIVES_MOMENTS_H

#include "models/drawing/curve.h"

/* Of the points' offsets from `origin`, which should be near them; z is the square of an offset's length. */
typedef struct {
    vec2 origin;
    double count, x, y, xx, xy, yy, xz, yz, zz;
} moments;

/* A whole line, as one of unit length, or a whole circle. */
typedef struct {
    flat_curve shape;
    double error; /* the sum of the squared distances; INFINITY if there is no fit */
} moment_fit;

void moments_add(moments *sums, vec2 point);
moment_fit moments_line(const moments *sums);
moment_fit moments_circle(const moments *sums);

#endif
