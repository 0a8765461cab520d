/* From a sheet to a model that holds its clean drawing alone, with no solid sought. */
#ifndef SRC_PIPELINE_TRACE_H
#define SRC_PIPELINE_TRACE_H

#include "src/pipeline/debug.h"

model trace_sheet(arena *memory, debug_sink *debug, const sheet *page, const ink_options *options);
model trace_picture(arena *memory, debug_sink *debug, image picture, const ink_options *options);
/* Its drawing, without any solid that it had. */
model trace_saved(const model *saved);

#endif
