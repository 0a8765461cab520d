/* A sheet with one figure: a flat plate, a turned part or a pictorial view. */
#ifndef VISION_LAYOUT_LONE_H
#define VISION_LAYOUT_LONE_H

#include "vision/layout/contents.h"

/* Gives the meaning an arrangement, a pictorial figure or a refusal. */
void lone_view_read(const sheet_contents *contents, sheet_hints hints, sheet_meaning *meaning);

#endif
