/* From a pseudo-wireframe to one without its redundant vertices and edges (Zhang et al., 3.3). */
#ifndef RECON_MULTIVIEW_WIREFRAME_PRUNE_H
#define RECON_MULTIVIEW_WIREFRAME_PRUNE_H

#include "recon/multiview/wireframe/skeleton.h"

/* Drops links that dangle. With `strictly`, also those that end where no solid has a corner: at a kink between two
 * edges, or among straight edges that all lie in one plane. That needs views that show every edge. */
void skeleton_prune(skeleton *frame, bool strictly);
/* The link that leaves a joint in the direction in which `index` arrives, or -1. With `alike` it must also be of the
 * same line or curve. */
int skeleton_onward(const skeleton *frame, int index, int at, bool alike);
/* True if another link runs on from it there, or leaves beside it in a cusp, and one of the two is curved. */
bool skeleton_is_tangent_at(const skeleton *frame, int index, int at);

#endif
