/* Takes a section and the solid redrawn in it. Gives where the hatching and the solid's cut faces disagree. */
#ifndef RECON_VERIFY_CUT_FACES_H
#define RECON_VERIFY_CUT_FACES_H

#include "recon/verify/redrawn_lines.h"

/* The longest level stretch that is hatched where the solid is empty, or bare where it is cut. It has no length if
 * they agree. */
segment hatching_mismatch(const drawn_view *view, redrawn_view *redrawn);
/* True for a scrap at the rim of a patch, and for a line between hatching and a rib, which is cut too but is drawn as
 * if it were not. */
bool section_excuses(const drawn_view *view, redrawn_view *redrawn, const flat_curve *line);

#endif
