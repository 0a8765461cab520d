/* From a trial to the few that have one more sweep and promise most. */
#ifndef RECON_SWEEPS_OFFERS_H
#define RECON_SWEEPS_OFFERS_H

#include "models/base/ranking.h"
#include "recon/sweeps/carriers.h"
#include "recon/sweeps/trial.h"

/* What it may come to. Sweeps that explain the rest of the ink may also hide its undrawn edges, whereas sides that it
 * has spent on going round those are spent for good. */
double trial_prospect(const trial *own);
/* Cheapest first. */
ranking trials_ranked(arena *memory, trial_list trials, double (*cost)(const trial *));
/* The best few, and the best that is primitive if none of those is. */
trial_list trials_most_hopeful(arena *memory, trial_list trials, int most);
/* Each is roughly fitted. `carriers` are those of the parent's view. */
trial_list trial_offers(arena *memory, workbench *bench, const trial *parent, const ink_carriers carriers[AXES]);
/* Those that have another profile for one of its extrusions, and no more sweeps. */
trial_list trial_redrafts(arena *memory, workbench *bench, const trial *parent);
/* Of each axis's plane, and of the kinds that the bench's range allows. */
void bench_carriers(arena *memory, workbench *bench, const camera *view, ink_carriers carriers[AXES]);

#endif
