/* From a redrawing to how many different surfaces the solid has. Sweeps that overlap, or faces that are flush, make
 * fewer than the sweeps have between them. */
#ifndef RECON_SWEEPS_SURFACES_H
#define RECON_SWEEPS_SURFACES_H

#include "recon/sweeps/edges.h"

int surfaces_count(const casting *body, edge_points edges);

#endif
