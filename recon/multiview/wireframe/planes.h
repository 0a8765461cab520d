/* From a wireframe to the oblique planes in which its edges close a loop. */
#ifndef RECON_MULTIVIEW_WIREFRAME_PLANES_H
#define RECON_MULTIVIEW_WIREFRAME_PLANES_H

#include "recon/multiview/wireframe/sighted.h"

sighted_surfaces oblique_planes(arena *memory, const wireframe *frame, double reach);

#endif
