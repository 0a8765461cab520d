/* The library as a guest in another program: its threads, its locale and its standard streams. */
#include <ctype.h>
#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/every_route.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"

/* It has a decimal comma, and its i and I are different letters. */
#define TURKISH "tr_TR.ISO-8859-9"

typedef struct {
    const route_input *inputs;
    route end; /* the first that is left out */
    arena *memory;
    bytes said[ROUTES];
    fault failure;
} transcript;

static void release_arena(void *memory)
{
    arena_destroy(memory);
}

static void transcribe(arena *memory, void *context)
{
    transcript *job = context;
    for (route way = 0; way < job->end; way++) {
        ink_result *result = adopt_result(memory, route_convert(&job->inputs[way]));
        CHECK_THAT(ink_result_status(result) == INK_OK, "route %d: %s%s", way, ink_result_message(result),
                   ink_result_doubt(result, 0));
        CHECK_THAT(way != ROUTE_SCAN || strcmp(ink_result_number(result), "D-6919") == 0, "the lettering was not read");
        bytes *said = &job->said[way], made;
        said->memory = memory;
        bytes_printf(said, "%s", ink_result_summary(result));
        CHECK(way != ROUTE_SAVED || ink_result_edit(result, NULL, 0, 0.4) == INK_OK);
        for (int output = 0; output < (way == ROUTE_SVG ? OUTPUTS : OUTPUT_JSON + 1); output++) {
            CHECK_THAT(output_make(result, output, &made) == INK_OK, "route %d, output %d: %s", way, output,
                       ink_result_message(result));
            bytes_add(said, made.data, made.size);
        }
    }
}

static void *transcribe_alone(void *context)
{
    transcript *job = context;
    job->failure = arena_guard(job->memory, transcribe, job);
    return NULL;
}

/* Returns what the two threads printed. */
static bytes transcribe_in_two_threads(arena *memory, transcript jobs[2])
{
    const char *path = arena_printf(memory, "%s/printed", scratch_folder(memory));
    int file = open(path, O_WRONLY | O_CREAT, 0600), output = dup(STDOUT_FILENO), errors = dup(STDERR_FILENO);
    CHECK(file >= 0 && output >= 0 && errors >= 0);
    dup2(file, STDOUT_FILENO);
    dup2(file, STDERR_FILENO);
    pthread_t other;
    bool has_started = pthread_create(&other, NULL, transcribe_alone, &jobs[1]) == 0;
    transcribe_alone(&jobs[0]);
    if (has_started)
        pthread_join(other, NULL);
    (void)fflush(NULL);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    close(file), close(output), close(errors);
    CHECK(has_started);
    return file_read(memory, path);
}

static bool is_turkish(void)
{
    char number[8];
    (void)snprintf(number, sizeof number, "%.1f", 1.5);
    return strcmp(number, "1,5") == 0 && toupper('i') != 'I';
}

static void leave_locale(void *unused)
{
    (void)unused;
    (void)setlocale(LC_ALL, "C");
}

/* Until the arena goes. The locale is compiled here, so that the machine need not have it. */
static void enter_turkish_locale(arena *memory)
{
    const char *folder = scratch_folder(memory);
    outcome made = run_in(memory, folder, "localedef -i tr_TR -f ISO-8859-9 ./" TURKISH);
    CHECK_THAT(made.code == 0, "localedef failed; is the package locales installed? %s", made.errors);
    arena_adopt(memory, memory, leave_locale);
    setenv("LOCPATH", folder, 1);
    (void)setlocale(LC_ALL, TURKISH);
    unsetenv("LOCPATH");
    CHECK(is_turkish());
}

static void count_stage(void *counts, const ink_stage *stage)
{
    (void)stage;
    ((int *)counts)[is_turkish()]++;
}

static void check_locale_is_handed_back(arena *memory, route_input input)
{
    int stages[2] = {0};
    input.options.on_stage = count_stage;
    input.options.context = stages;
    ink_result *result = adopt_result(memory, route_convert(&input));
    CHECK(stages[true] > 0 && stages[false] == 0 && strstr(ink_result_summary(result), "60.5"));
    CHECK(ink_result_save(result, "nowhere/part.svg", true) == INK_CANNOT_WRITE && is_turkish());
    CHECK(ink_page_count((ink_source){.data = input.file.data, .size = input.file.size}) == 1 && is_turkish());
}

TEST(two_threads_in_a_turkish_locale_write_the_same_bytes_and_print_nothing)
{
    route_input inputs[ROUTES];
    for (route way = 0; way < ROUTES; way++)
        inputs[way] = route_input_for(memory, way);
    transcript plain = {.inputs = inputs, .end = ROUTES}, jobs[2];
    transcribe(memory, &plain);
    for (int i = 0; i < COUNT_OF(jobs); i++)
        jobs[i] = (transcript){.inputs = inputs,
                               .end = i ? ROUTE_SVG : ROUTES,
                               .memory = arena_adopt(memory, arena_create(), release_arena)};
    enter_turkish_locale(memory);
    bytes printed = transcribe_in_two_threads(memory, jobs);
    CHECK_THAT(printed.size == 0, "%s", printed.data);
    for (const transcript *job = jobs; job < jobs + COUNT_OF(jobs); job++) {
        CHECK_THAT(!job->failure.kind, "%s", job->failure.message);
        for (route way = 0; way < job->end; way++)
            CHECK_THAT(job->said[way].size == plain.said[way].size &&
                           memcmp(job->said[way].data, plain.said[way].data, plain.said[way].size) == 0,
                       "route %d differs", way);
    }
    check_locale_is_handed_back(memory, inputs[ROUTE_SVG]);
}
