/* Takes a reading of a pictorial drawing. Gives it as a hypothesis for the check, and takes the check's findings
 * back. */
#ifndef RECON_VERIFY_SKETCH_VIEW_H
#define RECON_VERIFY_SKETCH_VIEW_H

#include "models/result/hypothesis.h"
#include "models/result/reading.h"

/* The flat-faced solid, against the lines of its graph alone. */
hypothesis graph_hypothesis(arena *memory, const reading *read, double prior);
/* The whole solid, against the ink as it was traced. The graph's lines only carry that across junctions and gaps.
 * A drawing that came as lines has none `traced`, and is compared with those. Sets the reading's `scatter`. */
hypothesis sketch_hypothesis(arena *memory, reading *read, observations traced);
/* Sets the reading's score, and replaces the doubts that an earlier check gave it. */
void reading_take_residuals(arena *memory, reading *read, const comparison *fit);

#endif
