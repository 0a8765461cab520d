/* Decides where the part's straight lines are dashed, stretch by stretch between their junctions, from the gaps in
 * their ink and from their learned roles. */
#ifndef VISION_NAPKIN_LINE_STYLES_H
#define VISION_NAPKIN_LINE_STYLES_H

#include "vision/napkin/piece.h"

/* `to_mask` takes the pieces to the sketch's pixels. */
void lines_restyle(arena *memory, piece_list *pieces, const figure *sketch, homography to_mask, double pen);

#endif
