/* From a finished trial to a reading, with its exact solid, and to the hypothesis that the check compares with the
 * ink. */
#ifndef RECON_SWEEPS_SWEPT_READING_H
#define RECON_SWEEPS_SWEPT_READING_H

#include "models/result/hypothesis.h"
#include "models/result/reading.h"
#include "recon/sweeps/trial.h"

/* It has no solid if the kernel cannot make one. Its drawing is that of the solid's straight edges, and its marks are
 * the curved ones. */
reading swept_reading(arena *memory, workbench *bench, const trial *own);
hypothesis swept_hypothesis(arena *memory, workbench *bench, const trial *own, const reading *read);

#endif
