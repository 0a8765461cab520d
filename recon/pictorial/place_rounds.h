/* From a drawing's round marks, and the flat-faced solid that the rest of it shows, to round features on that solid. */
#ifndef RECON_PICTORIAL_PLACE_ROUNDS_H
#define RECON_PICTORIAL_PLACE_ROUNDS_H

#include "models/drawing/marks.h"
#include "models/result/reading.h"

/* A reading of a cylinder or cone that stands alone, with only its camera set. False if no mark is one. */
bool rounds_start_alone(round_marks marks, const drawing *graph, reading *read);
/* Adds the features to the reading's solid, and a doubt for each mark that finds no place. Sets its facets.
 * False if that makes no valid solid. */
bool rounds_place(arena *memory, reading *read, round_marks marks);

#endif
