/* What a sheet draws by convention: sections and threads. */
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"

static bool is_hatched(const ortho_view *view, double x, double y)
{
    EACH (sheet_area, area, view->hatched) {
        bool inside = false;
        EACH (vec2_list, loop, *area)
            inside ^= polygon_contains(*loop, (vec2){x, y});
        if (inside)
            return true;
    }
    return false;
}

static const ortho_view *section_in(const view_set *set)
{
    EACH (ortho_view, view, set->views)
        if (view->is_section)
            return view;
    return NULL;
}

/* A block of 50 by 40 with a bore of 20, and its section 30 deep with its corner at `at`. */
static drafter bored_block(arena *memory, vec2 at, bool is_half)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 50, 40);
    draft_arc(&draft, 25, 18, 10, 1);
    draft.origin = at;
    draft_rectangle(&draft, 0, 0, 50, 30);
    draft_line_as(&draft, PATTERN_CHAIN, 25, -4, 25, 34);
    for (int side = is_half; side < 2; side++) {
        draft_line(&draft, 15 + 20 * side, 0, 15 + 20 * side, 30);
        draft_hatching(&draft, 35 * side, 0, 15, 30);
    }
    draft_text(&draft, 25, 38, "A-A");
    draft.origin = (vec2){0};
    return draft;
}

/* Its arrows point up the sheet. */
static void mark_the_cut(drafter *draft)
{
    for (int side = 0; side < 2; side++) {
        double x = side ? 62 : -12;
        draft_line(draft, x, 18, side ? 54 : -4, 18);
        draft_line(draft, x, 18, x, 26);
        draft_arrow(draft, (vec2){x, 26}, (vec2){0, 1});
        draft_text(draft, x, 29, "A");
    }
}

TEST(sheet_full_section_has_its_plane_and_hatched_areas)
{
    drafter draft = bored_block(memory, (vec2){0, 70}, false);
    mark_the_cut(&draft);
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(meaning.arrangements.count == 1 && meaning.arrangements.at[0].angle == ANGLE_FIRST);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 11);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_CUTTING_PLANE), 4);
    const ortho_view *view = section_in(meaning.arrangements.at);
    CHECK(view && view->hatched.count == 1);
    CHECK_NEAR(view->cuts.at->at, 18, 1e-9);
    CHECK(patch_box(view->cuts.at).low.x <= 0 && patch_box(view->cuts.at).high.x >= 50);
    CHECK(view->side == SEEN_BOTTOM); /* whose y is negative */
    CHECK(is_hatched(view, 0.1, -0.1) && is_hatched(view, 14.9, -29.9) && is_hatched(view, 42, -15));
    CHECK(!is_hatched(view, 15.1, -15) && !is_hatched(view, 25, -15));
}

TEST(sheet_half_section_is_cut_on_one_side_of_its_axis)
{
    drafter draft = bored_block(memory, (vec2){0, 70}, true);
    const ortho_view *view = section_in(draft_understood(&draft).arrangements.at);
    CHECK(view && isnan(view->cuts.at->at));
    CHECK_NEAR(patch_box(view->cuts.at).low.x, 25, 1e-9);
    CHECK(is_hatched(view, 42, 15) && !is_hatched(view, 8, 15));
}

TEST(sheet_traced_hatching_fills_its_outline)
{
    drafter draft = bored_block(memory, (vec2){0, 70}, false);
    draft.page.noise = 0.08;
    int turn = 0;
    EACH (sheet_stroke, stroke, draft.page.strokes)
        if (stroke->shape.kind == FLAT_LINE && ++turn)
            stroke->shape = curve_line(v2_step(stroke->shape.from, v2_polar(turn), 0.08),
                                       v2_step(stroke->shape.to, v2_polar(5 * turn), 0.08));
    const ortho_view *view = section_in(draft_understood(&draft).arrangements.at);
    CHECK(view && is_hatched(view, 1, 29) && is_hatched(view, 49, 1) && !is_hatched(view, 16, 15));
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 11);
}

TEST(sheet_removed_section_is_placed_by_its_letter)
{
    drafter draft = bored_block(memory, (vec2){150, 90}, false);
    mark_the_cut(&draft);
    draft_rectangle(&draft, 90, 0, 30, 40);
    sheet_meaning meaning = draft_understood(&draft);
    const ortho_view *view = section_in(meaning.arrangements.at);
    CHECK(view && view->side == SEEN_BOTTOM && meaning.doubts.count == 0);
    CHECK_NEAR(view->cuts.at->at, 18, 1e-9);
}

TEST(sheet_hatching_leaves_out_islands_and_survives_a_gap)
{
    for (int has_gap = 0; has_gap < 2; has_gap++) {
        drafter draft = draft_begin(memory);
        draft_rectangle(&draft, 0, 70, 50, 30);
        draft_rectangle(&draft, 0, 0, 50, 40);
        draft.page.strokes.count -= has_gap;
        draft_rectangle(&draft, 20, 10, 10, 20);
        draft_hatching(&draft, 0, 0, 20, 40);
        draft_hatching(&draft, 30, 0, 20, 40);
        const ortho_view *view = section_in(draft_understood(&draft).arrangements.at);
        CHECK(view && is_hatched(view, 10, 20) && is_hatched(view, 40, 5) && !is_hatched(view, 25, 20));
    }
}

