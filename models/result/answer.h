/* The solids that fit a set of views, and where each departs from the drawing. */
#ifndef MODELS_RESULT_ANSWER_H
#define MODELS_RESULT_ANSWER_H

#include "models/drawing/views.h"
#include "models/solid/shape.h"

typedef enum {
    RESIDUAL_SUPPLIED,    /* an edge that should have been drawn */
    RESIDUAL_UNEXPLAINED, /* drawn, but no edge of the solid */
    RESIDUAL_WRONG_STYLE, /* solid for dashed, or dashed for solid */
    RESIDUAL_HATCHING,    /* a section is hatched where the solid is empty, or bare where it is not */
    RESIDUAL_MISPLACED,   /* not where the other views have it; of a view, only the line that is furthest out */
} residual_kind;

typedef struct {
    residual_kind kind;
    int view;
    view_line line; /* in the view's coordinates; hidden as it was drawn, or as it should have been */
} view_residual;

typedef LIST(view_residual) view_residuals;

typedef struct {
    const kernel_shape *shape;
    view_set views; /* the arrangement that it fits, with its lines tidied: straightened, joined and drawn once */
    view_residuals residuals;
    bool hidden_assumed; /* it has hidden edges, but the drawing shows none */
    bool is_transparent; /* the drawing shows them as solid lines */
} views_solid;

typedef struct {
    LIST(views_solid) solids; /* the likeliest first; the others fit as well */
    bool out_of_budget;       /* so a better one may exist */
    const char *reason;       /* why there is none, and what to try */
    /* Where a second solver was asked: how its answer differs, or why it gave none. Both are NULL if it agrees. */
    const char *disagreement, *unchecked;
} views_answer;

#endif
