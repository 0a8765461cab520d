/* From a solid to a few histories of it, by taking features off in reverse design order (Plumed et al.) until the blank
 * is left. */
#ifndef RECON_RECOGNITION_REMOVE_FEATURES_H
#define RECON_RECOGNITION_REMOVE_FEATURES_H

#include "recon/recognition/piece.h"

typedef LIST(piece_list) design_list;

/* A few histories of the solid, best first. Each is in design order, from the blank. */
design_list remove_features(arena *memory, const stock *whole);

#endif
