/* From a wireframe to the cylinders and cones that its curves lie on, with their axes in any direction. */
#ifndef RECON_MULTIVIEW_WIREFRAME_QUADRICS_H
#define RECON_MULTIVIEW_WIREFRAME_QUADRICS_H

#include "recon/multiview/wireframe/sighted.h"
#include "recon/multiview/wireframe/skeleton.h"

/* `whole` holds the skeleton's edges, each carried through its joints. A surface counts if it holds a curve, and has a
 * silhouette that is drawn or holds a second edge. With `only_slanted`, its axis is not along X, Y or Z. */
sighted_surfaces quadrics_find(const skeleton *frame, const wireframe *whole, bool only_slanted);

#endif
