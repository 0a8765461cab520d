/* Takes a draft of orthographic views. Gives exact solids, likeliest first, that the search for features finds in it as it
 * is drawn, or with its blends taken off and then put back. */
#ifndef RECON_FEATURES_PROPOSE_FEATURES_H
#define RECON_FEATURES_PROPOSE_FEATURES_H

#include "models/base/table.h"
#include "recon/features/feature_search.h"
#include "recon/features/sharpen.h"

typedef struct {
    uint64_t key;
    const kernel_shape *shape, *blended;
} built_plan;

/* What all the drafts of one sheet share. The budgets are counts, so that every machine gives the same answer. */
typedef struct {
    long probes;         /* that are left, each about 50 nanoseconds */
    int faces;           /* that the kernel may still build */
    double least_misfit; /* of the plans that it has built */
    LIST(built_plan) built;
} feature_budget;

typedef struct {
    arena *memory;
    const draft *plan;
    const view_set *given;
    feature_budget *left;
    sharpened_drafts sharpened;
    double unread; /* the ink of the sheet that its views leave out, as a share of theirs */
    int round;   /* the next form of the draft to search */
    bool is_rival; /* of a draft that has been searched, so that it gets less time */
    LIST(views_solid) waiting;
} feature_proposer;

/* Borrows its arguments. The draft may have no views. */
feature_proposer features_begin(arena *memory, const draft *plan, const view_set *given, feature_budget *left, double unread, bool is_rival);
/* False when there are no more. A plan that fits far worse than one that has been built is passed over. */
bool features_next(feature_proposer *proposer, views_answer *answer);

#endif
