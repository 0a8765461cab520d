/* The search for the sweeps that a pictorial drawing shows. From each likely viewpoint it starts with the body that
 * explains most, and goes on by adding or cutting whatever explains most of the rest, the best trial first. */
#ifndef RECON_SWEEPS_GROW_H
#define RECON_SWEEPS_GROW_H

#include "recon/sweeps/trial.h"

/* The one sweep that explains most from the likeliest viewpoint. It may have none. */
trial sweeps_first_body(workbench *bench);
/* Spends the bench's effort, unless a trial explains everything sooner. The best few, best first. */
trial_list sweeps_grow(workbench *bench);
/* Makes the last small changes to one of those, which would be wasted on every trial. */
void trial_finish(workbench *bench, trial *own);

#endif
