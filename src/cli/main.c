#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "src/cli/arguments.h"
#include "src/cli/stages.h"

static void default_output(const char *drawing, char *name, size_t size)
{
    const char *slash = strrchr(drawing, '/'), *base = slash ? slash + 1 : drawing, *dot = strrchr(base, '.');
    (void)snprintf(name, size, "%.*s.step", (int)(dot && dot != base ? (size_t)(dot - base) : strlen(base)), base);
}

/* Refuses, before any work is done, to write over the drawing or over a file that the user did not name. */
static bool outputs_are_safe(const arguments *given)
{
    struct stat drawing, output;
    if (stat(given->drawing, &drawing) != 0)
        return true; /* the conversion says why */
    for (int i = 0; i < given->output_count; i++) {
        if (stat(given->outputs[i], &output) != 0)
            continue;
        bool is_drawing = output.st_dev == drawing.st_dev && output.st_ino == drawing.st_ino;
        if (is_drawing || !given->force) {
            complain(given->outputs[i], is_drawing
                                            ? "this is the drawing itself; choose another name"
                                            : "the file exists; replace it with --force, or name another with -o");
            return false;
        }
    }
    return true;
}

static int report(const arguments *given, const ink_result *result)
{
    ink_status status = ink_result_status(result);
    if (!ink_result_has_solid(result)) {
        complain(given->drawing, ink_result_message(result));
        return status == INK_NO_SOLID ? EXIT_NO_SOLID : EXIT_ERROR;
    }
    if (!given->quiet)
        (void)fputs(ink_result_summary(result), stdout);
    (void)fflush(stdout);
    for (int i = 0; i < ink_result_doubt_count(result); i++)
        complain("doubt", ink_result_doubt(result, i));
    return status == INK_IN_DOUBT ? EXIT_IN_DOUBT : EXIT_MATCHED;
}

/* One output that fails does not cost the others. */
static bool save_outputs(const arguments *given, ink_result *result)
{
    bool all_saved = true;
    for (int i = 0; i < given->output_count; i++) {
        const char *path = given->outputs[i];
        if (ink_format_needs_solid(path) && !ink_result_has_solid(result))
            continue;
        if (ink_result_save(result, path, given->force) != INK_OK) {
            complain(path, ink_result_message(result));
            all_saved = false;
        } else if (!given->quiet) {
            printf("Wrote:   %s\n", path);
        }
    }
    return all_saved;
}

int main(int count, char **words)
{
    (void)signal(SIGXFSZ, SIG_IGN); /* a file past the user's limit is then an error like any other */
    arguments given;
    int code;
    if (!arguments_parse(count, words, &given, &code))
        return code;
    char name[PATH_MAX];
    if (given.output_count) {
        given.force = true;
    } else {
        default_output(given.drawing, name, sizeof name);
        given.outputs[given.output_count++] = name;
    }
    stage_log log;
    if (!outputs_are_safe(&given) || !stage_log_open(&log, given.debug_folder, &given.options))
        return EXIT_ERROR;
    ink_result *result = ink_convert_file(given.drawing, &given.options);
    code = report(&given, result);
    if (code != EXIT_ERROR && !save_outputs(&given, result))
        code = EXIT_ERROR;
    ink_result_free(result);
    return stage_log_close(&log) ? code : EXIT_ERROR;
}
