/* From one pictorial drawing's graph and its guessed views to a solid. Several readings are proposed, and the redrawing
 * decides between them. */
#ifndef RECON_PICTORIAL_PICTORIAL_H
#define RECON_PICTORIAL_PICTORIAL_H

#include "models/result/reading.h"

/* The best reading under the guessed views. It has no solid if none was found.
 * `effort` is the number of candidates that may still be tried, and is counted down. */
reading pictorial_read(arena *memory, const drawing *graph, view_guesses guesses, int *effort);
/* Every candidate that has a solid, in both depth orders, in the order in which they were tried. */
reading_list pictorial_read_all(arena *memory, const drawing *graph, view_guesses guesses, int effort);

/* The best reading that takes one line to be forgotten or stray. It is always in doubt. */
reading pictorial_repair(arena *memory, const drawing *graph, view_guess guess);

#endif
