/* From a row as the reader of sheets gave it to what a drawing would say. */
#ifndef VISION_TEXT_PROOFREAD_H
#define VISION_TEXT_PROOFREAD_H

#include "models/base/arena.h"

/* Only in a row that `is_unsure` is a word changed to the one of the trade that it nearly is. */
const char *text_proofread(arena *memory, const char *text, bool is_unsure);

#endif
