/* Takes a sketch's strokes and graph, puts their runs of ink to the dash detector, and gives each line its style. */
#ifndef VISION_GRAPH_DASHED_STROKES_H
#define VISION_GRAPH_DASHED_STROKES_H

#include "vision/graph/stroke.h"

/* Sets the hand's dashes, if enough pieces are short marks in a row. */
void dashes_measure(arena *memory, stroke_list pieces, hand *drawn);
/* An edge turns from solid to dashed where it passes behind another, and both get a vertex there. */
void dashes_mark(arena *memory, drawing *graph, stroke_list strokes, const hand *drawn);

#endif
