/* From a wireframe's graph to one in which edges that were drawn on top of one another are parted.
 *
 * A corner that lacks an edge and lies on a passing stroke has that edge hidden in the stroke. Such strokes are taken
 * out, the rest is lifted, and the corners along each are paired again by their depth. */
#ifndef RECON_PICTORIAL_OVERLAYS_H
#define RECON_PICTORIAL_OVERLAYS_H

#include "models/drawing/camera.h"

/* False if nothing is overlaid. */
bool overlays_part(arena *memory, const drawing *graph, const view_guess *guess, drawing *parted);

#endif
