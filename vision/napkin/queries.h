/* From a sized napkin to what the user must be told of its figures. */
#ifndef VISION_NAPKIN_QUERIES_H
#define VISION_NAPKIN_QUERIES_H

#include "vision/layout/understand.h"
#include "vision/napkin/sizing.h"

/* Adds to the meaning's doubts and its idle figures. The pieces are all those on the page. */
void figures_query(arena *memory, const sizing *work, piece_list pieces, sheet_meaning *meaning);

#endif
