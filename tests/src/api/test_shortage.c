/* Running out of memory and of disk. The sanitized build also shows that nothing leaks on the way out.
 * INKSOLID_FAILURES=N fails N allocations of each piece of work, in place of the few that there is time for. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <tiff.h>

#include "recon/multiview/logic/logic.h"
#include "tests/support/encode.h"
#include "tests/support/every_route.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/starve.h"
#include "tests/support/vector_files.h"
#include "vision/decode/decode.h"

enum { FEW = 2, ALL = 1000 };

/* The number of the allocation to fail in this round, spread evenly over `total`; 0 once the rounds are done. */
static long failure_in(int round, int rounds, long total)
{
    const char *asked = getenv("INKSOLID_FAILURES");
    long count = asked ? strtol(asked, NULL, 10) : rounds;
    count = count < total ? count : total;
    return round < count ? 1 + (2 * round + 1) * total / (2 * count) : 0;
}

static void check_out_of_memory(arena *memory, ink_status status, const ink_result *result, int which, long number)
{
    CHECK_THAT(status == INK_NO_MEMORY && strstr(ink_result_message(result), "out of memory"),
               "%d, allocation %ld: status %d, %s", which, number, status, ink_result_message(result));
}

static void starve_conversion(arena *memory, route way, starving kind, int rounds)
{
    route_input input = route_input_for(memory, way);
    starve_start(kind, 0);
    ink_result_free(route_convert(&input));
    long total = starve_stop();
    CHECK(total > 0);
    for (long round = 0, number; (number = failure_in((int)round, rounds, total)); round++) {
        starve_start(kind, number);
        ink_result *result = route_convert(&input);
        bool has_failed = starve_stop() >= number; /* the first run may have set up more */
        arena *scratch = arena_child(memory);
        if (result)
            adopt_result(scratch, result);
        if (has_failed)
            check_out_of_memory(memory, ink_result_status(result), result, (int)way, number);
        CHECK(ink_result_has_solid(result) != has_failed);
        arena_destroy(scratch);
    }
}

TEST(shortage_of_memory_ends_every_route_cleanly)
{
    for (route way = 0; way < ROUTES; way++)
        starve_conversion(memory, way, STARVE_C, FEW);
    for (long number = 1; number <= 2 * FEW; number++) {
        starve_start(STARVE_C, number);
        ink_result *result = ink_convert_file(SAVED_PLATE, NULL);
        starve_stop();
        ink_status status = ink_result_status(result);
        ink_result_free(result);
        CHECK_EQUAL(status, INK_NO_MEMORY);
    }
}

TEST(shortage_in_the_kernel_is_not_taken_for_a_bad_solid)
{
    starve_conversion(memory, ROUTE_SAVED, STARVE_CPP, 2 * FEW);
}

