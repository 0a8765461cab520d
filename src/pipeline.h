/* The stages from a picture or a saved model to models, in order. */
#ifndef SRC_PIPELINE_H
#define SRC_PIPELINE_H

#include "models/model/model.h"
#include "src/inksolid.h"
#include "vision/decode/decode.h"

typedef LIST(model) model_list;

/* At least one model, which may have no solid. Several come only with `options->all`, largest sketch first. */
model_list pipeline_convert(arena *memory, file_contents file, const ink_options *options);

#endif
