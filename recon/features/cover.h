/* Plain extrusions and cuts for a solid that has no feature left to take off. */
#ifndef RECON_FEATURES_COVER_H
#define RECON_FEATURES_COVER_H

#include "recon/features/piece.h"

/* In design order, the blank first. The kernel has built the solid from them. Empty if none were found. */
piece_list cover(arena *memory, const stock *on);

#endif
