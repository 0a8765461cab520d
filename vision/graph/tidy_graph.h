/* From a raw drawing graph to one cleared of what no edge of a solid can be. */
#ifndef VISION_GRAPH_TIDY_GRAPH_H
#define VISION_GRAPH_TIDY_GRAPH_H

#include "models/drawing/drawing.h"

/* Collapses tiny lines, drops doubled ones and marks beside the figure, and turns dangling ones into strays. */
void graph_tidy(arena *memory, drawing *graph);

#endif
