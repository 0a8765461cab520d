#include "models/formats/reader/line_types.h"

#include <string.h>
#include <strings.h>

/* A chain line's long dashes are at least this many times as long as its short ones. */
static const double CHAIN_CONTRAST = 1.8;
/* Gaps under this share of the longest dash leave a line solid. */
static const double UNSEEN_GAP = 0.01;

line_pattern pattern_of_lengths(const double *lengths, int count)
{
    double shortest = INFINITY, longest = 0, gaps = 0;
    for (int i = 0; i < count; i++)
        if (lengths[i] < 0) {
            gaps -= lengths[i];
        } else {
            shortest = lesser(shortest, lengths[i]);
            longest = greater(longest, lengths[i]);
        }
    if (gaps <= UNSEEN_GAP * longest)
        return PATTERN_SOLID;
    return longest > CHAIN_CONTRAST * shortest ? PATTERN_CHAIN : PATTERN_DASHED;
}

static bool holds_any(const char *name, const char *const *words)
{
    for (; *words; words++)
        for (const char *rest = name; *rest; rest++)
            if (!strncasecmp(rest, *words, strlen(*words)))
                return true;
    return false;
}

line_pattern pattern_of_name(const char *name)
{
    static const char *const CHAINS[] = {"center", "centre", "phantom", "dashdot", "dash_dot", "dash-dot",
                                         "divide", "border", "chain",   "mitte",   "axis",     "iso04",
                                         "iso05",  "iso06",  "iso08",   "iso09",   "iso1",     NULL};
    static const char *const DASHES[] = {"hidden", "dash", "dot", "verdeckt", "iso02", "iso03", "iso07", NULL};
    return holds_any(name, CHAINS) ? PATTERN_CHAIN : holds_any(name, DASHES) ? PATTERN_DASHED : PATTERN_SOLID;
}
