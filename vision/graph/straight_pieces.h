/* Cuts centre lines into straight pieces, and measures the hand from them. */
#ifndef VISION_GRAPH_STRAIGHT_PIECES_H
#define VISION_GRAPH_STRAIGHT_PIECES_H

#include "vision/graph/stroke.h"

stroke_list pieces_cut(arena *memory, const centre_lines *centres, const hand *drawn);
/* Sets the hand's dash and gap, if enough pieces are short marks in a row. */
void pieces_measure_dashes(arena *memory, stroke_list pieces, hand *drawn);
/* True if the long centre lines are as straight as a ruler or a plotter makes them. */
bool pieces_are_ruled(arena *memory, const centre_lines *centres, const figure *sketch);

#endif
