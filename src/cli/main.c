#include <ctype.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "src/batch/job.h"
#include "src/cli/arguments.h"
#include "src/cli/batch_command.h"
#include "src/cli/question_commands.h"
#include "src/cli/serve_command.h"
#include "src/cli/stages.h"
#include "src/cli/streams.h"
#include "src/cli/watchdog.h"
#include "src/modules/module.h"
#include "src/web/task.h"

static const char TIPS[] = " (see docs/user/drawing-tips.md)", SHEET_TIPS[] = " (see docs/user/sheets.md)";
static const char IS_DRAWING[] = "this is the drawing itself; choose another name";

/* Returns the suffix, which is empty if there was none. */
static const char *drop_suffix(char *name)
{
    char *dot = strrchr(name, '.');
    if (!dot || dot == name)
        return "";
    *dot = '\0';
    return dot + 1;
}

static void default_output(const char *drawing, const char *suffix, char *name, size_t size)
{
    const char *slash = strrchr(drawing, '/');
    (void)snprintf(name, size - strlen(suffix), "%s", slash ? slash + 1 : drawing);
    if (strcasecmp(drop_suffix(name), "gz") == 0)
        drop_suffix(name);
    memcpy(name + strlen(name), suffix, strlen(suffix) + 1);
}

/* One of several results has its number before the suffix. */
static const char *numbered(const char *path, int number, char name[PATH_MAX])
{
    const char *dot = strrchr(path, '.');
    return number && snprintf(name, PATH_MAX, "%.*s-%d%s", (int)(dot - path), path, number, dot) < PATH_MAX ? name
                                                                                                            : path;
}

