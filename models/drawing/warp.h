/* From knots that say where some coordinates belong to points and curves that are moved with them. */
#ifndef MODELS_DRAWING_WARP_H
#define MODELS_DRAWING_WARP_H

#include "models/drawing/sheet.h"

/* Each knot's x is a coordinate as drawn, and its y is where that belongs. They ascend. */
typedef vec2_list warp;

double warped(warp knots, double at);
/* These take a warp for x and one for y. */
vec2 warped_point(const warp knots[2], vec2 point);
/* The curve is mapped as its box is. A circle stays round. */
flat_curve warped_curve(arena *memory, const warp knots[2], const flat_curve *shape);
void areas_warp(sheet_areas areas, const warp knots[2]);

#endif
