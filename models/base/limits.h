/* From the caller's choices to how much a file may ask for, and to a fault when it asks for more.
 * docs/reference/limits.md has the table. The choices last as long as an arena's root. */
#ifndef MODELS_BASE_LIMITS_H
#define MODELS_BASE_LIMITS_H

#include "models/base/arena.h"

/* Zero is the default. */
typedef struct {
    int megabytes, megapixels, pages, entities, nesting;
    double seconds;
} limit_choices;

typedef enum {
    LIMIT_FILE_BYTES,
    LIMIT_VECTOR_BYTES,
    LIMIT_JSON_BYTES,
    LIMIT_RULE_BYTES,
    LIMIT_PIXELS,
    LIMIT_ONE_BIT_PIXELS,
    LIMIT_PAGES,
    LIMIT_ENTITIES,
    LIMIT_STROKES,
    LIMIT_POINTS,
    LIMIT_TEXTS,
    LIMIT_MARKS,
    LIMIT_OVERLAP,
    LIMIT_GROUPS,
    LIMIT_PARAMETERS,
    LIMIT_ELEMENTS,
    LIMIT_REFERENCE_DEPTH,
    LIMIT_ELEMENT_DEPTH,
    LIMIT_SECONDS,
} limit_kind;

void limits_choose(arena *memory, limit_choices chosen);
/* Searches are bounded by counts, which keeps them repeatable. The clock is the outer bound, and only ever refuses:
 * once the time is up, allocations fail with FAULT_LIMIT. */
void limits_start_clock(arena *memory);
/* Fails if the time is up. It is the last step of timed work, in case a nested guard has passed over that fault. */
void limits_check_clock(arena *memory);
/* Checks it now and then. Every allocation calls this with its size; so may a long loop that allocates nothing. */
void limits_note_work(arena *memory, size_t bytes);

/* The most that is allowed: in bytes, pixels, seconds, levels or things. */
double limit_of(arena *memory, limit_kind kind);
/* The end of a message: "past the limit of 64 levels; --max-nesting raises it". */
const char *limit_words(arena *memory, limit_kind kind);
/* Fails with FAULT_LIMIT if the amount is above the limit. The message starts with `subject`: "the file is". */
void limit_check(arena *memory, limit_kind kind, double amount, const char *subject);

/* Between the arena, which holds it, and limits.c. */
typedef struct {
    limit_choices chosen;
    double deadline;  /* in seconds; 0 if there is no clock */
    size_t unclocked; /* bytes allocated since the clock was read */
} limit_state;

limit_state *arena_limits(arena *memory);

#endif
