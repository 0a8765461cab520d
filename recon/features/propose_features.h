/* Takes a draft of orthographic views. Gives exact solids, likeliest first, that the search for features finds in it as
 * it is drawn, or with its blends taken off and then put back. */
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
    const sharpened_draft *form; /* NULL as drawn */
    feature_plans plans;
} searched_form;

typedef struct {
    arena *memory;
    const draft *plan;
    const view_set *given;
    feature_budget *left;
    sharpened_drafts sharpened;
    double unread; /* the ink of the sheet that its views leave out, as a share of theirs */
    bool is_sharpened_first;
    int searched; /* of the draft's forms: as drawn, and each of those */
    int forms;    /* that are to be searched; the caller may lower it */
    LIST(searched_form) unbuilt;
    LIST(views_solid) waiting;
} feature_proposer;

/* Searches the likeliest form of the draft, which may have no views, and builds nothing yet. Borrows its arguments. */
feature_proposer features_begin(arena *memory, const draft *plan, const view_set *given, feature_budget *left,
                                double unread);
/* Of the best plan that is not yet built; infinite if there is none. */
double features_misfit(const feature_proposer *proposer);
/* False when there are no more. A plan that fits far worse than one that has been built is passed over. */
bool features_next(feature_proposer *proposer, views_answer *answer);

#endif
