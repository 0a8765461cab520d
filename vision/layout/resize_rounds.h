/* Takes views with diameters or radii that overrule the drawing. Gives those circles, arcs and round faces their
 * written sizes, and leaves the rest of the part where it is. */
#ifndef VISION_LAYOUT_RESIZE_ROUNDS_H
#define VISION_LAYOUT_RESIZE_ROUNDS_H

#include "models/drawing/views.h"

/* Points are one within `reach`. No view may be auxiliary. */
void rounds_resize(arena *memory, view_set *set, double reach);

#endif
