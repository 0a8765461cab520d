/* The one test that every candidate solid must pass: redrawn from the drawing's viewpoint, does it match? */
#ifndef RECON_VERIFY_CHECK_H
#define RECON_VERIFY_CHECK_H

#include "models/result/reading.h"

/* Sets the reading's doubts and score from its solid, its camera and its two drawings. */
void reading_check(arena *memory, reading *read);

/* For a line that the drawing was given before it was read. */
void reading_add_supplied_line(arena *memory, reading *read, segment line);

/* For the winner: the doubts that a user should hear of, but that are no reason to prefer another reading. */
void reading_add_last_doubts(arena *memory, reading *read);

#endif
