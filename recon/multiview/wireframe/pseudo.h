/* From a set of views to their pseudo-wireframe: every edge in space that all of them show (Furferi et al.; Zhang et
 * al.). */
#ifndef RECON_MULTIVIEW_WIREFRAME_PSEUDO_H
#define RECON_MULTIVIEW_WIREFRAME_PSEUDO_H

#include "models/drawing/views.h"
#include "models/solid/wireframe.h"

/* Given three views with their hidden lines, it holds every edge of every solid that they may show, and perhaps a few
 * more. Fails with FAULT_LIMIT if the views are too intricate. */
wireframe pseudo_wireframe(arena *memory, const view_set *views);

#endif
