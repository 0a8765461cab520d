#include "tests/support/harness.h"
#include "tests/support/sketch.h"
#include "vision/primitives/rounds/rounds.h"

/* The part of an upright ellipse between two angles. A hand makes it squarer than it should be. */
static void draw_rim(canvas page, vec2 centre, vec2 half, double from, double to)
{
    enum { STEPS = 80 };
    vec2 last = {0, 0};
    for (int i = 0; i <= STEPS; i++) {
        double angle = from + (to - from) * i / STEPS, swell = 1 + 0.1 * square(sin(2 * angle));
        vec2 at = {centre.x + swell * half.x * cos(angle), centre.y + swell * half.y * sin(angle)};
        if (i)
            page_line(page, last.x, last.y, at.x, at.y);
        last = at;
    }
}

TEST(a_cylinder_is_found_though_the_hand_misses_its_rims_and_sides)
{
    for (int turn = -1; turn <= 1; turn++) {
        canvas page = blank_page(memory);
        double drop = 8 * turn;
        draw_rim(page, (vec2){850, 450}, (vec2){80, 190}, 0, 2 * PI);
        draw_rim(page, (vec2){250, 450 + drop}, (vec2){70, 172}, PI / 2, 3 * PI / 2);
        page_line(page, 850, 260, 550, 258 + drop);
        page_line(page, 550, 258 + drop, 250, 278 + drop);
        page_line(page, 850, 640, 250, 622 + drop);
        figure found = find_figure(memory, page);
        tracing traced = figure_trace(memory, &found);
        round_marks marks = rounds_take(memory, &found, &traced.centres, 0.004).marks;
        CHECK_EQUAL(marks.count, 1);
        CHECK_EQUAL(marks.at->kind, MARK_TURNED);
    }
}

TEST(a_long_freehand_curve_that_is_in_no_mark_is_reported)
{
    canvas page = blank_page(memory);
    for (int x = 200; x < 900; x += 5)
        page_line(page, x, 450 + 70 * sin((x - 200) / 90.0), x + 5, 450 + 70 * sin((x - 195) / 90.0));
    figure found = find_figure(memory, page);
    tracing traced = figure_trace(memory, &found);
    CHECK(rounds_take(memory, &found, &traced.centres, 0.004).bends_left.count > 0);
}
