/* The public count of a file's pages. */
#include "src/api/limit_choices.h"
#include "src/api/result.h"
#include "src/pipeline/pipeline.h"

typedef struct {
    ink_source source;
    int count;
} page_census;

static void count_pages(arena *memory, void *context)
{
    page_census *census = context;
    census->count = source_page_count(memory, census->source);
}

int ink_page_count_within(ink_source file, ink_limits limits)
{
    page_census census = {file, 0};
    arena *memory = file.path || file.data ? arena_create() : NULL;
    if (memory && !limits_take(memory, limits))
        guard_in_plain_locale(memory, count_pages, &census);
    arena_destroy(memory);
    return census.count;
}

int ink_page_count(ink_source file)
{
    return ink_page_count_within(file, (ink_limits){0});
}
