/* Tells dashed lines from solid ones. */
#ifndef VISION_GRAPH_DASHED_STROKES_H
#define VISION_GRAPH_DASHED_STROKES_H

#include "vision/graph/stroke.h"

/* An edge turns from solid to dashed where it passes behind another, and both get a vertex there. */
void dashes_mark(arena *memory, drawing *graph, stroke_list strokes, const hand *drawn);

#endif
