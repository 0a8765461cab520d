/* From a view's lines to the same with their free curves made as few and as exact as they can be. */
#ifndef RECON_MULTIVIEW_WIREFRAME_SPLINES_H
#define RECON_MULTIVIEW_WIREFRAME_SPLINES_H

#include "models/drawing/views.h"

/* Makes free curves of rows of chords. Drops a free curve that lies on another, and joins those that run on smoothly.
 * One that then proves straight, or an arc of a circle or an ellipse, becomes that. The other lines pass through. */
view_lines splines_simplify(arena *memory, view_lines lines, double reach);

#endif
