/* The search for the sweeps that a pictorial drawing shows. From each likely viewpoint it starts with the body that
 * explains most, and goes on by adding or cutting whatever explains most of the rest, the best trial first. */
#ifndef RECON_SWEEPS_GROW_H
#define RECON_SWEEPS_GROW_H

#include "recon/sweeps/trial.h"

/* Spends the bench's effort, unless a trial explains everything sooner, or the ink lies further than `most_straying`
 * from the best one's edges. It starts from the `seeds` too. Gives the best few, best first. */
trial_list sweeps_grow(workbench *bench, trial_list seeds, double most_straying);
/* Makes the last small changes to one of those, which would be wasted on every trial. */
void trial_finish(workbench *bench, trial *own);

#endif
