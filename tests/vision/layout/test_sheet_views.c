/* Finding a sheet's views, and setting them round the part. */
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"

static void check_view(arena *memory, const view_set *set, view_side side, box2 wanted, double tolerance)
{
    const ortho_view *view = view_on(set, side);
    CHECK_THAT(view, "no %s view", view_side_name(side));
    box2 box = view_box(view);
    CHECK_THAT(v2_distance(box.low, wanted.low) <= tolerance && v2_distance(box.high, wanted.high) <= tolerance,
               "the %s view spans (%g, %g) to (%g, %g)", view_side_name(side), box.low.x, box.low.y, box.high.x,
               box.high.y);
}

TEST(sheet_views_are_set_round_the_part_in_both_angles)
{
    drafter draft = draft_begin(memory);
    draft.origin = (vec2){13, -7};
    draft_angle_bracket(&draft);
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK_EQUAL(sets.count, 2);
    CHECK(sets.at[0].angle == ANGLE_THIRD && sets.at[1].angle == ANGLE_FIRST);
    check_view(memory, &sets.at[0], SEEN_FRONT, (box2){{0, 0}, {60, 40}}, 1e-9);
    check_view(memory, &sets.at[0], SEEN_TOP, (box2){{0, 0}, {60, 30}}, 1e-9);
    check_view(memory, &sets.at[0], SEEN_RIGHT, (box2){{0, 0}, {30, 40}}, 1e-9);
    check_view(memory, &sets.at[1], SEEN_BOTTOM, (box2){{0, -30}, {60, 0}}, 1e-9);
    check_view(memory, &sets.at[1], SEEN_LEFT, (box2){{-30, 0}, {0, 40}}, 1e-9);
    vec2 corner = homography_apply(view_on(&sets.at[0], SEEN_RIGHT)->to_sheet, (vec2){30, 40});
    CHECK_NEAR(v2_distance(corner, (vec2){133, 33}), 0, 1e-9);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), draft.page.strokes.count);
}

TEST(sheet_views_may_be_thin_or_in_pieces)
{
    drafter draft = draft_begin(memory);
    draft_line(&draft, 0, 0, 0, 40);
    draft_line(&draft, 0, 0, 28, 0);
    draft_line(&draft, 0, 40, 28, 40);
    draft_line(&draft, 31, 0, 60, 0);
    draft_line(&draft, 31, 40, 60, 40);
    draft_line(&draft, 60, 0, 60, 40);
    draft_arc(&draft, 15, 20, 5, 1);
    draft_rectangle(&draft, 0, 70, 60, 0.3);
    draft_rectangle(&draft, 90, 0, 0.3, 40);
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK(sets.count > 0 && sets.at[0].views.count == 3);
    CHECK_EQUAL(view_on(&sets.at[0], SEEN_FRONT)->lines.count, 7);
    check_view(memory, &sets.at[0], SEEN_TOP, (box2){{0, 0}, {60, 0.3}}, 1e-9);
}

static int part_lines(const view_set *set)
{
    int count = 0;
    EACH (ortho_view, view, set->views)
        count += view->lines.count;
    return count;
}

static bool says(const char *const *sentences, int count, const char *words)
{
    for (int i = 0; i < count; i++)
        if (strstr(sentences[i], words))
            return true;
    return false;
}

static bool doubts(const sheet_meaning *meaning, const char *words)
{
    EACH (sheet_query, query, meaning->doubts)
        if (strstr(query->message, words))
            return true;
    return false;
}

#define SAYS(list, words) says((list).at, (list).count, words)

TEST(sheet_views_survive_missing_lines_and_inexact_ends)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    draft.page.strokes.at[0] = draft.page.strokes.at[--draft.page.strokes.count];
    int turn = 0;
    EACH (sheet_stroke, stroke, draft.page.strokes) {
        vec2 along = curve_heading(&stroke->shape, 0);
        turn++;
        stroke->shape = curve_line(v2_step(stroke->shape.from, along, 0.4 * sin(turn)),
                                   v2_step(stroke->shape.to, along, 0.4 * cos(3 * turn)));
    }
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(meaning.arrangements.count > 0 && meaning.doubts.count == 0);
    CHECK_EQUAL(part_lines(meaning.arrangements.at), draft.page.strokes.count);
    check_view(memory, meaning.arrangements.at, SEEN_RIGHT, (box2){{0, 0}, {30, 40}}, 0.6);
}

TEST(sheet_view_without_its_long_sides_is_still_one)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_rectangle(&draft, 75, 0, 30, 40);
    for (int x = 0; x <= 60; x += 30)
        draft_line(&draft, x, 55, x, 85);
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK(sets.count > 0);
    check_view(memory, sets.at, SEEN_TOP, (box2){{0, 0}, {60, 30}}, 1e-9);
}

