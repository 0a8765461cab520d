/* A hand misplaces each line as a whole, and draws each ellipse a little too fat or thin. Takes a redrawing and its
 * pairings, and bends each edge towards its ink in those ways alone, so that they count for less than other misses. */
#ifndef RECON_SWEEPS_DRIFT_H
#define RECON_SWEEPS_DRIFT_H

#include "recon/sweeps/trial.h"

/* Sets the `drift` of each point of the bench's edges, and moves it by that. */
void edges_drift(workbench *bench, const trial *own);

#endif
