/* Takes a plan whose views leave some depths open, and the pictorial views on its sheet. Gives the plan with each floor
 * where such a picture shows it. */
#ifndef RECON_FEATURES_INSET_DEPTHS_H
#define RECON_FEATURES_INSET_DEPTHS_H

#include "recon/features/feature_search.h"

/* `shape` is the plan as built, with blends of up to `blend` that the plan lacks. False if no floor was found. */
bool inset_depths_settle(arena *memory, const draft *drawn, const view_set *views, const kernel_shape *shape,
                         double blend, feature_plan *plan);

#endif
