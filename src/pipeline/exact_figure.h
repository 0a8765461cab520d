/* From a pictorial figure that is made of exact lines to a model, at true length. */
#ifndef SRC_PIPELINE_EXACT_FIGURE_H
#define SRC_PIPELINE_EXACT_FIGURE_H

#include "src/pipeline/debug.h"

/* A unit of the lines is `millimetres` of the part, and they may be out by `noise` units. The model's pixels are
 * millimetres from the top left corner of the figure's box. */
model figure_convert(arena *memory, debug_sink *debug, view_lines lines, double millimetres, double noise,
                     const ink_options *options);

#endif
