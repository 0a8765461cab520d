/* From pieces that are closed strokes to the same filled in, since a CAD program explodes text into bare outlines. */
#ifndef VISION_TEXT_DRAWN_HOLLOW_H
#define VISION_TEXT_DRAWN_HOLLOW_H

#include "vision/text/drawn/pieces.h"

/* It is strokes that have no free end. */
bool piece_is_closed(const ink_piece *piece);
/* An outline within another becomes its hole. The other pieces are left out. */
ink_pieces pieces_filled_in(arena *memory, ink_pieces pieces, double noise);

#endif
