/* Takes a solid with the orthographic views that it was built from. Gives it as a hypothesis for the check, with
 * each view's conventions as its strokes show them. */
#ifndef RECON_VERIFY_SHEET_VIEWS_H
#define RECON_VERIFY_SHEET_VIEWS_H

#include "models/result/answer.h"

/* `prior` is added to that of the solid's faces. It has no body if the kernel cannot give its facets. */
hypothesis views_hypothesis(arena *memory, const views_solid *found, double prior);

#endif
