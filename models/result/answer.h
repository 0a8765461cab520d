/* The solids that a solver of orthographic views proposes. The check has yet to compare them with the ink. */
#ifndef MODELS_RESULT_ANSWER_H
#define MODELS_RESULT_ANSWER_H

#include "models/result/hypothesis.h"
#include "models/solid/shape.h"

typedef struct {
    const kernel_shape *shape;
    view_set views; /* the arrangement that it fits, with its lines tidied: straightened, joined and drawn once */
    /* Of each view that was stretched to agree with the others, the line that went furthest; and each cut whose depth
     * the sheet does not fix. */
    residual_list moved;
    LIST(const char *) assumed; /* what the sheet leaves open, and what was taken */
    double prior;               /* the cost of what its proposer left out */
    bool hidden_assumed;        /* it has hidden edges, but the drawing shows none */
    bool is_transparent;        /* the drawing shows them as solid lines */
} views_solid;

typedef struct {
    LIST(views_solid) solids; /* the likeliest first; the others fit as well */
    bool out_of_budget;       /* so a better one may exist */
    const char *reason;       /* why there is none, and what to try */
    /* Where a second solver was asked: how its answer differs, or why it gave none. Both are NULL if it agrees. */
    const char *disagreement, *unchecked;
} views_answer;

#endif
