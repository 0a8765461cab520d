/* From a piece to the same piece as it was most likely sketched and swept (Plumed et al., 3.2). */
#ifndef RECON_RECOGNITION_SEAT_H
#define RECON_RECOGNITION_SEAT_H

#include "recon/recognition/piece.h"

/* The same piece, with its sweep starting where its sketch belongs. A box may be swept in another direction. */
piece piece_seated(arena *memory, piece found);
/* The same piece, with its profile given in other axes of the same plane, or of a parallel one. */
piece piece_in_axes(arena *memory, piece found, pose axes);
/* Blanks, ribs and dividers are sketched on their middle plane. */
bool piece_is_two_sided(const piece *found);

#endif
