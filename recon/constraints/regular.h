/* From a fitted frame to the symmetries and equal lengths that the drawing misses by no more than its own noise, added
 * as equalities. */
#ifndef RECON_CONSTRAINTS_REGULAR_H
#define RECON_CONSTRAINTS_REGULAR_H

#include "recon/pictorial/frame.h"

/* Takes a finished frame, and adds to its equalities. It must be finished again if any were found. */
bool frame_regularise(arena *memory, frame *lifted);

#endif
