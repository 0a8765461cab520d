/* Takes a reading whose flat-faced solid was lifted from a drawing graph. Gives it the score by which the pictorial
 * proposer ranks it: the check against that graph, and how far its corners had to move. */
#ifndef RECON_PICTORIAL_GRAPH_FIT_H
#define RECON_PICTORIAL_GRAPH_FIT_H

#include "models/result/reading.h"

/* Sets the reading's doubts and score from its solid, its camera and its two drawings. */
void reading_fit_graph(arena *memory, reading *read);
/* For a line that the drawing was given before it was read. */
void reading_add_supplied_line(arena *memory, reading *read, segment line);
/* Doubts a reading that has a chord at a place where the tracer found a curve. A hand's arc and its chord
 * are too close for the check to tell apart. */
void reading_doubt_straightened_curves(arena *memory, reading *read, vec2_list places);
/* For the winner: the doubts that a user should hear of, but that are no reason to prefer another reading. */
void reading_add_last_doubts(arena *memory, reading *read);
/* True if a corner's move is one of those last doubts. */
bool reading_moved_too_far(arena *memory, const reading *read);

#endif
