/* From a pictorial drawing's graph to ranked guesses at its three main directions, and each line's axis under a
 * guess. */
#ifndef VISION_GRAPH_DIRECTIONS_H
#define VISION_GRAPH_DIRECTIONS_H

#include "models/drawing/camera.h"

/* Likeliest first. Empty if the lines run in fewer than three directions. */
view_guesses directions_find(arena *memory, const drawing *graph);
/* The axis that each line follows under a guess, or AXIS_NONE. No two lines at a corner get the same one. */
int *directions_label(arena *memory, const drawing *graph, const view_guess *guess);

#endif
