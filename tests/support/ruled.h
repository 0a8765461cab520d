/* Drawings and questions for the tests of the drafting rules. */
#ifndef TESTS_SUPPORT_RULED_H
#define TESTS_SUPPORT_RULED_H

#include "src/api/inksolid.h"
#include "tests/support/parts.h"
#include "tests/support/projected.h"

/* A block, 80 by 60 by 50, with three edges and their corner cut off, so that it has every kind of edge and face. */
solid part_with_every_slant(arena *memory);
/* A block with a square hole right through it, and a pocket in its underside. It has 15 faces. */
solid part_with_holes(arena *memory);

bytes ruled_drawing(arena *memory, solid body);
/* `rules` may be NULL. The result goes with the arena. */
ink_result *ruled_result(arena *memory, bytes file, ink_method method, const char *rules);
const char *ruled_explanation(arena *memory, ink_result *result, const char *format);
/* The answer, or else the message. */
const char *ruled_answer(ink_result *result, const char *expression);
int occurrences(const char *text, const char *part);

#endif
