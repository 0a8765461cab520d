/* From pieces in design order to a tree: datums, parameters, and profiles in terms of them. */
#ifndef RECON_FEATURES_DIMENSION_H
#define RECON_FEATURES_DIMENSION_H

#include "recon/features/piece.h"

/* A feature for each piece. Only their lines and subgraphs are left unset. */
feature_tree dimension(arena *memory, piece_list design);

#endif
