/* Joins pieces into whole strokes: through crossings, along dashes, over small gaps, and where a line was retraced. */
#ifndef VISION_STROKES_CHAIN_H
#define VISION_STROKES_CHAIN_H

#include "vision/strokes/stroke.h"

/* Longest first. Crumbs, and ink that lies along longer strokes, are left out. */
stroke_list strokes_chain(arena *memory, stroke_list pieces, const hand *drawn);

#endif