static bool are_equal(bytes a, bytes b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

/* The first output that needs the tree finds it, so its failures fall within that search. */
TEST(shortage_of_memory_spares_the_result_for_another_export)
{
    bytes file = route_input_for(memory, ROUTE_SVG).file;
    ink_result *fed = open_bytes(memory, file), *starved = open_bytes(memory, file);
    for (int output = 0; output < OUTPUTS; output++) {
        bytes wanted, made;
        starve_start(STARVE_C, 0);
        ink_status status = output_make(fed, output, &wanted);
        long total = starve_stop();
        CHECK_THAT(status == INK_OK && total > 0, "%d: %s", output, ink_result_message(fed));
        for (long round = 0, number; (number = failure_in((int)round, FEW, total)); round++) {
            starve_start(STARVE_C, number);
            status = output_make(starved, output, &made);
            starve_stop();
            check_out_of_memory(memory, status, starved, output, number);
            CHECK_EQUAL(made.size, 0);
        }
        CHECK_THAT(output_make(starved, output, &made) == INK_OK && are_equal(made, wanted), "output %d", output);
    }
}

TEST(shortage_of_memory_leaves_an_edited_part_as_it_was)
{
    bytes file = route_input_for(memory, ROUTE_SVG).file;
    ink_result *fed = open_bytes(memory, file), *starved = open_bytes(memory, file);
    CHECK(ink_result_edit(fed, NULL, 0, 1) == INK_OK && ink_result_edit(starved, NULL, 0, 1) == INK_OK);
    bytes before = export_of(memory, starved, "json");
    starve_start(STARVE_C, 0);
    ink_status status = ink_result_edit(fed, NULL, 0, 5);
    long total = starve_stop();
    CHECK(status == INK_OK && ink_result_volume(fed) != ink_result_volume(starved));
    for (long round = 0, number; (number = failure_in((int)round, 2 * FEW, total)); round++) {
        starve_start(STARVE_C, number);
        status = ink_result_edit(starved, NULL, 0, 5);
        starve_stop();
        check_out_of_memory(memory, status, starved, 0, number);
    }
    CHECK(are_equal(export_of(memory, starved, "json"), before));
    CHECK(ink_result_edit(starved, NULL, 0, 5) == INK_OK);
    CHECK(are_equal(export_of(memory, starved, "json"), export_of(memory, fed, "json")));
}

/* Returns how many allocations it made. */
static long starved_work(arena *memory, void (*work)(arena *, void *), void *context, starving kind, long number)
{
    arena *scratch = arena_child(memory);
    starve_start(kind, number);
    fault failure = arena_guard(scratch, work, context);
    long total = starve_stop();
    arena_destroy(scratch);
    CHECK_THAT(failure.kind == (number ? FAULT_MEMORY : FAULT_NONE), "allocation %ld: %s", number, failure.message);
    return total;
}

static void starve_work(arena *memory, void (*work)(arena *, void *), void *context, starving kind)
{
    long total = starved_work(memory, work, context, kind, 0);
    CHECK(total > 0);
    for (long round = 0, number; (number = failure_in((int)round, ALL, total)); round++)
        starved_work(memory, work, context, kind, number);
}

static void decode(arena *memory, void *context)
{
    const bytes *file = context;
    decode_picture(memory, (file_contents){(const uint8_t *)file->data, file->size});
}

TEST(shortage_of_memory_ends_every_decoder_cleanly)
{
    image picture = image_create(memory, 120, 100);
    encoding turned = {.orientation = 6};
    bytes files[] = {encode_png(memory, picture, turned),
                     encode_jpeg(memory, picture, turned),
                     encode_tiff(memory, picture, (encoding){.colour = true, .compression = COMPRESSION_LZW}),
                     encode_webp(memory, picture, turned),
                     encode_gif(memory, picture, turned),
                     encode_pdf(memory, picture, 0),
                     file_read(memory, "tests/vision/decode/turned.heic")};
    for (int i = 0; i < COUNT_OF(files); i++)
        starve_work(memory, decode, &files[i], STARVE_C);
}

/* Four pigeons do not fit into three holes. */
static void place_pigeons(arena *memory, void *unused)
{
    enum { HOLES = 3 };
    (void)unused;
    double budget = 1e6;
    logic *formula = logic_create(memory, &budget);
    int sits[HOLES + 1][HOLES];
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        for (int hole = 0; hole < HOLES; hole++) {
            sits[pigeon][hole] = logic_variable(formula);
            for (int other = 0; other < pigeon; other++)
                logic_require(formula, (int[]){-sits[pigeon][hole], -sits[other][hole]}, 2);
        }
        logic_require(formula, sits[pigeon], HOLES);
        CHECK(logic_solve(formula, (int_list){0}) == (pigeon < HOLES ? VERDICT_POSSIBLE : VERDICT_IMPOSSIBLE));
    }
}

TEST(shortage_in_the_sat_solver_throws_nothing_at_the_caller)
{
    starve_work(memory, place_pigeons, NULL, STARVE_CPP);
    starve_work(memory, place_pigeons, NULL, STARVE_C);
}

static void hide_failure(arena *memory, void *unused)
{
    (void)memory, (void)unused;
    errno = ENOMEM;
}

TEST(shortage_that_a_library_hides_counts_only_if_memory_is_scarce)
{
    starve_work(memory, hide_failure, NULL, STARVE_C);
}

TEST(shortage_of_disk_loses_nothing_and_leaves_nothing)
{
    static const struct {
        ink_status (*save)(ink_result *, const char *, bool);
        const char *name;
    } WAYS[] = {
        {ink_result_save, "a.step"}, {ink_result_save_wireframe, "b.obj"}, {ink_result_save_explanation, "c.txt"}};
    ink_result *result = open_bytes(memory, route_input_for(memory, ROUTE_SVG).file);
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "a.step", file_of(memory, "old"));
    for (int i = 0; i < 2 * COUNT_OF(WAYS); i++) {
        starve_disk(i % 2 ? 100 : 0);
        ink_status status = WAYS[i / 2].save(result, arena_printf(memory, "%s/%s", folder, WAYS[i / 2].name), i < 4);
        starve_disk(-1);
        CHECK(status == INK_CANNOT_WRITE && strstr(ink_result_message(result), "No space left"));
    }
    const char *path = arena_printf(memory, "%s/a.step", folder);
    CHECK(strcmp(names_in(memory, folder), "a.step ") == 0 && strcmp(file_read(memory, path).data, "old") == 0);
    CHECK(ink_result_save(result, path, true) == INK_OK && !*ink_result_message(result));
    CHECK(are_equal(file_read(memory, path), export_of(memory, result, "step")));
    outcome ran = run_in(memory, folder_with_plate(memory), "ln -s /dev/full d.svg && inksolid plate.json -o d.svg");
    CHECK(ran.code == 2 && strstr(ran.errors, "d.svg: cannot write the file: No space left"));
}
