/* From straight lines that a file gives exactly to their drawing graphs. */
#ifndef VISION_GRAPH_EXACT_GRAPH_H
#define VISION_GRAPH_EXACT_GRAPH_H

#include "models/drawing/drawing.h"
#include "models/drawing/views.h"

typedef LIST(drawing) drawing_list;

/* The lines are in figure units, and may overlap or be split anywhere. The first graph has only the vertices that ink
 * would show. A second, if it differs, also has one where lines that cross were split. There are none for thousands of
 * lines. */
drawing_list ruled_graphs(arena *memory, view_lines lines, double noise);

#endif
