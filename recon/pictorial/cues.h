/* From a reading to the cues of Plumed et al., section 4.1: subgraphs with their origins and perimeters, faces, and
 * symmetry. */
#ifndef RECON_PICTORIAL_CUES_H
#define RECON_PICTORIAL_CUES_H

#include "models/result/model.h"
#include "models/solid/redraw.h"

/* Faces and symmetry come from the solid, so a reading without one has only subgraphs. */
cues cues_find(arena *memory, const reading *read);
/* For each edge of the solid, the lines of the drawing that show it. `pieces` is its redrawing. */
int_list *cues_edge_lines(arena *memory, const reading *read, redrawing pieces);

#endif
