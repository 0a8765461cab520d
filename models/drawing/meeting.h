/* From two whole lines or circles to the points where they cross or touch. */
#ifndef MODELS_DRAWING_MEETING_H
#define MODELS_DRAWING_MEETING_H

#include "models/drawing/curve.h"

typedef struct {
    vec2 at[2];
    int count;
    bool is_tangent;
} meeting;

/* Curves that miss or overlap by no more than `tolerance` touch at one point. Other kinds of curve never meet. */
meeting curves_meeting(const flat_curve *a, const flat_curve *b, double tolerance);

#endif
