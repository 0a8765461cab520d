/* The strokes of a pictorial drawing as the pen went, straight or curved, in figure units. vision/graph follows them
 * through junctions, and recon/sweeps fits solids to them. */
#ifndef MODELS_DRAWING_TRACED_STROKES_H
#define MODELS_DRAWING_TRACED_STROKES_H

#include "models/geometry/geometry.h"

/* The points of a stroke are about this far apart. */
#define TRACED_SPACING 0.008
/* Ink with no more than this chance of being an edge may go unexplained without a doubt. */
#define LIKELY_EDGE 0.5

typedef struct {
    vec2 at, along;
    double length; /* of ink that it stands for */
    double slack;  /* how far to the side an edge may lie, where lines have run together into a fat one */
    double chance; /* that it shows an edge; 0 for a point that only carries a stroke across a junction or a gap */
    bool is_dashed;
} traced_point;

typedef LIST(traced_point) traced_stroke;

typedef struct {
    LIST(traced_stroke) strokes;
    double pen;
    bool is_ruled;
    unsigned set_aside; /* the kinds of ink that were taken for no edges, as in a drawing */
} traced_strokes;

#endif
