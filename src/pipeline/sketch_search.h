/* Reads one sketch in one way after another, until a solid matches it. */
#ifndef SRC_PIPELINE_SKETCH_SEARCH_H
#define SRC_PIPELINE_SKETCH_SEARCH_H

#include "models/result/model.h"
#include "src/pipeline/debug.h"
#include "vision/graph/exact_graph.h"

/* Sets the model's reading, or its flat drawing and the reason that it has no solid.
 * `briefly` is for a cluster that is probably no sketch. */
void search_solid(arena *memory, debug_sink *debug, const page_ink *ink, vec2_list place, bool briefly, model *part);
/* The same for graphs that are known exactly. */
void search_graphs(arena *memory, debug_sink *debug, drawing_list graphs, model *part);
/* And for graphs from which these round things were taken. */
void search_marked_graphs(arena *memory, debug_sink *debug, drawing_list graphs, round_marks marks, model *part);

#endif
