/* The ink's outlines, traced by Potrace. */
#ifndef VISION_SKELETON_INK_OUTLINES_H
#define VISION_SKELETON_INK_OUTLINES_H

#include "models/drawing/picture/image.h"

/* Closed loops of evenly spaced points, in the mask's pixels. The ink lies towards v2_left() of the way along. */
typedef LIST(vec2_list) outline_list;

/* Specks and pinholes of up to `speck_area` pixels are left out. */
outline_list outlines_trace(arena *memory, image mask, double spacing, int speck_area);

#endif
