/* Takes features off a solid in reverse design order (Plumed et al.), until the blank is left. */
#ifndef RECON_FEATURES_PEEL_H
#define RECON_FEATURES_PEEL_H

#include "recon/features/piece.h"

/* In design order, the blank first. Empty if the solid defies it. */
piece_list peel(arena *memory, const stock *whole);

#endif