static bool is_same_file(const char *path, const struct stat *file)
{
    struct stat other;
    return path && stat(path, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

static bool is_input(const arguments *given, const struct stat *file)
{
    for (int side = 0; side < INK_SIDES; side++)
        if (is_same_file(given->views[side].path, file))
            return true;
    return is_same_file(given->drawing, file);
}

/* What one of several results is called. */
static const char *noun(const arguments *given, const ink_result *result)
{
    if (given->has_pages)
        return given->options.all || given->options.solutions > 1 ? "result" : "page";
    return !ink_result_is_from_views(result) ? "sketch" : given->options.all ? "part" : "solution";
}

/* Refuses to write over the drawing, or over a file that the user did not name. */
static bool outputs_are_safe(const arguments *given, int number)
{
    struct stat drawing, output;
    if (stat(given->drawing, &drawing) != 0)
        return true; /* the conversion says why */
    for (int i = 0; i < given->output_count; i++) {
        char name[PATH_MAX];
        const char *path = numbered(given->outputs[i], number, name);
        if (stat(path, &output) != 0)
            continue;
        bool is_drawing = is_input(given, &output);
        if (is_drawing || !given->force) {
            complain(path,
                     is_drawing ? IS_DRAWING : "the file exists; replace it with --force, or name another with -o");
            return false;
        }
    }
    return true;
}

static int report(const arguments *given, const ink_result *result, int number)
{
    ink_status status = ink_result_status(result);
    char subject[PATH_MAX], message[PATH_MAX];
    (void)snprintf(subject, sizeof subject, "%s %d", noun(given, result), number);
    if (status != INK_OK && status != INK_IN_DOUBT) {
        (void)snprintf(message, sizeof message, "%s%s", ink_result_message(result),
                       status != INK_NO_SOLID             ? ""
                       : ink_result_is_from_views(result) ? SHEET_TIPS
                                                          : TIPS);
        complain(number ? subject : given->has_views ? NULL : given->drawing, message);
        return status == INK_NO_SOLID ? EXIT_NO_SOLID : EXIT_ERROR;
    }
    if (!given->quiet && number)
        printf("%c%s\n", toupper(*subject), subject + 1);
    if (!given->quiet)
        (void)fputs(ink_result_summary(result), stdout);
    (void)streams_flush();
    (void)snprintf(subject, sizeof subject, number ? "doubt in %s %d" : "doubt", noun(given, result), number);
    for (int i = 0; i < ink_result_doubt_count(result); i++)
        complain(subject, ink_result_doubt(result, i));
    return status == INK_IN_DOUBT ? EXIT_IN_DOUBT : EXIT_MATCHED;
}

/* One output that fails does not cost the others. */
static bool save_outputs(const arguments *given, ink_result *result, int number)
{
    bool all_saved = true;
    for (int i = 0; i < given->output_count; i++) {
        char name[PATH_MAX];
        const char *path = numbered(given->outputs[i], number, name);
        if (ink_format_needs_solid(path) && !ink_result_has_solid(result))
            continue;
        if ((given->command ? ink_result_save_explanation : ink_result_save)(result, path, given->force) != INK_OK) {
            complain(path, ink_result_message(result));
            all_saved = false;
        } else if (!given->quiet) {
            printf("Wrote:   %s\n", path);
        }
    }
    return all_saved;
}

/* Solutions share their views, and so their wireframe, which is written once. */
static bool save_wireframe(const arguments *given, ink_result *result, int number)
{
    bool is_shared = ink_result_is_from_views(result) && !given->options.all && !given->has_pages;
    if (!given->wireframe || (is_shared && number > 1))
        return true;
    char name[PATH_MAX];
    const char *path = numbered(given->wireframe, is_shared ? 0 : number, name);
    struct stat output;
    if (stat(path, &output) == 0 && is_input(given, &output)) {
        complain(path, IS_DRAWING);
        return false;
    }
    ink_status status = ink_result_save_wireframe(result, path, true);
    if (status != INK_OK && status != INK_NO_SOLID)
        complain(path, ink_result_message(result));
    if (status == INK_OK && !given->quiet)
        printf("Wrote:   %s\n", path);
    return status == INK_OK || status == INK_NO_SOLID;
}

static void complain_of(const arguments *given, const ink_result *result, int number)
{
    char subject[PATH_MAX];
    (void)snprintf(subject, sizeof subject, "%s %d", noun(given, result), number);
    complain(number ? subject : given->drawing, ink_result_message(result));
}

static bool print_tree(const arguments *given, ink_result *result, int number)
{
    const char *listing = ink_result_tree(result);
    if (*listing)
        printf("%s%s", given->quiet ? "" : "\n", listing);
    else
        complain_of(given, result, number);
    return *listing;
}

/* An edit that is refused leaves nothing written. */
static int deliver_sketch(const arguments *given, ink_result *result, int number)
{
    bool has_solid = ink_result_has_solid(result);
    if (has_solid && (given->setting_count || given->round_to > 0) &&
        ink_result_edit(result, given->settings, given->setting_count, given->round_to) != INK_OK) {
        complain_of(given, result, number);
        return EXIT_ERROR;
    }
    int code = report(given, result, number);
    if (!outputs_are_safe(given, number) || !save_outputs(given, result, number))
        code = EXIT_ERROR;
    if (!save_wireframe(given, result, number))
        code = EXIT_ERROR;
    return has_solid && given->tree && !print_tree(given, result, number) ? EXIT_ERROR : code;
}

static int deliver_answer(const arguments *given, ink_result *result, int number)
{
    int code = questions_answer(given, result, number);
    return code != EXIT_ERROR && outputs_are_safe(given, number) && save_outputs(given, result, number) ? code
                                                                                                        : EXIT_ERROR;
}

static int graver(int code, int other)
{
    static const int GRAVITY[] = {[EXIT_MATCHED] = 0, [EXIT_IN_DOUBT] = 1, [EXIT_NO_SOLID] = 2, [EXIT_ERROR] = 3};
    return GRAVITY[other] > GRAVITY[code] ? other : code;
}

/* The exit code is that of the sketch that fared worst. `first` is its number, or 0 if one alone is to have none. */
static int deliver(const arguments *given, ink_result *result, int first)
{
    int count = ink_result_sketch_count(result), worst = count ? EXIT_MATCHED : report(given, result, first);
    first = first ? first : count > 1;
    for (int sketch = 0; ink_result_select(result, sketch); sketch++)
        worst = graver(worst, (given->command ? deliver_answer : deliver_sketch)(given, result, first + sketch));
    return worst;
}

/* 1 for a pipe, which can be read only once. */
static int pages_to_convert(const arguments *given)
{
    struct stat file;
    if (given->command || given->has_views || given->options.page || stat(given->drawing, &file) != 0 ||
        !S_ISREG(file.st_mode))
        return 1;
    return ink_page_count_within((ink_source){.path = given->drawing}, given->options.limits);
}

static ink_result *convert(const arguments *given)
{
    watchdog_start(given->options.limits);
    ink_result *result = given->has_views ? ink_convert_views(given->views, &given->options)
                                          : ink_convert_file(given->drawing, &given->options);
    watchdog_stop();
    return result;
}

/* One at a time, so that a long file takes no more memory than its largest page. */
static int convert_pages(arguments *given, int pages)
{
    int worst = EXIT_MATCHED;
    for (int page = 1, number = 1; page <= pages; page++) {
        given->options.page = page;
        ink_result *result = convert(given);
        worst = graver(worst, deliver(given, result, number));
        number += ink_result_sketch_count(result) > 1 ? ink_result_sketch_count(result) : 1;
        ink_result_free(result);
    }
    return worst;
}

static int convert_one(const arguments *given)
{
    ink_result *result = convert(given);
    int code = deliver(given, result, 0);
    ink_result_free(result);
    return code;
}

static pool_bytes answer_as_worker(pool_bytes request)
{
    return is_task(request) ? task_answer(request) : job_answer(request);
}

static int run(int count, char **words)
{
    if (count == 2 && strcmp(words[1], POOL_WORKER_WORD) == 0)
        return pool_serve(answer_as_worker);
    if (count > 1 && strcmp(words[1], "serve") == 0)
        return serve_command(count - 1, words + 1);
    if (count > 1 && strcmp(words[1], "batch") == 0)
        return batch_command(count - 1, words + 1);
    arguments given;
    int code;
    if (!arguments_parse(count, words, &given, &code))
        return code;
    char name[PATH_MAX];
    if (given.output_count) {
        given.force = true;
    } else if (!given.tree && given.command == COMMAND_CONVERT) {
        default_output(given.drawing, given.options.trace ? ".traced.dxf" : ".step", name, sizeof name);
        given.outputs[given.output_count++] = name;
    }
    stage_log log;
    int pages = pages_to_convert(&given);
    if ((pages < 2 && !given.options.all && given.options.solutions < 2 && !outputs_are_safe(&given, 0)) ||
        !stage_log_open(&log, given.debug_folder, &given.options))
        return EXIT_ERROR;
    given.has_pages = pages > 1;
    code = given.has_pages ? convert_pages(&given, pages) : convert_one(&given);
    return stage_log_close(&log) ? code : EXIT_ERROR;
}

int main(int count, char **words)
{
    (void)signal(SIGXFSZ, SIG_IGN); /* a file past the user's limit is then an error like any other */
    int code = streams_reserve() ? run(count, words) : EXIT_ERROR;
    code = streams_flush() ? code : EXIT_ERROR;
    modules_wait();
    return code;
}
