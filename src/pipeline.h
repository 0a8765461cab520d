/* The stages from a picture file to a model, in order. */
#ifndef SRC_PIPELINE_H
#define SRC_PIPELINE_H

#include "models/model/model.h"
#include "src/inksolid.h"
#include "vision/decode/decode.h"

model pipeline_convert(arena *memory, file_contents file, const ink_options *options);

#endif
