/* From a sketch's strokes to its dimension lines, and the strokes left without those, their arrowheads, extension lines
 * and figures, and arrows that point at the part. */
#ifndef VISION_GRAPH_SKETCHED_DIMENSIONS_H
#define VISION_GRAPH_SKETCHED_DIMENSIONS_H

#include "vision/graph/stroke.h"

typedef struct {
    int tips;
    segment shaft; /* from a tip to the other tip, or to the plain end */
} arrow;

/* The ray runs from the tip down the shaft. The barbs' ends stand at least `least_spread` to its side. */
bool has_barbs(const hand *drawn, ray shaft, double length, double least_spread);
/* The same, for barbs of any usual length. */
bool is_arrow_tip(const hand *drawn, ray shaft, double least_spread);
arrow arrow_of(const stroke *line, const hand *drawn);
/* Two arrows that point away from each other, in one line, with room for a figure between their tails. */
bool are_halves(arrow a, arrow b, const hand *drawn);
/* The dimension lines. The strokes that are no part of one go to `others`. */
segment_list shafts_among(arena *memory, stroke_list strokes, const hand *drawn, stroke_list *others);
/* The strokes that are left. `lines` gets the dimension lines, each between the tips of its arrows. */
stroke_list dimensions_remove(arena *memory, stroke_list strokes, const hand *drawn, segment_list *lines);

#endif
