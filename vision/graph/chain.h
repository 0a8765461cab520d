/* From straight pieces to whole strokes, joined through crossings, along dashes, over small gaps, and where a line was
 * retraced. */
#ifndef VISION_GRAPH_CHAIN_H
#define VISION_GRAPH_CHAIN_H

#include "vision/graph/stroke.h"

/* Longest first. Crumbs, and ink that lies along longer strokes, are left out. */
stroke_list strokes_chain(arena *memory, stroke_list pieces, const hand *drawn);

#endif
