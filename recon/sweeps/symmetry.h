/* Takes a finished trial, and spaces the holes of a bolt circle evenly. Supplies the holes that a bolt circle or a
 * plane of symmetry implies where the drawing could not show them. */
#ifndef RECON_SWEEPS_SYMMETRY_H
#define RECON_SWEEPS_SYMMETRY_H

#include "recon/sweeps/trial.h"

void trial_complete(arena *memory, workbench *bench, trial *own);

#endif
