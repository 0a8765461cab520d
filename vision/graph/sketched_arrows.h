/* From a sketch's centre lines, and the edges of the solid that was found, to the arrows among its other ink. */
#ifndef VISION_GRAPH_SKETCHED_ARROWS_H
#define VISION_GRAPH_SKETCHED_ARROWS_H

#include "vision/graph/stroke.h"

typedef struct {
    segment_list dimension_lines; /* from tip to tip, whether the arrows stand inside or outside */
    segment_list leaders;         /* from the tip to the tail */
    int sure_lines, sure_leaders; /* how many of each, from the first, are plain to see; the rest need a figure */
} sketched_arrows;

sketched_arrows sketched_arrows_find(arena *memory, const centre_lines *centres, const hand *drawn, segment_list edges);

#endif
