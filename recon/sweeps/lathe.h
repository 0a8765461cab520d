/* From the rims that cross a picture's axis of symmetry to whole turned parts. Read from the near end, each rim's far
 * half is the next corner of the profile. */
#ifndef RECON_SWEEPS_LATHE_H
#define RECON_SWEEPS_LATHE_H

#include "recon/sweeps/lathe_cues.h"
#include "recon/sweeps/trial.h"

/* Each is roughly fitted. */
trial_list lathe_propose(arena *memory, workbench *bench, drawn_axes axes);

#endif
