/* Sends a file down the route that suits it: that of pictures, of sheets, or of saved models. */
#ifndef SRC_PIPELINE_PIPELINE_H
#define SRC_PIPELINE_PIPELINE_H

#include "models/result/model.h"
#include "src/api/files.h"
#include "src/api/inksolid.h"
#include "vision/decode/decode.h"

file_contents source_within(arena *memory, ink_source source, limit_picker *limit_for);
/* As ink_page_count() has it. No converter is run for this. */
int source_page_count(arena *memory, ink_source source);

/* All three give at least one model, which may have no solid. Several come only with the options `all` and `solutions`.
 */
model_list pipeline_convert(arena *memory, file_contents file, const ink_options *options);
/* The file is read into `file_memory` and unwrapped, within the limit for its type. */
model_list pipeline_convert_source(arena *memory, arena *file_memory, ink_source source, const ink_options *options);
model_list pipeline_convert_views(arena *memory, const ink_source views[INK_SIDES], const ink_options *options);

#endif
