/* Takes a picture or a sheet. Decides which proposers it suits and in what order, runs the one search over them, and
 * gives at least one model, which may have no solid. Several come only with the options `all` and `solutions`. */
#ifndef SRC_PIPELINE_ROUTES_H
#define SRC_PIPELINE_ROUTES_H

#include "src/pipeline/debug.h"

model_list route_picture(arena *memory, debug_sink *debug, image picture, const ink_options *options);
model_list route_sheet(arena *memory, debug_sink *debug, const sheet *page, const ink_options *options);
/* For views that come one to a sheet. Sides that were not given are NULL. */
model_list route_view_sheets(arena *memory, debug_sink *debug, sheet *const pages[VIEW_SIDES],
                             const ink_options *options);

/* A picture as a sheet of strokes and text, whatever it shows. */
sheet picture_trace(arena *memory, debug_sink *debug, image picture, const ink_options *options);

#endif
