/* Takes one sketch, as ink or as graphs. Gives the search its tasks: one for each way to read the sketch, which
 * proposes the solid that the pictorial solver makes of that reading. */
#ifndef SRC_PIPELINE_SKETCH_SEARCH_H
#define SRC_PIPELINE_SKETCH_SEARCH_H

#include "src/pipeline/driver.h"
#include "vision/graph/exact_graph.h"
#include "vision/skeleton/centre.h"

/* The tasks of one sketch cost up to this much more than the first. */
#define SKETCH_COST_SPAN 1.0

typedef struct {
    model *part; /* gets the flat drawing, and the reason in case there is no solid; a winner is a copy of it */
    double cost; /* of the first task */
    const finisher *finish;
} sketch_terms;

/* `briefly` is for a cluster that is probably no sketch. The ink must last as long as the search. Returns the
 * sketch as it was first traced, in the search's memory; it has no centre lines if it is no line drawing. */
traced_figure sketch_propose(search *find, sketch_terms terms, const page_ink *ink, vec2_list place, bool briefly);
/* For graphs that are known exactly, and the round things that were taken from them. */
void graphs_propose(search *find, sketch_terms terms, drawing_list graphs, round_marks marks);
/* For a model whose search is over: sets its cues, last doubts and status, and the size that the options give. */
void sketch_finish(arena *memory, model *part, const ink_options *options);

#endif
