/* From the chains of arcs and short lines into which a scan's other curves were cut, to ellipses. */
#ifndef VISION_PRIMITIVES_OVALS_H
#define VISION_PRIMITIVES_OVALS_H

#include "models/drawing/sheet.h"
#include "vision/primitives/segment_paths.h"

/* Takes the runs of pieces that are better one ellipse off the list, and their points off the medial axis. */
flat_curves ovals_take(arena *memory, medial_axis *middle, path_pieces *pieces, double wobble);
/* Their points stop short of junctions. This carries each end on to the stroke that it meets. */
void ovals_meet_up(arena *scratch, sheet *page);

#endif
