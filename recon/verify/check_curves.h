/* The check for round features: the kernel must build them, and their redrawn edges must lie on their ink. */
#ifndef RECON_VERIFY_CHECK_CURVES_H
#define RECON_VERIFY_CHECK_CURVES_H

#include "models/drawing/marks.h"
#include "models/result/reading.h"

/* Sets the reading's facets, and adds to its doubts and score. False if the features make no valid solid. */
bool reading_check_curves(arena *memory, reading *read, round_marks marks);

/* Doubts a reading that has only straight lines at a place where the ink is curved. If `forgiving`, a bend among lines
 * that all keep to the main directions is taken for a junction, or for a corner that the hand cut. */
void reading_check_missed_curves(arena *memory, reading *read, vec2_list places, bool forgiving);

#endif
