/* The round things in a drawing, before anything is known about the solid: holes, turned bodies and rounded corners.
 * vision/primitives/rounds finds them, and recon/pictorial places them. Lengths are in figure units. */
#ifndef MODELS_DRAWING_MARKS_H
#define MODELS_DRAWING_MARKS_H

#include "models/geometry/ellipse.h"

typedef enum {
    MARK_HOLE,           /* an ellipse, perhaps with the rim of its far end inside it */
    MARK_TURNED,         /* a cylinder or a cone: a cap, two silhouette lines, and the near half of its base */
    MARK_ROUNDED_CORNER, /* an arc between two lines */
    MARK_CURVE,          /* any curved edge or silhouette, of which only `rim` is set */
} mark_kind;

typedef struct {
    mark_kind kind;
    ellipse near;     /* the hole's mouth, or the cap, which for a pointed cone has no size */
    ellipse far;      /* the hole's far end, or the base; has no size if it is not seen */
    double shown;     /* the share of the near ellipse that is inked */
    vec2 corner;      /* where the two lines would meet */
    vec2 legs[2];     /* from there along each line */
    vec2_list rim;    /* ink on the near ellipse, or on the arc */
    vec2_list others; /* the rest of its ink */
} round_mark;

typedef LIST(round_mark) round_marks;

#endif
