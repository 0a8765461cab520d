/* The search for the sweeps that a pictorial drawing shows. From each likely viewpoint it starts with the body that
 * explains most, and goes on by adding or cutting whatever explains most of the rest, the best trial first. */
#ifndef RECON_SWEEPS_GROW_H
#define RECON_SWEEPS_GROW_H

#include "recon/sweeps/trial.h"

/* Spends the bench's effort, unless a trial explains everything sooner. The best few, best first; or if it gives up
 * on ink that strays too far for the bench's reach, none. */
trial_list sweeps_grow(workbench *bench, bool gives_up_if_rough);

/* Makes the last small changes to one of those, which would be wasted on every trial. */
void trial_finish(workbench *bench, trial *own);

#endif