TEST(sheet_tapped_hole_is_plain_at_its_minor_diameter)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_rectangle(&draft, 0, 70, 60, 12);
    for (int x = 15; x <= 45; x += 30) {
        draft_arc(&draft, x, 20, 3.4, 1);
        draft_arc(&draft, x, 20, 4, 0.78);
        for (int side = -1; side <= 1; side += 2) {
            draft_line_as(&draft, PATTERN_DASHED, x + 3.4 * side, 70, x + 3.4 * side, 82);
            draft_line_as(&draft, PATTERN_DASHED, x + 4 * side, 70, x + 4 * side, 78);
        }
        draft_line_as(&draft, PATTERN_DASHED, x - 4, 78, x + 4, 78);
    }
    draft_leader(&draft, (vec2){47.4, 23.2}, (vec2){65.4, 47.2}, "2x M8x1.25 - 6H");
    const view_set *set = draft_understood(&draft).arrangements.at;
    CHECK(set && set->threads.count == 2);
    EACH (view_thread, thread, set->threads)
        CHECK(thread->diameter == 6.8 && thread->at.y == 20 && strcmp(thread->callout, "M8x1.25") == 0);
    CHECK_EQUAL(view_on(set, SEEN_FRONT)->lines.count, 6);
    CHECK_EQUAL(view_on(set, SEEN_TOP)->lines.count, 8);
}

TEST(sheet_thread_line_that_is_also_a_wall_is_kept_that_far)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_arc(&draft, 15, 10, 3.4, 1);
    draft_arc(&draft, 15, 10, 4, 0.75);
    draft_rectangle(&draft, 0, 70, 60, 12);
    draft_arc(&draft, 15, 30, 4, 1);
    draft_arc(&draft, 45, 30, 4, 1);
    draft.pattern = PATTERN_DASHED;
    for (int side = -1; side <= 1; side += 2) {
        draft_line(&draft, 15 + 3.4 * side, 70, 15 + 3.4 * side, 82);
        draft_line(&draft, 15 + 4 * side, 70, 15 + 4 * side, 82);
        draft_line(&draft, 45 + 4 * side, 70, 45 + 4 * side, 75);
    }
    int short_walls = 0;
    const ortho_view *top = view_on(draft_understood(&draft).arrangements.at, SEEN_TOP);
    EACH (view_line, line, top->lines)
        short_walls += fabs(curve_length(&line->shape) - 5) < 1e-9;
    CHECK_EQUAL(short_walls, 4);
}

TEST(sheet_threaded_shaft_is_plain_at_its_major_diameter)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, -15, 10, 30);
    draft_rectangle(&draft, 10, -8, 50, 16);
    draft_line_as(&draft, PATTERN_CHAIN, -4, 0, 64, 0);
    draft_line(&draft, 30, -8, 30, 8);
    draft_line(&draft, 30, 6.8, 60, 6.8);
    draft_line(&draft, 30, -6.8, 60, -6.8);
    draft_dimension(&draft, (vec2){60, -8}, (vec2){60, 8}, -14, "M16");
    const view_set *set = draft_understood(&draft).arrangements.at;
    CHECK(set && set->form == FORM_TURNED && set->threads.count == 1);
    CHECK(set->threads.at[0].diameter == 16 && strcmp(set->threads.at[0].callout, "M16") == 0);
    CHECK_EQUAL(set->views.at[0].lines.count, 8);
}

TEST(sheet_three_quarter_arc_that_is_an_edge_is_no_thread)
{
    drafter draft = draft_begin(memory);
    draft_arc(&draft, 0, 0, 20, 0.75);
    draft_line(&draft, 20, 0, 20, -20);
    draft_line(&draft, 20, -20, 0, -20);
    draft_arc(&draft, 0, 0, 17, 1);
    draft_rectangle(&draft, -20, 40, 40, 10);
    CHECK_EQUAL(draft_understood(&draft).arrangements.at[0].threads.count, 0);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 8);
}

TEST(sheet_solid_centre_lines_and_fine_loose_lines_are_not_the_parts)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0.5;
    draft_angle_bracket(&draft);
    draft_arc(&draft, 35, 85, 6, 1);
    draft_line(&draft, 26, 85, 44, 85);
    draft.pen = 0.25;
    draft_line(&draft, 60, 100, 75, 115);
    draft_line(&draft, 90, 20, 120, 20);
    const view_set *set = draft_understood(&draft).arrangements.at;
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 18);
    CHECK_EQUAL(view_on(set, SEEN_TOP)->centre_lines.count, 1);
}
