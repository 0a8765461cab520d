/* From a sketch's strokes to those left without hatching and shading: rows of close, parallel strokes that end at no
 * corner. */
#ifndef VISION_GRAPH_SHADING_H
#define VISION_GRAPH_SHADING_H

#include "vision/graph/stroke.h"

/* The strokes that are left. */
stroke_list hatching_remove(arena *memory, stroke_list strokes, const hand *drawn);

#endif
