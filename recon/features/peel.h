/* Takes features off a solid in reverse design order (Plumed et al.), until the blank is left. */
#ifndef RECON_FEATURES_PEEL_H
#define RECON_FEATURES_PEEL_H

#include "recon/features/piece.h"

typedef LIST(piece_list) design_list;

/* A few histories of the solid, best first. Each is in design order, from the blank. */
design_list peel(arena *memory, const stock *whole);

#endif
