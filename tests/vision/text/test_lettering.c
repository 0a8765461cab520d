/* Finding, wiping and reading the lettering of scans, and the figures on pictorial sketches. */
#include <pthread.h>
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/penned.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"
#include "vision/decode/exif.h"
#include "vision/page/filters.h"
#include "vision/text/lettering.h"

enum { HEIGHT = 28 };

typedef struct {
    image darkness, mask;
} scanned;

static scanned scanned_from(arena *memory, image picture)
{
    scanned ink = {image_inverted(memory, picture), image_create(memory, picture.width, picture.height)};
    for (size_t i = 0; i < image_area(picture); i++)
        ink.mask.pixels[i] = ink.darkness.pixels[i] > 110;
    return ink;
}

static scanned scan_of(arena *memory, canvas page)
{
    return scanned_from(memory, page_as_image(memory, page));
}

static const sheet_text *text_saying(arena *memory, const lettering *found, const char *wanted)
{
    const char *others = "";
    EACH (sheet_text, text, found->texts) {
        if (strcmp(text->text, wanted) == 0)
            return text;
        others = arena_printf(memory, "%s [%s]", others, text->text);
    }
    arena_fail(memory, FAULT_INPUT, "no text says %s, among%s", wanted, others);
}

/* Pixels that are ink in the first and not in the second. */
static int ink_beyond(image mask, image other)
{
    int count = 0;
    for (size_t i = 0; i < image_area(mask); i++)
        count += mask.pixels[i] && !other.pixels[i];
    return count;
}

static canvas titled_page(arena *memory)
{
    canvas page = canvas_create(memory, PAGE_WIDTH, PAGE_HEIGHT);
    page_text(page, (vec2){700, 760}, HEIGHT, 0, "DWG NO: D-6919");
    page_text(page, (vec2){700, 830}, HEIGHT, 0, "MATERIAL: BRASS");
    return page;
}

static void page_circle(canvas page, vec2 centre, double radius)
{
    for (int step = 0; step < 36; step++) {
        vec2 from = v2_step(centre, v2_polar(step * PI / 18), radius),
             to = v2_step(centre, v2_polar((step + 1) * PI / 18), radius);
        page_line(page, from.x, from.y, to.x, to.y);
    }
}

TEST(lettering_is_read_at_any_angle_and_wiped)
{
    static const struct {
        const char *penned, *read;
        double degrees;
    } FIGURES[] = {{"55", "55", 0},     {"90", "90", 90}, {"12.75", "12.75", 0},   {"38,4", "38,4", 90},
                   {"@26", "Ø26", 35},  {"R8", "R8", 0},  {"M12", "M12", 0},       {"3/8\"", "3/8\"", 0},
                   {"246", "246", -50}, {"6", "6", 90},   {"B-1081", "B-1081", 0}, {"105", "105", 15}};
    canvas page = titled_page(memory);
    for (int i = 0, row = 0; i < COUNT_OF(FIGURES); row = ++i / 4)
        page_text(page, (vec2){150 + 250 * (i % 4), 120 + 200 * row}, HEIGHT, FIGURES[i].degrees, FIGURES[i].penned);
    scanned ink = scan_of(memory, page);
    lettering found = lettering_read(memory, ink.darkness, ink.mask);
    for (int i = 0, row = 0; i < COUNT_OF(FIGURES); row = ++i / 4) {
        const sheet_text *text = text_saying(memory, &found, FIGURES[i].read);
        CHECK_NEAR(v2_distance(text->centre, (vec2){150 + 250 * (i % 4), -120 - 200 * row}), 0, HEIGHT / 4.0);
        CHECK_NEAR(text->angle / DEGREE, FIGURES[i].degrees, 4);
        CHECK_NEAR(text->height, 1.11 * HEIGHT, 4); /* with its pen */
    }
    text_saying(memory, &found, "DWG NO: D-6919");
    CHECK(found.texts.count == COUNT_OF(FIGURES) + 2 && !found.quarter_turns && !found.note);
    CHECK_EQUAL(ink_beyond(ink.mask, image_create(memory, PAGE_WIDTH, PAGE_HEIGHT)), 0);
}

TEST(lettering_tells_how_the_sheet_lies)
{
    static const int TURNED_CLOCKWISE[] = {1, 6, 3, 8}; /* as EXIF orientations */
    canvas page = titled_page(memory);
    page_text(page, (vec2){200, 200}, HEIGHT, 90, "90");
    image upright = page_as_image(memory, page);
    for (int turns = 0; turns < 4; turns++) {
        scanned ink = scanned_from(memory, exif_turn_upright(memory, upright, TURNED_CLOCKWISE[turns]));
        lettering found = lettering_read(memory, ink.darkness, ink.mask);
        CHECK_EQUAL(found.quarter_turns, turns);
        text_saying(memory, &found, "90");
        text_saying(memory, &found, "DWG NO: D-6919");
    }
}

