/* Takes a trial, and moves its dimensions and its camera until its edges lie on the ink. */
#ifndef RECON_SWEEPS_FIT_H
#define RECON_SWEEPS_FIT_H

#include "recon/sweeps/trial.h"

/* Enough to rank a trial, and enough to finish one. */
enum { ROUGH_STEPS = 3, FINE_STEPS = 8 };

/* Takes at most this many steps of Gauss and Newton's method, and ends at the best. The trial's sweeps are its own. The
 * bench is left with some step's redrawing. */
void trial_fit(workbench *bench, trial *own, int steps);
/* As closely as it can be, as if the lines were ruled and whatever camera that takes. Its score is then of no use. */
void trial_fit_lines(const workbench *bench, trial *own);
/* For each of the `count` dimensions that its sweeps have been given, the length of drawn edge that it moves. */
const double *dimension_firmness(arena *memory, workbench *bench, trial *own, int count);

#endif
