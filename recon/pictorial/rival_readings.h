/* Takes two readings of one drawing. Gives the better, with a note if the choice was close. */
#ifndef RECON_PICTORIAL_RIVAL_READINGS_H
#define RECON_PICTORIAL_RIVAL_READINGS_H

#include "models/result/reading.h"

/* Leaves the better in `best`, and returns true if that is the candidate. The loser is noted as its rival if it is
 * about as good, and puts something that the drawing shows at another depth. */
bool reading_keep_better(arena *memory, reading *best, reading candidate);

#endif
