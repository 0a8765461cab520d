/* Notes that give a size: the solid has it, or there is a doubt. */
#include <string.h>

#include "models/geometry/boxes.h"
#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

static void check_note(arena *memory, drafter *draft, const char *text, bool is_met)
{
    model part = draft_converted(draft, 0);
    CHECK_THAT(part.status == (is_met ? MODEL_OK : MODEL_IN_DOUBT), "%s: status %d", text, part.status);
    CHECK(is_met || doubt_of_kind(&part, DOUBT_UNMET_NOTE));
    EACH (written_item, item, part.from_sheet->written)
        if (!strcmp(item->text, text))
            CHECK_THAT(item->outcome == (is_met ? OUTCOME_MET : OUTCOME_NOT_MET), "%s: outcome %d", text,
                       item->outcome);
    bool is_listed = false;
    EACH (written_item, item, part.from_sheet->written)
        is_listed |= !strcmp(item->text, text);
    CHECK_THAT(is_listed, "%s is not listed", text);
}

TEST(note_of_thickness_holds_for_a_sheet_of_several_views)
{
    static const char *const NOTES[] = {"8 THK", "10 THK"};
    for (int is_met = 0; is_met < 2; is_met++) {
        drafter draft = draft_begin(memory);
        draft_angle_bracket(&draft);
        draft_text(&draft, 110, 90, NOTES[is_met]);
        check_note(memory, &draft, NOTES[is_met], is_met);
    }
}

TEST(note_of_a_chamfer_is_met_only_at_its_size)
{
    static const char *const NOTES[] = {"CHAMFER 1 X 45°", "CHAMFER 3 X 45°"};
    for (int i = 0; i < 4; i++) {
        drafter draft = draft_begin(memory);
        bool is_turned = i / 2;
        draft_polygon(&draft, (double[]){0, -10, 47, -10, 50, -7, 50, 7, 47, 10, 0, 10}, 12);
        if (is_turned) {
            draft_line(&draft, 47, -10, 47, 10);
            draft_arc(&draft, 80, 0, 10, 1);
            draft_arc(&draft, 80, 0, 7, 1);
        } else {
            draft_rectangle(&draft, 0, 40, 50, 15);
            draft_line(&draft, 47, 40, 47, 55);
        }
        draft_text(&draft, 30, -40, NOTES[i % 2]);
        check_note(memory, &draft, NOTES[i % 2], i % 2);
    }
}

/* A hexagonal bar 40 long. */
static drafter bar_with_leader(arena *memory, double across_flats, const char *note)
{
    drafter draft = draft_begin(memory);
    double radius = across_flats / sqrt(3), corners[12];
    for (int i = 0; i < COUNT_OF(corners); i++)
        corners[i] = radius * coordinate(v2_polar(PI / 6 * (i - i % 2)), i % 2);
    draft_polygon(&draft, corners, COUNT_OF(corners));
    draft_rectangle(&draft, 30, -across_flats / 2, 40, across_flats);
    draft_line(&draft, 30, 0, 70, 0);
    draft_dimension(&draft, (vec2){30, -across_flats / 2}, (vec2){70, -across_flats / 2}, -10, "40");
    draft_leader(&draft, (vec2){1, across_flats / 2}, (vec2){10, 25}, note);
    return draft;
}

TEST(note_across_flats_is_measured)
{
    static const char *const NOTES[] = {"SW19", "SW17", "17 A/F", "17 ACROSS FLATS", "对边17"};
    for (int i = 0; i < COUNT_OF(NOTES); i++) {
        drafter draft = bar_with_leader(memory, 17, NOTES[i]);
        check_note(memory, &draft, NOTES[i], i > 0);
    }
    drafter draft = bar_with_leader(memory, 17.03, "SW17");
    draft.page.noise = 0.02;
    model part = draft_converted(&draft, 0);
    CHECK_NEAR(box_extent(view_box(part.from_sheet->views.views.at), AXIS_Y), 17, 1e-4);
}

TEST(note_with_a_figure_that_has_lost_its_sign_is_a_doubt)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_rectangle(&draft, 0, 70, 60, 25);
    draft_arc(&draft, 30, 20, 2.5, 1);
    draft_leader(&draft, (vec2){31.5, 22}, (vec2){70, 50}, "Ø5 14");
    model part = draft_converted(&draft, 0);
    CHECK(part.status == MODEL_IN_DOUBT && strstr(part.from_sheet->doubts.at[0].message, "taken for a depth"));
    CHECK_EQUAL(part.face_count, 8);
}
