/* Takes a model. Gives words for people: its doubts, its assumptions, its summary, or why it has no solid. */
#ifndef MODELS_RESULT_WORDS_H
#define MODELS_RESULT_WORDS_H

#include "models/result/model.h"

/* Every doubt, of either kind of drawing. */
text_list words_for_doubts(arena *memory, const model *part);
/* Its reason, and for a sketch the place at which to start mending it. */
const char *words_for_refusal(arena *memory, const model *part);
/* What one view leaves open, and how it was settled. */
text_list words_for_assumptions(arena *memory, const model *part);
/* A few lines: the kind of drawing, the solid, its size and the assumptions. Empty if there is no solid. */
const char *words_for_summary(arena *memory, const model *part);
/* Names the figure and its place. The complaint is the rest of the sentence. */
const char *words_for_figure(arena *memory, const model *part, const sketched_dimension *written,
                             const char *complaint);
/* Such as "from the written dimensions". Empty if it has no size. */
const char *words_for_size_source(arena *memory, const model *part);

#endif
