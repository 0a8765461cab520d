/* Takes a section and the solid redrawn in it. Gives where the hatching and the solid's cut faces disagree. */
#ifndef RECON_VERIFY_CUT_FACES_H
#define RECON_VERIFY_CUT_FACES_H

#include "recon/verify/redrawn_lines.h"

/* The longest level stretch that is hatched where the solid is empty, or bare where it is cut. It has no length if
 * they agree. */
segment hatching_mismatch(const drawn_view *view, redrawn_view *redrawn);
/* True if the line runs between hatching and a rib, which is cut too but drawn as if it were not. */
bool borders_a_rib(const drawn_view *view, redrawn_view *redrawn, const flat_curve *line);

#endif
