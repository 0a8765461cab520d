/* From a skeleton's links to a wireframe of whole edges, each with its kind of curve. */
#ifndef RECON_MULTIVIEW_WIREFRAME_EDGE_CHAINS_H
#define RECON_MULTIVIEW_WIREFRAME_EDGE_CHAINS_H

#include "recon/multiview/wireframe/skeleton.h"

/* Edges end where others meet them, unless `through` carries each on for as long as its line or curve goes. The
 * vertices are the skeleton's joints, used or not. */
wireframe skeleton_chains(const skeleton *frame, bool through);

#endif
