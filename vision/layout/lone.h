/* Takes a sheet with one figure. Gives it as the view of a flat plate or a turned part, or as a pictorial view. */
#ifndef VISION_LAYOUT_LONE_H
#define VISION_LAYOUT_LONE_H

#include "vision/layout/contents.h"

/* Gives the meaning an arrangement, a pictorial figure or a refusal. */
void lone_view_read(const sheet_contents *contents, sheet_hints hints, sheet_meaning *meaning);

#endif
