/* The cues of Plumed et al., section 4.1: subgraphs with their origins and perimeters, faces, and symmetry. */
#ifndef RECON_CUES_CUES_H
#define RECON_CUES_CUES_H

#include "models/model/model.h"

/* Faces and symmetry come from the solid, so a reading without one has only subgraphs. */
cues cues_find(arena *memory, const reading *read);

#endif
