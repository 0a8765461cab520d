/* Takes centre lines, and gives the straight pieces that they are made of. */
#ifndef VISION_GRAPH_STRAIGHT_PIECES_H
#define VISION_GRAPH_STRAIGHT_PIECES_H

#include "vision/graph/stroke.h"

stroke_list pieces_cut(arena *memory, const centre_lines *centres, const hand *drawn);
/* True if the long centre lines are as straight as a ruler or a plotter makes them. */
bool pieces_are_ruled(arena *memory, const centre_lines *centres, const figure *sketch);

#endif
