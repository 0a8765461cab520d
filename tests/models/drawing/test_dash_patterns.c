#include <string.h>

#include "models/drawing/dash_patterns.h"
#include "tests/support/harness.h"

static const dash_noise EXACT = {0.01, 0.1, 0}, ROUGH = {0.4, 0.5, 2};

/* Ink and gap in turn, up to a zero. Every end is free. */
static ink_track track_of(arena *memory, const double *lengths)
{
    ink_track runs = {0};
    double at = 0;
    for (int i = 0; lengths[i] > 0; at += lengths[i++])
        if (i % 2 == 0)
            PUSH(memory, runs, (ink_run){at, at + lengths[i], .is_free = {true, true}});
    return runs;
}

#define TRACK(...) track_of(memory, (const double[]){__VA_ARGS__, 0})

/* A letter for each run of the first track, and a bar between stretches. */
static void check_read(arena *memory, const ink_track *tracks, int count, dash_noise noise, const char *wanted)
{
    dash_model model = dashes_learn(memory, tracks, count, noise);
    dash_stretches stretches = dashes_detect(memory, &model, tracks[0]);
    const char *found = "";
    EACH (dash_stretch, stretch, stretches)
        for (int i = stretch->first; i <= stretch->last; i++)
            found = arena_printf(memory, "%s%s%c", found, i && i == stretch->first ? "|" : "", "sdc"[stretch->pattern]);
    CHECK_THAT(!strcmp(found, wanted), "read as %s, not %s", found, wanted);
}

static void check_alone(arena *memory, ink_track track, dash_noise noise, const char *wanted)
{
    check_read(memory, &track, 1, noise, wanted);
}

TEST(the_dash_detector_finds_where_a_line_turns_dashed)
{
    check_alone(memory, TRACK(40, 1, 3, 1, 3, 1, 3, 1, 3, 1, 2), EXACT, "s|ddddd");
    check_alone(memory, TRACK(40, 1.2, 3.3, 0.8, 2.6, 1.1, 3, 0.9, 3.4, 1.3, 2), ROUGH, "s|ddddd");
}

TEST(the_dash_detector_finds_chain_lines_with_one_dot_or_two)
{
    check_alone(memory, TRACK(12, 1, 2, 1, 12, 1, 2, 1, 12, 1, 1), EXACT, "cccccc");
    check_alone(memory, TRACK(12, 1, 1, 1, 1, 1, 12, 1, 1, 1, 1, 1, 12), EXACT, "ccccccc");
    check_alone(memory, TRACK(11, 1.2, 1.6, 0.9, 13), ROUGH, "ccc");
}

TEST(the_dash_detector_takes_no_clipped_dash_for_a_dot)
{
    check_alone(memory, TRACK(3, 1, 3, 1, 3, 1, 1, 1, 3, 1, 3, 1, 3), EXACT, "ddddddd");
}

TEST(the_dash_detector_needs_more_dashes_where_there_is_more_noise)
{
    check_alone(memory, TRACK(3, 1, 3, 1, 3), EXACT, "ddd");
    check_alone(memory, TRACK(3, 1, 3, 1, 3), ROUGH, "s|s|s");
    check_alone(memory, TRACK(30, 0.3, 20), ROUGH, "ss");
}

TEST(the_dash_detector_reads_one_gap_by_the_styles_of_other_lines)
{
    ink_track tracks[] = {TRACK(9, 4, 8), TRACK(3, 1, 3, 1, 3, 1, 3, 1, 3), TRACK(9, 4, 9, 4, 9, 4, 9, 4, 9)};
    check_read(memory, tracks, 2, EXACT, "s|s");
    check_read(memory, tracks, 3, EXACT, "dd");
}
