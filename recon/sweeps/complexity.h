/* From a trial to the cost of its complexity, in reaches: the length of line that it must explain to earn its keep. */
#ifndef RECON_SWEEPS_COMPLEXITY_H
#define RECON_SWEEPS_COMPLEXITY_H

#include "recon/sweeps/trial.h"

double complexity_of(const trial *own);

#endif
