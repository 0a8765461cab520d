#include "src/cli/limit_options.h"

#include <stdio.h>
#include <stdlib.h>

#include "src/cli/arguments.h"

enum { MESSAGE_SIZE = 80 };

static bool take_seconds(const char *text, double *seconds)
{
    char *end;
    *seconds = strtod(text, &end);
    if (!*end && *seconds > 0)
        return true;
    complain("--max-seconds", "needs a positive number of seconds");
    return false;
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
    char *end, message[MESSAGE_SIZE];
    long number = strtol(text, &end, 10);
    if (!*end && number >= 1 && number <= chosen->most) {
        *chosen->value = (int)number;
        return true;
    }
    (void)snprintf(message, sizeof message, "needs a whole number from 1 to %d", chosen->most);
    complain(chosen->name, message);
    return false;
}
