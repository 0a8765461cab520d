/* From a choice of cells to clauses, or a repaired choice, that keep the solid in one piece with no hollow inside. */
#ifndef RECON_MULTIVIEW_WHOLE_H
#define RECON_MULTIVIEW_WHOLE_H

#include "recon/multiview/evidence.h"

/* True if it is. If not, adds clauses that each stray piece or hollow breaks. */
bool require_one_piece(arena *scratch, const evidence *found, const bool *solid);

/* Drops the stray pieces, and fills the hollows. */
void make_one_piece(arena *scratch, const evidence *found, bool *solid);

#endif
