/* From a solid that has no feature left to take off to plain extrusions and cuts that build it. */
#ifndef RECON_RECOGNITION_COVER_H
#define RECON_RECOGNITION_COVER_H

#include "recon/recognition/piece.h"

/* In design order, the blank first. The kernel has built the solid from them. Empty if none were found. */
piece_list cover(arena *memory, const stock *on);

#endif
