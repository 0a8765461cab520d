/* Each stage's picture and time, for the caller's callback. Without one, these do nothing. */
#ifndef SRC_PIPELINE_DEBUG_H
#define SRC_PIPELINE_DEBUG_H

#include "models/result/model.h"
#include "recon/sweeps/trial.h"
#include "src/api/inksolid.h"
#include "vision/graph/graph.h"
#include "vision/primitives/rounds/rounds.h"
#include "vision/separation/separation.h"

typedef struct {
    arena *memory;
    const ink_options *options;
    double stage_start; /* seconds */
} debug_sink;

debug_sink debug_start(arena *memory, const ink_options *options);
void debug_picture(debug_sink *sink, const char *stage, image picture);
/* Lines are black, text is grey, and hatching is pale. */
void debug_separation(debug_sink *sink, const score_grid *scores);
void debug_paper(debug_sink *sink, const page_ink *page);
void debug_figure(debug_sink *sink, const figure *sketch);
void debug_tracing(debug_sink *sink, const figure *sketch, const tracing *traced);
void debug_rounds(debug_sink *sink, const figure *sketch, const squared_ink *squared);
void debug_graph(debug_sink *sink, const figure *sketch, const read_ink *ink);
void debug_directions(debug_sink *sink, const drawing *graph, view_guesses guesses);
/* The ink by its chance of being an edge, and the trial's edges on it. What is unpaired is red. */
void debug_sweeps(debug_sink *sink, workbench *bench, const trial *own);
void debug_reading(debug_sink *sink, const reading *read);

/* With a colour for each role. */
void debug_sheet(debug_sink *sink, const char *stage, const sheet *page);
/* Set out in third angle, whatever the sheet's. */
void debug_views(debug_sink *sink, const view_set *views);
void debug_views_solid(debug_sink *sink, const model *part);

#endif
