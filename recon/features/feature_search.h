/* Takes a draft of orthographic views and their notes. Gives lists of features that make the part, found by repair: the
 * change that explains most of what is still wrong is made first, until none helps. Each is only a proposal, for the
 * kernel to build and the check to judge. */
#ifndef RECON_FEATURES_FEATURE_SEARCH_H
#define RECON_FEATURES_FEATURE_SEARCH_H

#include "recon/features/feature.h"
#include "recon/multiview/draft.h"

/* A cut whose depth the sheet does not fix. */
typedef struct {
    const draft_view *view;
    flat_curve outline; /* some of it, in that view */
    int feature;        /* among the plan's */
    vec3 outwards;      /* from its floor to its mouth */
    bool is_through;    /* as is taken for granted where nothing shows a floor */
} open_depth;

typedef LIST(open_depth) open_depths;

typedef struct {
    drawn_features made; /* in the order in which they are applied */
    double cost, fault;  /* with the features' prices and without, in lengths of the part */
    double misfit;       /* the cost without what callouts earn, over the weight of the ink */
    open_depths open_depths;
} feature_plan;

typedef LIST(feature_plan) feature_plans;

/* The cheapest first. It starts nothing new once `work`, which counts probes, has reached `most_work`. */
feature_plans features_search(arena *memory, const draft *plan, const view_set *given, long *work, long most_work);

#endif
