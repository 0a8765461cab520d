/* From a string of the reader's characters, in capitals, to how unusual it is on a drawing, and to its plain text. */
#ifndef VISION_TEXT_READER_USAGE_H
#define VISION_TEXT_READER_USAGE_H

#include "models/base/arena.h"

enum { LONGEST_SPELLING = 48 };

/* A minus log-likelihood, which is 0 for figures and the usual words. Unless it `is_whole`, more may follow. */
double usage_cost(const char *spelling, bool is_whole);
/* UTF-8, with a space between words, and none within a number. */
const char *usage_text(arena *memory, const char *spelling);

#endif