static void draw_lookalikes(canvas page)
{
    for (int i = 0; i < 5; i++) {
        page_circle(page, (vec2){100 + 40 * i, 400}, HEIGHT / 2.0);
        for (int column = 0; column < 3; column++)
            page_line(page, 500 + 14 * column, 350 + 42 * i, 500 + 14 * column, 350 + 42 * i + HEIGHT);
        page_line(page, 600 + 40 * i, 400, 628 + 40 * i, 400);
        page_line(page, 614 + 40 * i, 400, 614 + 40 * i, 400 + HEIGHT);
        canvas_line(page, (segment){{900, 400}, {928, 394 + 3 * i}}, 3, INK);
    }
    page_line(page, 100, 200 + HEIGHT / 2.0 + 2, 400, 200 + HEIGHT / 2.0 + 2);
    page_line(page, 700, 100, 700, 300);
}

TEST(lettering_leaves_lines_dashes_circles_and_arrowheads)
{
    canvas lines = canvas_create(memory, PAGE_WIDTH, PAGE_HEIGHT), page = titled_page(memory);
    draw_lookalikes(lines);
    draw_lookalikes(page);
    page_text(page, (vec2){250, 200}, HEIGHT, 0, "365");
    page_text(page, (vec2){700, 200}, HEIGHT, 0, "284");
    scanned ink = scan_of(memory, page), bare = scan_of(memory, lines);
    lettering found = lettering_read(memory, ink.darkness, ink.mask);
    text_saying(memory, &found, "365");
    text_saying(memory, &found, "284");
    CHECK_EQUAL(found.texts.count, 4);
    CHECK_EQUAL(ink_beyond(bare.mask, ink.mask), 0);
    CHECK_NEAR(ink_beyond(ink.mask, bare.mask), 0, 2 * HEIGHT);
}

TEST(lettering_joins_stacked_fractions_and_allowances)
{
    canvas page = titled_page(memory);
    page_text(page, (vec2){200, 200}, HEIGHT, 0, "2");
    page_text(page, (vec2){238, 182}, 0.75 * HEIGHT, 0, "3");
    page_line(page, 222, 200, 254, 200);
    page_text(page, (vec2){238, 218}, 0.75 * HEIGHT, 0, "16");
    page_text(page, (vec2){500, 200}, HEIGHT, 0, "48");
    page_text(page, (vec2){565, 183}, 0.75 * HEIGHT, 0, "+0.2");
    page_text(page, (vec2){565, 217}, 0.75 * HEIGHT, 0, "-0.3");
    scanned ink = scan_of(memory, page);
    lettering found = lettering_read(memory, ink.darkness, ink.mask);
    text_saying(memory, &found, "2 3/16");
    text_saying(memory, &found, "48 +0.2/-0.3");
    CHECK_EQUAL(ink_beyond(ink.mask, image_create(memory, PAGE_WIDTH, PAGE_HEIGHT)), 0);
}

typedef struct {
    scanned ink;
    arena *memory;
    lettering found;
} reading_job;

static void read_guarded(arena *memory, void *context)
{
    reading_job *job = context;
    job->found = lettering_read(memory, job->ink.darkness, job->ink.mask);
}

static void *read_in_thread(void *context)
{
    arena_guard(((reading_job *)context)->memory, read_guarded, context);
    return NULL;
}

static void release_arena(void *memory)
{
    arena_destroy(memory);
}

TEST(lettering_is_read_by_two_threads_at_once)
{
    reading_job jobs[2];
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        jobs[i] = (reading_job){.ink = scan_of(memory, titled_page(memory)),
                                .memory = arena_adopt(memory, arena_create(), release_arena)};
    for (int i = 0; i < 2; i++)
        CHECK(pthread_create(&threads[i], NULL, read_in_thread, &jobs[i]) == 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < 2; i++)
        text_saying(memory, &jobs[i].found, "DWG NO: D-6919");
}

