/* A candidate solid with the views in which it was read, and what the check found when it redrew it. Proposers make
 * the first, and the driver ranks them by the second. */
#ifndef MODELS_RESULT_HYPOTHESIS_H
#define MODELS_RESULT_HYPOTHESIS_H

#include "models/drawing/drawn_view.h"
#include "models/drawing/shape_note.h"
#include "models/drawing/views.h"
#include "models/result/doubt.h"
#include "models/solid/shape.h"
#include "models/solid/solid.h"

typedef struct {
    solid body;                /* its faces, or facets for those that are curved */
    const kernel_shape *shape; /* the same exactly; needed only for sections and notes */
    drawn_views views;
    shape_notes notes;  /* that it must meet */
    double prior;       /* the cost of its complexity, and of what its proposer had to assume */
    double least_width; /* of a face that its drawing could show; 0 for any */
} hypothesis;

enum { NO_VIEW = -1 };

/* Where a solid and its drawing differ by more than noise explains. */
typedef struct {
    doubt_kind kind;
    int view;               /* NO_VIEW for a note */
    view_line line;         /* hidden as it was drawn, or as it should have been */
    const shape_note *note; /* that is not met, or NULL */
} residual;

typedef LIST(residual) residual_list;

/* Lengths are shares of the drawing's size. */
typedef struct {
    residual_list residuals;
    double score;     /* lower is better; the prior is part of it */
    double ink;       /* the length of the strokes that must be edges */
    double unmatched; /* of the ink that is unexplained, and the edges that nobody drew */
    double restyled;  /* of the lines that are dashed for solid, or solid for dashed */
    bool hides_edges; /* it has some that the views' conventions leave out */
} comparison;

/* The share of the drawing that is in doubt. */
static inline double comparison_misfit(const comparison *fit)
{
    return fit->unmatched > 0 ? fit->unmatched / fit->ink : 0;
}

/* True if it has faces and edges, valid views, a finite prior, and its exact shape wherever that is needed. */
bool hypothesis_is_valid(const hypothesis *candidate);

#endif
