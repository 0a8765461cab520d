/* From the options that set limits, which every command takes, to an ink_limits. */
#ifndef SRC_CLI_LIMIT_OPTIONS_H
#define SRC_CLI_LIMIT_OPTIONS_H

#include <getopt.h>

#include "src/api/inksolid.h"

/* Above every other code of getopt_long(). */
enum { MAX_MEGABYTES = 1024, MAX_MEGAPIXELS, MAX_PAGES, MAX_ENTITIES, MAX_NESTING, MAX_SECONDS };

/* Rows for a command's table. Those with workers leave out --max-seconds, since their --timeout does its job. */
#define LIMIT_OPTION(name, code)            \
    {                                       \
        name, required_argument, NULL, code \
    }
#define FILE_LIMIT_OPTIONS                                                                        \
    LIMIT_OPTION("max-megabytes", MAX_MEGABYTES), LIMIT_OPTION("max-megapixels", MAX_MEGAPIXELS), \
        LIMIT_OPTION("max-pages", MAX_PAGES), LIMIT_OPTION("max-entities", MAX_ENTITIES),         \
        LIMIT_OPTION("max-nesting", MAX_NESTING)
#define FILE_LIMIT_HELP                                                                               \
    "      --max-megabytes N, --max-megapixels N, --max-pages N, --max-entities N, --max-nesting N\n" \
    "                      change a limit on what a file may hold; see docs/reference/limits.md\n"

/* It complains when it returns false. */
bool limit_option_take(int code, const char *text, ink_limits *limits);

#endif
