/* Takes a mended drawing, and proposes to the search the swept solids that fit its lines and curves: first the one that
 * it was saved with, so that a solid changes only when its lines have. */
#ifndef SRC_PIPELINE_MEND_SWEEPS_H
#define SRC_PIPELINE_MEND_SWEEPS_H

#include "models/result/mending.h"
#include "src/pipeline/sketch_search.h"

/* True if it came from sweeps, and so has curves that no graph can take. */
bool mending_has_curves(const mending *wanted);
/* Without curves, sweeps are tried only for want of any other solid. */
void mended_sweeps_propose(search *find, sketch_terms terms, const mending *wanted);

#endif
