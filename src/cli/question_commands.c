#include "src/cli/question_commands.h"

#include <stdio.h>

static int ask(const arguments *given, ink_result *result)
{
    const char *answer;
    if (ink_result_ask(result, given->expression, &answer) != INK_OK) {
        complain(NULL, ink_result_message(result));
        return EXIT_ERROR;
    }
    (void)puts(answer);
    return EXIT_MATCHED;
}

/* The exit code is that of the conversion. */
static int explain(const arguments *given, ink_result *result, int number)
{
    ink_status status = ink_result_status(result);
    int code = status == INK_OK ? EXIT_MATCHED : status == INK_IN_DOUBT ? EXIT_IN_DOUBT : EXIT_NO_SOLID;
    if (given->quiet && given->output_count)
        return code;
    const void *text;
    size_t size;
    if (ink_result_export_explanation(result, "txt", &text, &size) != INK_OK) {
        complain(given->drawing, ink_result_message(result));
        return EXIT_ERROR;
    }
    if (number)
        printf("%s%s %d\n", number > 1 ? "\n" : "", ink_result_is_from_views(result) ? "Solution" : "Sketch", number);
    (void)fwrite(text, 1, size, stdout);
    return code;
}

int questions_answer(const arguments *given, ink_result *result, int number)
{
    return given->command == COMMAND_ASK ? ask(given, result) : explain(given, result, number);
}
