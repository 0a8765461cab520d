#include "models/base/limits.h"

#include <math.h>

#include "models/base/clock.h"

enum { MEGABYTE = 1 << 20, MEGAPIXEL = 1000000, USUAL_ENTITIES = 5000000 };
/* The clock is read after so many bytes have been allocated, where a small block counts as that many. */
enum { BYTES_TO_A_READING = 1 << 16, LEAST_BLOCK = 256 };

typedef enum { BY_MEGABYTES, BY_MEGAPIXELS, BY_PAGES, BY_ENTITIES, BY_NESTING, BY_SECONDS } limit_option;

static const struct {
    const char *name;
    double unit;
} OPTIONS[] = {
    [BY_MEGABYTES] = {"--max-megabytes", MEGABYTE},
    [BY_MEGAPIXELS] = {"--max-megapixels", MEGAPIXEL},
    [BY_PAGES] = {"--max-pages", 1},
    [BY_ENTITIES] = {"--max-entities", 1},
    [BY_NESTING] = {"--max-nesting", 1},
    [BY_SECONDS] = {"--max-seconds", 1},
};

static const struct {
    limit_option option;
    double usual; /* in the option's unit */
    const char *things;
} LIMITS[] = {
    [LIMIT_FILE_BYTES] = {BY_MEGABYTES, 1024, "MB"},
    [LIMIT_VECTOR_BYTES] = {BY_MEGABYTES, 200, "MB for a vector drawing"},
    [LIMIT_JSON_BYTES] = {BY_MEGABYTES, 64, "MB for JSON"},
    [LIMIT_RULE_BYTES] = {BY_MEGABYTES, 1, "MB for rules"},
    [LIMIT_PIXELS] = {BY_MEGAPIXELS, 260, "megapixels"},         /* above an A0 sheet at 400 dpi */
    [LIMIT_ONE_BIT_PIXELS] = {BY_MEGAPIXELS, 640, "megapixels"}, /* above A0 and ARCH E at 600 dpi */
    [LIMIT_PAGES] = {BY_PAGES, 10000, "pages"},
    [LIMIT_ENTITIES] = {BY_ENTITIES, USUAL_ENTITIES, "entities"},
    [LIMIT_STROKES] = {BY_ENTITIES, 300000, "strokes"},
    [LIMIT_POINTS] = {BY_ENTITIES, 8000000, "points"},
    [LIMIT_TEXTS] = {BY_ENTITIES, 100000, "lines of text"},
    [LIMIT_MARKS] = {BY_ENTITIES, 15000, "marks to a megapixel"},
    [LIMIT_OVERLAP] = {BY_ENTITIES, 1000, "strokes over one place"},
    [LIMIT_GROUPS] = {BY_ENTITIES, 12000000, "groups"},
    [LIMIT_PARAMETERS] = {BY_ENTITIES, 12000000, "parameters"},
    [LIMIT_ELEMENTS] = {BY_ENTITIES, 1000000, "elements"},
    [LIMIT_REFERENCE_DEPTH] = {BY_NESTING, 64, "levels"},
    [LIMIT_ELEMENT_DEPTH] = {BY_NESTING, 256, "levels"},
    [LIMIT_SECONDS] = {BY_SECONDS, INFINITY, "seconds"},
};

void limits_choose(arena *memory, limit_choices chosen)
{
    arena_limits(memory)->chosen = chosen;
}

static double choice_for(const limit_choices *chosen, limit_option option)
{
    switch (option) {
    case BY_MEGABYTES:
        return chosen->megabytes;
    case BY_MEGAPIXELS:
        return chosen->megapixels;
    case BY_PAGES:
        return chosen->pages;
    case BY_ENTITIES:
        return chosen->entities;
    case BY_NESTING:
        return chosen->nesting;
    default:
        return chosen->seconds;
    }
}

/* A small drawing has no less of a density, so these limits only rise. */
static bool is_density(limit_kind kind)
{
    return kind == LIMIT_MARKS || kind == LIMIT_OVERLAP;
}

/* An option replaces its limits, except that the counts of a drawing's parts keep their proportion to the entities. */
double limit_of(arena *memory, limit_kind kind)
{
    limit_option option = LIMITS[kind].option;
    double choice = choice_for(&arena_limits(memory)->chosen, option);
    if (is_density(kind) && choice < USUAL_ENTITIES)
        return LIMITS[kind].usual;
    if (choice > 0 && option == BY_ENTITIES)
        return ceil(LIMITS[kind].usual * choice / USUAL_ENTITIES);
    return (choice > 0 ? choice : LIMITS[kind].usual) * OPTIONS[option].unit;
}

const char *limit_words(arena *memory, limit_kind kind)
{
    limit_option option = LIMITS[kind].option;
    const char *past =
        arena_printf(memory, "past the limit of %.10g %s; %s", limit_of(memory, kind) / OPTIONS[option].unit,
                     LIMITS[kind].things, OPTIONS[option].name);
    if (option != BY_ENTITIES || kind == LIMIT_ENTITIES)
        return arena_printf(memory, "%s raises it", past);
    double entities = fmax(limit_of(memory, LIMIT_ENTITIES), is_density(kind) ? USUAL_ENTITIES : 0);
    return arena_printf(memory, "%s %.0f doubles it", past, 2 * entities);
}

void limit_check(arena *memory, limit_kind kind, double amount, const char *subject)
{
    if (amount > limit_of(memory, kind))
        arena_fail(memory, FAULT_LIMIT, "%s %s", subject, limit_words(memory, kind));
}

void limits_start_clock(arena *memory)
{
    arena_limits(memory)->deadline = seconds_now() + limit_of(memory, LIMIT_SECONDS);
}

/* The message cannot come from limit_words(), which allocates. */
void limits_check_clock(arena *memory)
{
    double deadline = arena_limits(memory)->deadline;
    if (deadline > 0 && seconds_now() > deadline)
        arena_fail(memory, FAULT_LIMIT, "the work is past the limit of %g seconds; %s raises it",
                   limit_of(memory, LIMIT_SECONDS), OPTIONS[BY_SECONDS].name);
}

void limits_note_work(arena *memory, size_t bytes)
{
    limit_state *state = arena_limits(memory);
    state->unclocked += LEAST_BLOCK + bytes;
    if (state->unclocked < BYTES_TO_A_READING)
        return;
    state->unclocked = 0;
    limits_check_clock(memory);
}
