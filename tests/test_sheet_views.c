/* Finding a sheet's views, and setting them round the part. */
#include <string.h>

#include "tests/check.h"
#include "tests/drafting.h"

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
