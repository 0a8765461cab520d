/* The extruded and the revolved profile, on sheets without hidden lines unless a test draws some. */
#include "recon/features/propose_features.h"
#include "recon/multiview/tidy/tidy_views.h"
#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

static void arc(drafter *sheet_draft, double x, double y, double radius, double from_degrees, double degrees)
{
    PUSH(sheet_draft->memory, sheet_draft->page.strokes,
         (sheet_stroke){.shape = curve_circle((vec2){x, y}, radius, from_degrees * DEGREE, degrees * DEGREE)});
}

/* Of the first solid that the search for features proposes. */
static kernel_measures first_proposed(arena *memory, const drafter *made)
{
    sheet_meaning meaning = sheet_understand(memory, sheet_copy(memory, &made->page), (sheet_hints){0});
    CHECK(meaning.arrangements.count);
    draft plan = tidy_views(memory, meaning.arrangements.at, (tidy_settings){.noise_factor = 1});
    feature_budget left = {.probes = 50000000, .faces = 1000, .least_misfit = INFINITY};
    feature_proposer proposer = features_begin(memory, &plan, meaning.arrangements.at, &left, 0);
    views_answer answer;
    CHECK(features_next(&proposer, &answer));
    return shape_measures(answer.solids.at[0].shape);
}

/* Of the proposer alone, and then of the whole search. */
static void check_proposed(arena *memory, drafter *made, int faces, double volume)
{
    CHECK_NEAR(first_proposed(memory, made).volume, volume, 1e-4 * volume);
    model part = draft_converted(made, 0);
    check_clean_solid(memory, &part, faces, volume);
}

TEST(loops_go_round_each_group_of_lines_and_leave_out_dead_ends)
{
    flat_curves lines = {0};
    segment sides[] = {{{0, 0}, {40, 0}}, {{0, 20}, {40, 20}}, {{0, -9}, {0, 20}}, {{20, 0}, {20, 20}}};
    for (int i = 0; i < COUNT_OF(sides); i++)
        PUSH(memory, lines, curve_line(sides[i].from, sides[i].to));
    PUSH(memory, lines, curve_circle((vec2){40, 10}, 10, -PI / 2, PI));
    PUSH(memory, lines, curve_circle((vec2){40, 10}, 4, 0, 2 * PI));
    PUSH(memory, lines, curve_ellipse((ellipse){{10, 10}, {6, 0}, {0, 3}}, 0, 2 * PI));
    outline_loops loops = loops_find(memory, lines, 0.01);
    CHECK(loops.count == 3 && loops.at[0].count == 4 && outline_is_circle(loops.at[2]));
    CHECK_NEAR(outline_area(loops.at[0]), 800 + 50 * PI, 1e-6);
    CHECK_NEAR(outline_area(loops.at[1]), 18 * PI, 0.3);
}

TEST(a_link_is_an_extruded_profile_with_holes_and_a_window)
{
    drafter made = draft_begin(memory);
    draft_line(&made, 15, 0, 75, 0);
    draft_line(&made, 15, 30, 75, 30);
    for (int end = 0; end < 2; end++) {
        arc(&made, 15 + 60 * end, 15, 15, 90 + 180 * end, 180);
        draft_arc(&made, 15 + 60 * end, 15, 4 + 2 * end, 1);
    }
    draft_rectangle(&made, 35, 10, 20, 10);
    draft_rectangle(&made, 0, 60, 90, 3);
    draft_line(&made, 15, 60, 15, 63); /* one of the tangent edges */
    check_proposed(memory, &made, 12, 3 * (1800 + PI * (225 - 16 - 36) - 200));
}

TEST(a_spacer_is_a_revolved_profile_with_a_bore_and_a_bolt_circle)
{
    drafter made = draft_begin(memory);
    draft_polygon(&made, (double[]){0, 0, 60, 0, 60, 8, 42, 8, 42, 28, 40, 30, 20, 30, 18, 28, 18, 8, 0, 8}, 20);
    draft_line(&made, 18, 8, 42, 8);
    draft_line(&made, 18, 28, 42, 28);
    const double radii[] = {30, 12, 10, 5};
    for (int i = 0; i < COUNT_OF(radii); i++)
        draft_arc(&made, 30, 90, radii[i], 1);
    for (int i = 0; i < 3; i++)
        draft_arc(&made, 30 + 21 * cos(2 * PI * i / 3), 90 + 21 * sin(2 * PI * i / 3), 3, 1);
    check_proposed(memory, &made, 10, PI * (900 * 8 + 144 * 20 + 2 * (144 + 120 + 100) / 3.0 - 25 * 30 - 3 * 9 * 8));
}

TEST(a_hole_takes_its_profile_from_the_hidden_lines_beside_its_axis)
{
    drafter made = draft_begin(memory);
    draft_rectangle(&made, 0, 0, 80, 20);
    made.pattern = PATTERN_DASHED;
    for (int side = -1; side <= 1; side += 2) {
        draft_line(&made, 20 + 4 * side, 0, 20 + 4 * side, 14);
        draft_line(&made, 20 + 7 * side, 14, 20 + 7 * side, 20);
        draft_line(&made, 60 + 5 * side, 8, 60 + 5 * side, 20);
    }
    draft_line(&made, 13, 14, 27, 14);
    draft_line(&made, 55, 8, 65, 8);
    made.pattern = PATTERN_SOLID;
    draft_rectangle(&made, 0, 50, 80, 40);
    draft_arc(&made, 20, 70, 4, 1);
    draft_arc(&made, 20, 70, 7, 1);
    draft_arc(&made, 60, 65, 5, 1);
    kernel_measures found = first_proposed(memory, &made);
    CHECK_EQUAL(found.face_count, 11);
    CHECK_NEAR(found.volume, 64000 - PI * (16 * 14 + 49 * 6 + 25 * 12), 0.1);
}

TEST(a_plate_gets_the_chamfers_and_broken_edges_that_its_views_show)
{
    drafter made = draft_begin(memory);
    draft_rectangle(&made, 0, 0, 60, 40);
    draft_rectangle(&made, 1, 1, 58, 38);
    for (int corner = 0; corner < 4; corner++)
        draft_line(&made, corner % 2 ? 60 : 0, corner < 2 ? 0 : 40, corner % 2 ? 59 : 1, corner < 2 ? 1 : 39);
    draft_arc(&made, 20, 15, 5, 1);
    draft_arc(&made, 20, 15, 5.4, 1);
    draft_polygon(&made, (double[]){1, 70, 59, 70, 60, 71, 60, 75, 59, 76, 1, 76, 0, 75, 0, 71}, 16);
    draft_line(&made, 0, 71, 60, 71);
    draft_line(&made, 0, 75, 60, 75);
    double ends = 2 * (2400 + 4 * 59 * 39 + 58 * 38) / 6.0, bore = PI * (25 * 5.6 + 0.4 * (25 + 27 + 5.4 * 5.4) / 3);
    model part = draft_converted(&made, 0);
    check_clean_solid(memory, &part, 16, 2400 * 4 + ends - bore);
}
