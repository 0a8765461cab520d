/* The one check, for every route. Takes a hypothesis, redraws its solid in each view by that view's conventions, and
 * gives a score with the ink left unexplained, the edges that nobody drew, and the notes that are not met. */
#ifndef RECON_VERIFY_CHECK_H
#define RECON_VERIFY_CHECK_H

#include "models/result/hypothesis.h"

/* The score of each doubt, of a stretch of wrong line as long as the drawing, and of each face. */
#define DOUBT_SCORE 0.3
#define LINE_SCORE 10.0
#define FACE_SCORE 0.08

comparison hypothesis_check(arena *memory, const hypothesis *candidate);

#endif
