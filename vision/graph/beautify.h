/* From a drawing graph and its main directions to the graph straightened in the plane. This is all the cleaning that a
 * drawing gets when it yields no solid. */
#ifndef VISION_GRAPH_BEAUTIFY_H
#define VISION_GRAPH_BEAUTIFY_H

#include "models/drawing/camera.h"

/* Labels each line with its axis, and moves the vertices as little as puts those lines on their directions. */
drawing drawing_beautified(arena *memory, const drawing *graph, const view_guess *guess);

#endif
