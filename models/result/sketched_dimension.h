/* A figure that is written on a pictorial drawing, with the arrows that say what it measures. The pipeline reads it,
 * recon/constraints makes the solid follow it, and the model keeps it. */
#ifndef MODELS_RESULT_SKETCHED_DIMENSION_H
#define MODELS_RESULT_SKETCHED_DIMENSION_H

#include "models/result/written.h"

typedef enum { ARROWS_NONE, ARROWS_LEADER, ARROWS_BOTH_ENDS } figure_arrows;

typedef struct {
    const char *text; /* empty for a dimension line whose figure could not be read */
    measure_kind kind;
    double value;   /* in millimetres or degrees */
    int count;      /* of the holes or arcs that it speaks of; 0 if it does not say */
    bool says_more; /* than a size, as a callout with a depth or a counterbore does */
    figure_arrows arrows;
    segment line; /* in figure units: from tip to tip, from a leader's tip to its tail, or else along the text */
    written_outcome outcome;
    double pitch_circle; /* the diameter that its holes are said to lie on, or 0 */
} sketched_dimension;

typedef LIST(sketched_dimension) sketched_dimensions;

#endif
