/* The final check: from a solid and a layout to the stretches in which they differ, once the solid is drawn afresh in
 * every view. */
#ifndef RECON_RULES_SYNTHESIS_REDRAWING_H
#define RECON_RULES_SYNTHESIS_REDRAWING_H

#include "models/drawing/camera.h"
#include "models/solid/solid.h"
#include "recon/rules/synthesis/obstacle.h"

/* The stretches that only one of the two has, or that they have in different styles. */
obstacle redrawing_differences(arena *memory, const layout *sheet, const solid *body);

/* It sees a pane from the pane's own side, so its picture of a mirrored one is the other way round. */
camera pane_camera(const pane *view);
vec2 pane_from_camera(const pane *view, vec2 picture);

#endif
