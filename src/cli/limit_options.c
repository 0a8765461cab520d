#include "src/cli/limit_options.h"

#include <stdlib.h>

#include "src/cli/arguments.h"

static bool take_seconds(const char *text, double *seconds)
{
    char *end;
    *seconds = strtod(text, &end);
    return (!*end && *seconds > 0) || refuse("--max-seconds", "needs a positive number of seconds");
}

bool limit_option_take(int code, const char *text, ink_limits *limits)
{
    if (code == MAX_SECONDS)
        return take_seconds(text, &limits->seconds);
    const struct {
        const char *name;
        int *value, most;
    } counts[] = {{"--max-megabytes", &limits->megabytes, INK_MOST_MEGABYTES},
                  {"--max-megapixels", &limits->megapixels, INK_MOST_MEGAPIXELS},
                  {"--max-pages", &limits->pages, INK_MOST_PAGES},
                  {"--max-entities", &limits->entities, INK_MOST_ENTITIES},
                  {"--max-nesting", &limits->nesting, INK_MOST_NESTING}},
      *chosen = &counts[code - MAX_MEGABYTES];
    return arguments_take_number(chosen->name, text, 1, chosen->most, chosen->value);
}
