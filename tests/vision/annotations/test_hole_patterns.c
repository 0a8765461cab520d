/* Callouts that count holes, and perhaps place them on a pitch circle, from a sheet to its solid. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

static vec2 on_pitch(double degrees)
{
    return v2_scale(v2_polar(degrees * DEGREE), 25);
}

static void draft_hole(drafter *draft, vec2 at, bool shows_hidden)
{
    draft_arc(draft, at.x, at.y, 2.5, 1);
    for (int side = -1; side <= 1 && shows_hidden; side += 2)
        draft_line_as(draft, PATTERN_DASHED, at.x + 2.5 * side, 60, at.x + 2.5 * side, 70);
}

static void draft_cross(drafter *draft, vec2 at)
{
    draft_line(draft, at.x - 2, at.y, at.x + 2, at.y);
    draft_line(draft, at.x, at.y - 2, at.x, at.y + 2);
}

/* A disc of 70 by 10, with a bore of 20, and `drawn` holes of 5 at steps of 60 degrees on a circle of 50. */
static drafter flange(arena *memory, const char *callout, int drawn, bool shows_hidden)
{
    drafter draft = draft_begin(memory);
    draft_arc(&draft, 0, 0, 35, 1);
    draft_arc(&draft, 0, 0, 10, 1);
    draft_rectangle(&draft, -35, 60, 70, 10);
    for (int side = -1; side <= 1 && shows_hidden; side += 2)
        draft_line_as(&draft, PATTERN_DASHED, 10 * side, 60, 10 * side, 70);
    for (int i = 0; i < drawn; i++)
        draft_hole(&draft, on_pitch(20 + 60 * i), shows_hidden);
    draft_leader(&draft, v2_add(on_pitch(20), (vec2){1.5, 2}), (vec2){45, 35}, callout);
    return draft;
}

static void draft_pitch_circle(drafter *draft)
{
    draft->pattern = PATTERN_CHAIN;
    draft_arc(draft, 0, 0, 25, 1);
    draft->pattern = PATTERN_SOLID;
    draft->page.strokes.at[draft->page.strokes.count - 1].role = ROLE_CENTRE;
}

static void check_flange(arena *memory, drafter *draft, int holes)
{
    model part = draft_converted(draft, 0);
    check_clean_solid(memory, &part, 4 + holes, 10 * PI * (35 * 35 - 100 - holes * 6.25));
}

TEST(pattern_on_a_pitch_circle_gets_the_holes_that_are_not_drawn)
{
    static const char *const CALLOUTS[] = {"6X Ø5 ON Ø50 PCD", "6X Ø5 THRU EQ SP", "6 HOLES Ø5 THRU ON 50 PCD"};
    for (int i = 0; i < 2 * COUNT_OF(CALLOUTS); i++) {
        drafter draft = flange(memory, CALLOUTS[i / 2], 1 + i / 4, i % 2);
        check_flange(memory, &draft, 6);
    }
    drafter draft = flange(memory, "5X Ø5 THRU", 1, true);
    draft_pitch_circle(&draft);
    check_flange(memory, &draft, 5);
}

TEST(pattern_follows_its_centre_marks)
{
    for (int has_circle = 0; has_circle < 2; has_circle++) {
        drafter draft = flange(memory, has_circle ? "3X Ø5 THRU ON Ø50 PCD" : "3X Ø5 THRU", 1, true);
        draft_cross(&draft, on_pitch(90));
        draft_cross(&draft, on_pitch(180));
        if (has_circle)
            draft_pitch_circle(&draft);
        model part = draft_converted(&draft, 0);
        check_clean_solid(memory, &part, 7, 10 * PI * (35 * 35 - 100 - 3 * 6.25));
        CHECK_NEAR(part.from_sheet->views.notes.at[0].at.at[2].x, 10, 1e-6);
    }
}

TEST(pattern_that_the_solid_does_not_meet_is_a_doubt)
{
    static const struct {
        const char *callout;
        int drawn;
    } SHEETS[] = {{"6X Ø5 THRU", 2},
                  {"6X Ø5", 5},
                  {"6X Ø5 THRU ON Ø54 PCD", 6},
                  {"12X Ø5 THRU ON Ø50 PCD", 6},
                  {"5X Ø5 THRU ON Ø50 PCD", 2}};
    for (int i = 0; i < COUNT_OF(SHEETS); i++) {
        drafter draft = flange(memory, SHEETS[i].callout, SHEETS[i].drawn, true);
        model part = draft_converted(&draft, 0);
        CHECK_THAT(doubt_of_kind(&part, DOUBT_UNMET_NOTE), "%s", SHEETS[i].callout);
        CHECK_EQUAL(part.face_count, 4 + SHEETS[i].drawn);
    }
    drafter draft = flange(memory, "6X Ø5 THRU ON Ø50 PCD", 6, true);
    check_flange(memory, &draft, 6);
}
