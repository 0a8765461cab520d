/* From a graph in which a person has deleted, drawn and moved lines to sound drawing graphs. */
#ifndef VISION_GRAPH_BUILD_GRAPH_H
#define VISION_GRAPH_BUILD_GRAPH_H

#include "vision/graph/exact_graph.h"

/* Lines whose stroke is `by_hand` are new. Strays get another chance to join. In the first graph a new line meets the
 * corners that it passes; in a second, if that differs, it only crosses them, as it may in a wireframe. */
drawing_list graphs_build(arena *memory, const drawing *mended, int by_hand);

#endif
