/* From a trial to the stretches of ink and of edge that it leaves unpaired, and that are too long to be slips of the
 * pen. */
#ifndef RECON_SWEEPS_MISMATCHES_H
#define RECON_SWEEPS_MISMATCHES_H

#include "models/result/reading.h"
#include "recon/sweeps/trial.h"

/* Leaves its redrawing and pairings on the bench. */
doubt_list trial_mismatches(arena *memory, workbench *bench, const trial *own);
/* The length from which an unpaired stretch counts. */
double least_mismatch(const workbench *bench);

#endif
