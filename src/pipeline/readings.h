/* The other solids that a pictorial drawing may show. */
#ifndef SRC_PIPELINE_READINGS_H
#define SRC_PIPELINE_READINGS_H

#include "models/result/reading.h"

/* `best` first, which has a solid, and then those that differ from it and from each other, likeliest first. */
reading_list readings_beside(arena *memory, const reading *best);
/* The two depth orders of a picture differ in this. */
bool reading_is_from_above(const reading *read);

#endif
