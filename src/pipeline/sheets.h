/* The stages from sheets to models, in order. Nothing here knows what kind of file a sheet came from. */
#ifndef SRC_PIPELINE_SHEETS_H
#define SRC_PIPELINE_SHEETS_H

#include "src/pipeline/debug.h"

/* The name of the first option given that applies to sheets alone, or NULL. */
const char *sheet_option_given(const ink_options *options);
/* At least one model, which may have no solid. Several come only with `options->solutions`, likeliest first. */
model_list sheet_convert(arena *memory, debug_sink *debug, sheet *page, const ink_options *options);
/* For views that come one to a sheet. Sides that were not given are NULL. */
model_list sheets_convert(arena *memory, debug_sink *debug, sheet *const pages[VIEW_SIDES], const ink_options *options);
/* Solves the views of a saved model, which has some, and keeps its sheet, its names and its `sized_by`. */
model_list sheet_solve_again(arena *memory, debug_sink *debug, const model *saved, const ink_options *options);

#endif
