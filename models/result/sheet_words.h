/* A sheet's reading, described for people. Places are the part's own coordinates, in millimetres. */
#ifndef MODELS_RESULT_SHEET_WORDS_H
#define MODELS_RESULT_SHEET_WORDS_H

#include "models/result/answer.h"
#include "models/result/sheet_reading.h"

/* `scales` take the views' coordinates to the model's. */
sheet_doubt words_for_residual(arena *memory, const view_set *views, const view_residual *residual, vec3 scales);
/* Such as "front, top and right views, third angle, 58 lines". */
const char *words_for_views(arena *memory, const view_set *views);

#endif
