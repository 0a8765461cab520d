/* Takes a trial, and tries small changes to it, keeping each that lowers its score: those that make it plainer, and
 * where its edges miss the ink, those that give it more detail. */
#ifndef RECON_SWEEPS_EDITS_H
#define RECON_SWEEPS_EDITS_H

#include "recon/sweeps/trial.h"

/* What it keeps is allocated from `memory`. */
void trial_tidy(arena *memory, workbench *bench, trial *own);
/* Makes dimensions equal wherever the ink allows that. */
void trial_snap(arena *memory, workbench *bench, trial *own);

#endif
