/* The stages from a picture of pictorial drawings to models, in order. */
#ifndef SRC_PIPELINE_PICTURES_H
#define SRC_PIPELINE_PICTURES_H

#include "src/pipeline/debug.h"

/* At least one model, which may have no solid. Several come only with `options->all`, largest sketch first. */
model_list pictures_convert(arena *memory, debug_sink *debug, image picture, const ink_options *options);
/* For a model whose search is over: sets its cues, last doubts and status, and the size that the options give. */
void pictures_finish(arena *memory, model *part, const ink_options *options);

/* As a sheet of strokes and text, whatever it shows. */
sheet pictures_trace(arena *memory, debug_sink *debug, image picture, const ink_options *options);

#endif
