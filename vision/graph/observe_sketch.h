/* Takes a sketch's centre lines, and one reading of them. Gives the ink as observations, with the cost of each
 * stroke's roles going by where it lies and what that reading set aside. */
#ifndef VISION_GRAPH_OBSERVE_SKETCH_H
#define VISION_GRAPH_OBSERVE_SKETCH_H

#include "models/drawing/marks.h"
#include "models/drawing/observations.h"
#include "vision/graph/graph.h"

/* `marks` are the round things that it was read without. */
observations sketch_observe(arena *memory, const centre_lines *centres, const read_ink *own, round_marks marks);
/* Without the marks that stand clear of the part, such as a symbol or a letter. Their ink is then like any other. */
round_marks marks_on_part(arena *memory, const drawing *graph, round_marks marks);

#endif
