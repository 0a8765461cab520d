/* From pieces as they were cut to whole lines and loops, whatever crossed them, broke them or was drawn twice. */
#ifndef VISION_NAPKIN_JOIN_PIECES_H
#define VISION_NAPKIN_JOIN_PIECES_H

#include "vision/napkin/piece.h"

/* True for two stretches of one straight line. */
bool pieces_are_in_line(const piece *a, const piece *b, double pen);
void pieces_join(arena *memory, piece_list *pieces, double pen);

#endif
