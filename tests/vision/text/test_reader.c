/* The trained reader, on a hand that it never saw, and the search for spellings. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/penned.h"
#include "tests/support/sketch.h"
#include "vision/text/reader/read_line.h"
#include "vision/text/reader/usage.h"

static const vec2 MIDDLE = {200, 200};
static const double HEIGHT = 30;

static text_readings read_written(arena *memory, const char *text, double degrees, segment across)
{
    canvas page = canvas_create(memory, 400, 400);
    page_text(page, MIDDLE, HEIGHT, degrees, text);
    if (segment_length(across) > 0)
        canvas_line(page, across, 2.5, INK);
    image darkness = page_as_image(memory, page);
    for (size_t i = 0; i < image_area(darkness); i++)
        darkness.pixels[i] = UINT8_MAX - darkness.pixels[i];
    segment_list strokes = penned_strokes(memory, (vec2){0, 0}, (vec2){HEIGHT, 0}, (vec2){0, HEIGHT}, text);
    double half = 0;
    EACH (segment, stroke, strokes)
        half = greater(half, greater(stroke->from.x, stroke->to.x));
    return line_read(memory, reader_load(memory), darkness,
                     (text_place){MIDDLE, v2_polar(-degrees * DEGREE), 2 * half + 3, HEIGHT + 3, 0, 1}, MOST_LOOKS);
}

static void check_reads(arena *memory, text_readings found, const char *wanted)
{
    CHECK_THAT(!strcmp(found.at[0].text, wanted), "read \"%s\" for \"%s\"", found.at[0].text, wanted);
    for (int i = 1; i < found.count; i++)
        CHECK(found.at[i].chance <= found.at[i - 1].chance);
}

TEST(reader_reads_figures_signs_and_words_at_any_angle)
{
    static const char *const TEXTS[][2] = {{"147", "147"},     {"93.5", "93.5"},   {"6,25", "6,25"},
                                           {"4x @8", "4X Ø8"}, {"R20", "R20"},     {"M10", "M10"},
                                           {"T=6", "T=6"},     {"5 THK", "5 THK"}, {"1 3/8\"", "1 3/8\""}};
    CHECK(reader_weights_fit());
    for (int i = 0; i < COUNT_OF(TEXTS); i++)
        check_reads(memory, read_written(memory, TEXTS[i][0], 40 * i, (segment){0}), TEXTS[i][1]);
}

TEST(reader_reads_a_figure_that_touches_a_line_or_is_crossed_by_one)
{
    check_reads(memory, read_written(memory, "258", 0, (segment){{0, 215}, {400, 216}}), "258");
    check_reads(memory, read_written(memory, "258", 0, (segment){{120, 300}, {280, 100}}), "258");
}

/* One frame for each character, which has this chance beside its rival. An underscore is the blank. */
static text_readings spelled(arena *memory, const char *characters, const char *rivals, float chance)
{
    frame_list frames = {0};
    for (size_t i = 0; characters[i]; i++) {
        frame next = {{0}};
        next.of[strcspn(READER_CHARACTERS, (char[]){characters[i], 0})] += chance;
        next.of[strcspn(READER_CHARACTERS, (char[]){rivals[i], 0})] += 1 - chance;
        PUSH(memory, frames, next);
    }
    return frames_spell(memory, frames);
}

TEST(reader_spellings_are_ranked_and_repeats_need_a_blank)
{
    text_readings found = spelled(memory, "11_6", "77_6", 0.75F);
    check_reads(memory, found, "16");
    CHECK_NEAR(found.at[0].chance, 0.5625, 1e-6);
    CHECK_EQUAL(found.count, 4);
    check_reads(memory, spelled(memory, "1_1", "1_1", 1), "11");
}

TEST(reader_spellings_favour_what_drawings_say)
{
    check_reads(memory, spelled(memory, "5O", "50", 0.8F), "50");
    check_reads(memory, spelled(memory, "012", "@12", 0.8F), "Ø12");
    check_reads(memory, spelled(memory, "3THIEK", "3THICK", 0.8F), "3THICK");
    CHECK(!strcmp(usage_text(memory, "1 2 MMTHICK"), "12 MM THICK"));
    CHECK(!strcmp(usage_text(memory, "@ 1 1/2"), "Ø1 1/2"));
    CHECK(!strcmp(usage_text(memory, "213/16"), "2 13/16"));
    CHECK(!strcmp(usage_text(memory, "13/16"), "13/16"));
}
