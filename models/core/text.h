/* Text from outside, made harmless for the place where it is written. All text is UTF-8, and NULL counts as empty. */
#ifndef MODELS_CORE_TEXT_H
#define MODELS_CORE_TEXT_H

#include "models/core/arena.h"

/* With a space for every control character, line break, and mark that reorders text. Fit for a line comment. */
const char *text_on_one_line(arena *memory, const char *text);
/* A string literal of both JSON and Python, with its quotes. */
const char *text_quoted(arena *memory, const char *text);
/* A string of ISO 10303-21, with its quotes, cut to the 256 characters that a header's field may hold. */
const char *text_for_step(arena *memory, const char *text);

#endif
