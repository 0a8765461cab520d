/* Takes a sheet's views, or a residual in them. Gives words for people, with places in the part's own coordinates, in
 * millimetres. */
#ifndef MODELS_RESULT_SHEET_WORDS_H
#define MODELS_RESULT_SHEET_WORDS_H

#include "models/result/answer.h"
#include "models/result/sheet_reading.h"

/* `scales` take the views' coordinates to the model's. */
const char *words_for_residual(arena *memory, const view_set *views, const residual *left, vec3 scales);
/* Why views may give no solid at all: where a line of theirs ends in the open, if one does. */
const char *words_for_open_views(arena *memory, const view_set *views);
/* Such as "front, top and right views, third angle, 58 lines". */
const char *words_for_views(arena *memory, const view_set *views);
/* For freehand views, the lines of a summary that tell the written sizes from the estimated ones. */
const char *words_for_freehand_sizes(arena *memory, const sheet_reading *read, vec3 scales);
/* Such as "1:2", from a drawn length over the true one. */
const char *words_for_scale(arena *memory, double scale);

#endif
