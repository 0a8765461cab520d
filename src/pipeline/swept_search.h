/* Takes a sketch's traced strokes, and proposes to the search the solids that sweeps fitted to them make. */
#ifndef SRC_PIPELINE_SWEPT_SEARCH_H
#define SRC_PIPELINE_SWEPT_SEARCH_H

#include "models/drawing/traced_strokes.h"
#include "src/pipeline/sketch_search.h"

/* How far the ink is taken to stray from the edges that it shows. */
typedef enum { HAND_RULED, HAND_CAREFUL, HAND_ROUGH } hand_kind;

/* True if some stroke is surely curved. */
bool strokes_are_curved(arena *memory, const traced_strokes *traced);
/* Returns the hand that it took the ink for in the end, which may be a rougher one. */
hand_kind swept_propose(search *find, sketch_terms terms, const traced_strokes *traced, hand_kind hand);

#endif