/* The bracket, which is 80 by 60 by 50, with figures for those and for its wall of 25. An empty one has no line. */
static canvas dimensioned_bracket(arena *memory, const char *const figures[4], bool is_broken)
{
    static const vec3 FROM[] = {{{0, 0, 0}}, {{80, 0, 0}}, {{0, 0, 0}}, {{0, 60, 50}}};
    static const vec3 TO[] = {{{80, 0, 0}}, {{80, 60, 0}}, {{0, 0, 50}}, {{25, 60, 50}}};
    static const vec3 OUT[] = {{{0, -12, 0}}, {{12, 0, 0}}, {{-12, 0, 0}}, {{0, 12, 0}}};
    canvas page = blank_page(memory);
    solid part = part_bracket(memory);
    camera view = view_from(32, 27);
    placement where = sketch_on(memory, page, &part, (sketch_style){.view = view, .hand_noise = 2, .seed = 2});
    for (int i = 0; i < 4 && *figures[i]; i++) {
        vec2 tips[2];
        for (int end = 0; end < 2; end++)
            tips[end] = placement_to_pixels(where, camera_project(&view, v3_add(end ? TO[i] : FROM[i], OUT[i])));
        vec2 middle = v2_mix(tips[0], tips[1], 0.5), along = v2_unit(v2_sub(tips[1], tips[0]));
        for (int end = 0; end < 2; end++) {
            vec2 corner = placement_to_pixels(where, camera_project(&view, end ? TO[i] : FROM[i]));
            vec2 in = v2_scale(along, end ? -1 : 1);
            canvas_line(page, (segment){v2_mix(corner, tips[end], 0.15), v2_mix(corner, tips[end], 1.15)}, 2, INK);
            canvas_line(page, (segment){tips[end], v2_step(middle, in, is_broken ? -28 : 0)}, 2, INK);
            for (int barb = -2; barb <= 2; barb++)
                canvas_line(page, (segment){tips[end], v2_step(v2_step(tips[end], in, 20), v2_left(in), 2.2 * barb)}, 2,
                            INK);
        }
        page_text(page, v2_step(middle, v2_left(along), is_broken ? 0 : -20), 20,
                  is_broken ? 0 : -v2_angle(along) / DEGREE, figures[i]);
    }
    return page;
}

static void check_extents(arena *memory, const model *found, vec3 wanted, double tolerance)
{
    CHECK_THAT(found->sized_by, "no figures were used");
    for (int axis = 0; axis < AXES; axis++)
        CHECK_NEAR(model_extents(found).at[axis], wanted.at[axis], tolerance);
}

TEST(figures_on_a_sketch_make_their_lengths_exact)
{
    model found = convert_page(memory, dimensioned_bracket(memory, (const char *[]){"162", "118", "100", "48"}, false));
    CHECK_EQUAL(found.status, MODEL_OK);
    check_extents(memory, &found, (vec3){{162, 118, 100}}, 1e-6);
    int on_wall = 0;
    EACH (vec3, vertex, found.body.vertices)
        on_wall += fabs(vertex->at[AXIS_X] - 48) < 1e-6;
    CHECK_EQUAL(on_wall, 4);
}

TEST(figures_on_a_sketch_may_be_inches_in_a_gap_of_their_line)
{
    model found = convert_page(memory, dimensioned_bracket(memory, (const char *[]){"8\"", "6\"", "5\"", ""}, true));
    check_extents(memory, &found, (vec3){{203.2, 152.4, 127}}, 1e-6);
}

TEST(figures_on_a_sketch_that_disagree_are_doubts)
{
    const char *folder = scratch_folder(memory);
    canvas page = dimensioned_bracket(memory, (const char *[]){"80", "60", "95", ""}, false);
    put_file(memory, folder, "in.png", page_as_png(memory, page));
    outcome run = run_in(memory, folder, "inksolid in.png -o a.json");
    CHECK_EQUAL(run.code, 3);
    CHECK(strstr(run.output, "80.0 x 60.0 x ") && strstr(run.output, "from the written dimensions"));
    CHECK(strstr(run.errors, "disagrees with the others"));
    CHECK(strstr(run_in(memory, folder, "inksolid a.json -o a.stl").errors, "disagrees with the others"));
    run = run_in(memory, folder, "inksolid in.png --width 40 -o a.stl");
    CHECK(run.code == 0 && strstr(run.output, "40.0 x "));
}

TEST(figures_go_unread_with_a_note_if_tesseract_lacks_its_data)
{
    const char *folder = scratch_folder(memory);
    canvas page = dimensioned_bracket(memory, (const char *[]){"80", "60", "50", ""}, false);
    put_file(memory, folder, "in.png", page_as_png(memory, page));
    outcome run = run_in(memory, folder, "TESSDATA_PREFIX=. inksolid in.png");
    CHECK(run.code == 3 && strstr(run.errors, "no figure could be read on the dimension line"));
    CHECK(strstr(run.output, "tesseract-ocr-eng") && strstr(run.output, "no size was given"));
}

TEST(lettering_is_not_loaded_for_a_sketch_without_figures)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "in.png",
             page_as_png(memory, dimensioned_bracket(memory, (const char *[]){" ", " ", "", ""}, false)));
    outcome run =
        run_in(memory, folder, "LD_DEBUG=files inksolid in.png 2>&1 | grep -o 'libpotrace\\|libtesseract' | sort -u");
    CHECK(strcmp(run.output, "libpotrace\n") == 0);
}
