#include "src/api/limit_choices.h"

static bool is_up_to(int value, int most)
{
    return value >= 0 && value <= most;
}

const char *limits_take(arena *memory, ink_limits given)
{
    if (!is_up_to(given.megabytes, INK_MOST_MEGABYTES) || !is_up_to(given.megapixels, INK_MOST_MEGAPIXELS) ||
        !is_up_to(given.pages, INK_MOST_PAGES) || !is_up_to(given.entities, INK_MOST_ENTITIES) ||
        !is_up_to(given.nesting, INK_MOST_NESTING) || !(given.seconds >= 0))
        return "a limit is negative, or above the most that inksolid.h allows";
    given.seconds = given.seconds > 0 ? given.seconds : INK_USUAL_SECONDS;
    limits_choose(memory, (limit_choices){given.megabytes, given.megapixels, given.pages, given.entities, given.nesting,
                                          given.seconds});
    return NULL;
}
