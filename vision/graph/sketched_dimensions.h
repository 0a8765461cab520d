/* From a sketch's strokes to its dimension lines, and the strokes left without those, their arrowheads, extension lines
 * and figures, and arrows that point at the part. */
#ifndef VISION_GRAPH_SKETCHED_DIMENSIONS_H
#define VISION_GRAPH_SKETCHED_DIMENSIONS_H

#include "vision/graph/stroke.h"

/* The strokes that are left. `lines` gets the dimension lines, each between the tips of its arrows. */
stroke_list dimensions_remove(arena *memory, stroke_list strokes, const hand *drawn, segment_list *lines);

#endif
