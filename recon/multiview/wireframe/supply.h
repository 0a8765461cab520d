/* From a skeleton and its cylinders and cones to the edges that the views leave out, wholly or in part (Zhang et al.,
 * 2). */
#ifndef RECON_MULTIVIEW_WIREFRAME_SUPPLY_H
#define RECON_MULTIVIEW_WIREFRAME_SUPPLY_H

#include "recon/multiview/wireframe/sighted.h"
#include "recon/multiview/wireframe/skeleton.h"

/* The rulings of these cylinders and cones that are silhouettes in a view, or along which they run smoothly into
 * another face. Then the arcs that are left over, which are silhouettes of spheres and tori. */
void skeleton_supply(skeleton *frame, sighted_surfaces quadrics);

#endif
