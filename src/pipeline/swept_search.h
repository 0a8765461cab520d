/* Takes a sketch's traced strokes, and proposes to the search the solids that sweeps fitted to them make. */
#ifndef SRC_PIPELINE_SWEPT_SEARCH_H
#define SRC_PIPELINE_SWEPT_SEARCH_H

#include "models/drawing/traced_strokes.h"
#include "src/pipeline/sketch_search.h"

void swept_propose(search *find, sketch_terms terms, const traced_strokes *traced);

#endif
