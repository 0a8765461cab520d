/* The route of a JSON model whose drawing was mended: it is solved again, without its picture. */
#ifndef SRC_PIPELINE_MEND_H
#define SRC_PIPELINE_MEND_H

#include "models/result/mending.h"
#include "src/pipeline/debug.h"

/* At least one model, which may have no solid. With `options->solutions`, the other readings follow it. */
model_list mend_convert(arena *memory, debug_sink *debug, const mending *wanted, const ink_options *options);

#endif
