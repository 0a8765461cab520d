/* Pairs each point of the ink on a bench with the nearest of its redrawn edges, and each of those with the ink. */
#ifndef RECON_SWEEPS_PAIRING_H
#define RECON_SWEEPS_PAIRING_H

#include "recon/sweeps/trial.h"

void bench_pair_up(workbench *bench, const trial *own);

#endif
