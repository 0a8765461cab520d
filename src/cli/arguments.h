/* From the command line's words to checked arguments, or to help or an error with its exit code. */
#ifndef SRC_CLI_ARGUMENTS_H
#define SRC_CLI_ARGUMENTS_H

#include "src/api/inksolid.h"

enum { EXIT_MATCHED = 0, EXIT_NO_SOLID = 1, EXIT_ERROR = 2, EXIT_IN_DOUBT = 3 };
enum { MOST_OUTPUTS = 64, MOST_SETTINGS = 1024, MOST_RULE_PATHS = 64 };

typedef enum { COMMAND_CONVERT, COMMAND_EXPLAIN, COMMAND_ASK } command_kind;

typedef struct {
    command_kind command;
    const char *expression;
    ink_source rules[MOST_RULE_PATHS];
    const char *drawing;         /* with `has_views`, the first of them */
    ink_source views[INK_SIDES]; /* that come one to a file */
    bool has_views;
    const char *outputs[MOST_OUTPUTS];
    int output_count;
    const char *wireframe, *debug_folder;
    ink_setting settings[MOST_SETTINGS];
    int setting_count;
    ink_rereading rereadings[MOST_SETTINGS];
    double round_to; /* 0 for no rounding */
    bool force, quiet, tree;
    ink_options options;
    bool has_pages; /* the drawing has several, and each is converted */
} arguments;

/* False if there is nothing to convert: help or an error has been printed, and `exit_code` set. */
bool arguments_parse(int count, char **words, arguments *parsed, int *exit_code);
/* For the options of src/options/options.h. It complains when it returns false. */
bool arguments_take_shared(const char *name, const char *text, ink_options *options);
/* A whole number from `least` to `most`. It complains when it returns false. */
bool arguments_take_number(const char *option, const char *text, int least, int most, int *value);
/* Prints "inksolid: SUBJECT: MESSAGE" as one line of standard error, whatever characters the subject holds. */
void complain(const char *subject, const char *message);

static inline bool refuse(const char *subject, const char *message)
{
    complain(subject, message);
    return false;
}

#endif
