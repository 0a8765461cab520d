/* The dashed pieces of one circle are joined, and nothing else is. */
#include "models/drawing/tidy/tidy_sheet.h"
#include "tests/support/harness.h"

static void add_arc(arena *memory, sheet *page, double radius, double from_degrees, double degrees,
                    line_pattern pattern)
{
    PUSH(memory, page->strokes,
         (sheet_stroke){curve_circle((vec2){5, 7}, radius, from_degrees * DEGREE, degrees * DEGREE), pattern,
                        .width = 0.25});
}

TEST(dashed_arcs_of_one_circle_become_that_circle)
{
    sheet page = {.noise = 0.01};
    for (int i = 0; i < 4; i++)
        add_arc(memory, &page, 10, 90 * i, 80, PATTERN_DASHED);
    tidy_dashed_arcs(memory, &page);
    const flat_curve *circle = &page.strokes.at[0].shape;
    CHECK(page.strokes.count == 1 && curve_is_closed(circle));
    CHECK_NEAR(curve_radius(circle), 10, 1e-6);
    CHECK_NEAR(v2_distance(circle->oval.centre, (vec2){5, 7}), 0, 1e-6);
}

TEST(dashed_arcs_leave_the_open_quarter_of_a_thread)
{
    sheet page = {.noise = 0.01};
    add_arc(memory, &page, 10, 0, 130, PATTERN_DASHED);
    add_arc(memory, &page, 10, 140, 130, PATTERN_DASHED);
    tidy_dashed_arcs(memory, &page);
    CHECK_EQUAL(page.strokes.count, 1);
    CHECK_NEAR(page.strokes.at[0].shape.turn, 270 * DEGREE, 1e-6);
}

TEST(dashed_arcs_stay_apart_if_they_differ_or_lie_apart)
{
    for (int i = 0; i < 4; i++) {
        sheet page = {.noise = 0.01};
        add_arc(memory, &page, 10, 0, 100, PATTERN_DASHED);
        add_arc(memory, &page, i == 0 ? 11 : 10, i == 1 ? 180 : 110, 100, i == 2 ? PATTERN_SOLID : PATTERN_DASHED);
        page.strokes.at[1].width *= i == 3 ? 2 : 1;
        tidy_dashed_arcs(memory, &page);
        CHECK_THAT(page.strokes.count == 2, "case %d", i);
    }
}