TEST(sheet_views_may_be_six)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    draft_rectangle(&draft, 0, -60, 60, 30);
    draft_rectangle(&draft, -60, 0, 30, 40);
    draft_rectangle(&draft, 150, 0, 60, 40);
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK(sets.count > 0 && sets.at[0].views.count == 6);
    CHECK_EQUAL(view_on(sets.at, SEEN_FRONT)->lines.count, 6);
    check_view(memory, sets.at, SEEN_BACK, (box2){{-60, 0}, {0, 40}}, 1e-9);
    check_view(memory, sets.at, SEEN_LEFT, (box2){{-30, 0}, {0, 40}}, 1e-9);
    check_view(memory, sets.at, SEEN_BOTTOM, (box2){{0, -30}, {60, 0}}, 1e-9);
}

TEST(sheet_views_out_of_line_go_by_their_captions)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_text(&draft, 30, -8, "Front view");
    draft_rectangle(&draft, 100, 70, 60, 30);
    draft_text(&draft, 130, 62, "TOP");
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK_EQUAL(sets.count, 1);
    check_view(memory, sets.at, SEEN_TOP, (box2){{0, 0}, {60, 30}}, 1e-9);
}

TEST(sheet_caption_of_a_view_in_line_states_the_angle)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 60, 60, 40);
    draft_rectangle(&draft, 80, 60, 30, 40);
    draft_rectangle(&draft, 0, 0, 60, 30);
    draft_text(&draft, 30, -8, "TOP VIEW");
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK_EQUAL(sets.count, 2);
    CHECK(sets.at[0].angle == ANGLE_FIRST && sets.at[0].is_angle_given && sets.at[1].against_the_sheet);
}

static void draft_cube_picture(drafter *draft, double x, double y, double side)
{
    for (int i = 0; i < 6; i++) {
        vec2 from = v2_scale(v2_polar(PI / 6 + i * PI / 3), side), to = v2_scale(v2_polar(PI / 2 + i * PI / 3), side);
        draft_line(draft, x + from.x, y + from.y, x + to.x, y + to.y);
        if (i % 2 == 0)
            draft_line(draft, x, y, x + from.x, y + from.y);
    }
}

TEST(sheet_with_one_pictorial_figure_gives_that)
{
    drafter draft = draft_begin(memory);
    draft_cube_picture(&draft, 0, 0, 30);
    draft_frame(&draft, NULL, 0);
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(meaning.arrangements.count == 0 && !meaning.refusal);
    CHECK_EQUAL(meaning.pictorial.count, 9);
}

TEST(sheet_insets_are_set_aside_and_strange_figures_doubted)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    int lines = draft.page.strokes.count;
    draft_cube_picture(&draft, 110, 85, 17);
    drafter second = draft;
    DETACH(memory, second.page.strokes);
    sheet_meaning meaning = draft_understood(&draft);
    CHECK_EQUAL(part_lines(meaning.arrangements.at), lines);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_ASIDE), 9);
    CHECK(meaning.doubts.count == 0 && SAYS(meaning.assumed, "pictorial"));

    double slanted[] = {170, 60, 190, 80, 175, 95, 155, 75};
    draft_polygon(&second, slanted, COUNT_OF(slanted));
    draft_arc(&second, 172, 77, 4, 1);
    meaning = draft_understood(&second);
    CHECK(meaning.doubts.count == 1 && doubts(&meaning, "auxiliary"));
}

static sheet_meaning with_detail(arena *memory, bool has_groove)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    draft_arc(&draft, 10, 10, 6, 1);
    draft_text(&draft, 18, 17, "Z");
    draft_arc(&draft, 190, 90, 24, 1);
    draft_line(&draft, 190, 90, 214, 90);
    draft_line(&draft, 190, 90, 190, 114);
    if (has_groove)
        draft_rectangle(&draft, 196, 86, 4, 4);
    draft_text(&draft, 190, 60, "DETAIL Z (4:1)");
    return draft_understood(&draft);
}

TEST(sheet_details_are_doubted_only_if_they_show_more)
{
    sheet_meaning same = with_detail(memory, false), more = with_detail(memory, true);
    CHECK_EQUAL(view_on(same.arrangements.at, SEEN_FRONT)->lines.count, 6);
    CHECK(same.doubts.count == 0);
    CHECK(more.doubts.count == 1 && doubts(&more, "DETAIL Z"));
}

