/* From pieces in design order to a tree: datums, parameters, and profiles in terms of them. */
#ifndef RECON_RECOGNITION_PARAMETERISE_H
#define RECON_RECOGNITION_PARAMETERISE_H

#include "recon/recognition/piece.h"

/* A feature for each piece. Only their lines and subgraphs are left unset. */
feature_tree dimension(arena *memory, piece_list design);

#endif
