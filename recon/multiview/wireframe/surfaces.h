/* From a set of views, by way of their pseudo-wireframe, to the surfaces that no view shows edge-on and that are not
 * turned about X, Y or Z. */
#ifndef RECON_MULTIVIEW_WIREFRAME_SURFACES_H
#define RECON_MULTIVIEW_WIREFRAME_SURFACES_H

#include "models/drawing/views.h"
#include "models/solid/surface.h"

typedef struct {
    surface carrier; /* a plane's normal may point either way */
    box3 box;        /* bounds the edges and silhouettes that speak for it */
} sighted_surface;

typedef LIST(sighted_surface) sighted_surfaces;

/* Planes whose normal has no zero component, each of which holds a closed loop of edges; and cylinders and cones whose
 * axis is slanted. Each comes once. A few may be false, as a pseudo-wireframe's edges may. It returns at once unless
 * there are slanted lines in two views, or a curve that is no circle. */
sighted_surfaces wireframe_surfaces(arena *memory, const view_set *views);

#endif