TEST(sheet_assemblies_are_refused)
{
    drafter listed = draft_begin(memory), numbered = draft_begin(memory), titled = draft_begin(memory);
    draft_angle_bracket(&listed);
    draft_frame(&listed, (const char *[]){"ITEM", "QTY", "1", "4", "2", "1"}, 6);
    draft_angle_bracket(&numbered);
    for (int i = 0; i < 2; i++) {
        draft_line(&numbered, 20 + 20 * i, 10, 20 + 20 * i, 30);
        draft_arrow(&numbered, (vec2){20 + 20 * i, 10}, (vec2){0, -1});
        draft_arc(&numbered, 20 + 20 * i, 34, 4, 1);
        draft_text(&numbered, 20 + 20 * i, 34, i ? "2" : "1");
    }
    draft_angle_bracket(&titled);
    draft_frame(&titled, (const char *[]){"TITLE: PUMP ASSEMBLY", "NEXT ASSY"}, 2);
    drafter *drafts[] = {&listed, &numbered, &titled};
    for (int i = 0; i < COUNT_OF(drafts); i++) {
        const char *refusal = draft_understood(drafts[i]).refusal;
        CHECK_THAT(refusal && strstr(refusal, "assembly"), "sheet %d is not refused", i);
    }
    drafter part = draft_begin(memory);
    draft_angle_bracket(&part);
    draft_frame(&part, (const char *[]){"TITLE: ASSEMBLY BRACKET", "NEXT ASSY"}, 2);
    CHECK(!draft_understood(&part).refusal);
}

static drafter plate_with_holes(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 100, 50);
    draft_arc(&draft, 25, 25, 12, 1);
    draft_arc(&draft, 75, 25, 12, 1);
    return draft;
}

TEST(sheet_with_one_flat_view_needs_a_thickness)
{
    drafter bare = plate_with_holes(memory), given = plate_with_holes(memory), noted = plate_with_holes(memory);
    const char *refusal = draft_understood(&bare).refusal;
    CHECK(refusal && strstr(refusal, "--thickness"));
    view_sets sets = sheet_understand(memory, &given.page, (sheet_hints){.thickness = 3}).arrangements;
    CHECK(sets.count == 1 && sets.at[0].form == FORM_PLATE && sets.at[0].thickness == 3);
    CHECK_EQUAL(part_lines(sets.at), 6);
    draft_text(&noted, 50, 8, "1/8\" THK");
    sets = draft_understood(&noted).arrangements;
    CHECK(sets.count == 1 && sets.at[0].form == FORM_PLATE);
    CHECK_NEAR(sets.at[0].thickness, 3.175, 1e-9);
    CHECK_EQUAL(part_lines(sets.at), 6);
}

TEST(sheet_with_one_view_and_its_axis_is_turned)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, -15, 20, 30);
    draft_rectangle(&draft, 20, -8, 40, 16);
    draft_line_as(&draft, PATTERN_CHAIN, 40, -50, 40, 50);
    draft_line_as(&draft, PATTERN_CHAIN, -4, 0, 64, 0);
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK(sets.count == 1 && sets.at[0].form == FORM_TURNED);
    segment axis = sets.at[0].views.at[0].centre_lines.at[0];
    CHECK_NEAR(axis.from.y, 15, 1e-9);
    CHECK_NEAR(axis.to.y, 15, 1e-9);
}

TEST(sheet_views_in_separate_files_share_one_size)
{
    drafter front = draft_begin(memory), left = draft_begin(memory);
    draft_rectangle(&front, 5, 5, 30, 20);
    draft_dimension(&front, (vec2){5, 5}, (vec2){35, 5}, -10, "60");
    draft_rectangle(&left, 100, 100, 120, 160);
    draft_arc(&left, 160, 180, 20, 1);
    front.page.is_plot = left.page.is_plot = true;
    sheet *pages[VIEW_SIDES] = {[SEEN_FRONT] = &front.page, [SEEN_LEFT] = &left.page};
    sheet_meaning meaning = sheets_understand(memory, pages, (sheet_hints){0});
    CHECK(meaning.arrangements.count == 1 && meaning.sized_by == SIZE_FROM_DIMENSIONS);
    check_view(memory, meaning.arrangements.at, SEEN_FRONT, (box2){{0, 0}, {60, 40}}, 1e-9);
    check_view(memory, meaning.arrangements.at, SEEN_LEFT, (box2){{-30, 0}, {0, 40}}, 1e-9);
    CHECK_EQUAL(view_on(meaning.arrangements.at, SEEN_LEFT)->sheet, SEEN_LEFT);
}

TEST(sheet_without_lines_is_refused)
{
    drafter empty = draft_begin(memory), point = draft_begin(memory);
    draft_line(&point, 1, 1, 1, 1);
    draft_text(&point, 0, 0, "");
    CHECK(draft_understood(&empty).refusal);
    CHECK(draft_understood(&point).refusal);
}

TEST(sheet_of_fifty_thousand_strokes_keeps_them_all)
{
    enum { ROWS = 110 };
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 4 * ROWS + 2, 4 * ROWS + 2);
    for (int row = 0; row < ROWS; row++)
        for (int column = 0; column < ROWS; column++) {
            double x = 3 + 4 * column, y = 3 + 4 * row, diamond[] = {x - 1, y, x, y - 1, x + 1, y, x, y + 1};
            draft_polygon(&draft, diamond, COUNT_OF(diamond));
        }
    draft_rectangle(&draft, 0, -50, 4 * ROWS + 2, 5);
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK(sets.count > 0 && sets.at[0].views.count == 2);
    CHECK_EQUAL(part_lines(sets.at), draft.page.strokes.count);
}
