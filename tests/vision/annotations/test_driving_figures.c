/* Written sizes drive the solid: they make it exact, and overrule a drawing that is out of scale. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

static const double EXACT = 1e-4; /* in cubic millimetres, for parts of some ten thousand */

static const written_item *listed(arena *memory, const model *part, const char *text)
{
    EACH (written_item, item, part->from_sheet->written)
        if (!strcmp(item->text, text))
            return item;
    arena_fail(memory, FAULT_INPUT, "\"%s\" is not listed", text);
}

static void check_exact(arena *memory, const model *part, double volume)
{
    CHECK_THAT(part->status == MODEL_OK, "%s", part->reason ? part->reason : part->from_sheet->doubts.at[0].message);
    CHECK_THAT(fabs(part->volume - volume) < EXACT, "the volume is %.6f, not %.6f", part->volume, volume);
}

/* The figure is followed, and is the only doubt. */
static void check_overruled(arena *memory, const model *part, const char *figure, double volume)
{
    CHECK_THAT(part->status == MODEL_IN_DOUBT, "%s gives status %d", figure, part->status);
    EACH (sheet_doubt, raised, part->from_sheet->doubts)
        CHECK_THAT(raised->kind == DOUBT_SHEET && strstr(raised->message, figure), "%s", raised->message);
    CHECK_THAT(fabs(part->volume - volume) < EXACT, "%s: the volume is %.6f, not %.6f", figure, part->volume, volume);
    CHECK_THAT(listed(memory, part, figure)->outcome == OUTCOME_MET, "%s is not met", figure);
}

static void point_at_circle(drafter *draft, vec2 centre, double radius, const char *text)
{
    vec2 way = {0.6, 0.8};
    draft_leader(draft, v2_step(centre, way, radius), v2_step(centre, way, radius + 40), text);
}

/* 80 by 50, with those two sizes written. */
static drafter plate(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){80, 0}, -22, "80");
    draft_dimension(&draft, (vec2){0, 0}, (vec2){0, 50}, 12, "50");
    return draft;
}

TEST(driving_diameter_is_exact_however_it_is_worded)
{
    static const char *const FIGURES[] = {"Ø25",   "Ø25 H7",   "Ø25,0 ±0,1",  "Ø25.0 [.984]",
                                          "(Ø25)", "Ø25 THRU", "Ø25.02/24.98"};
    for (int i = 0; i < COUNT_OF(FIGURES); i++) {
        drafter draft = plate(memory);
        draft.page.noise = 0.005;
        draft_arc(&draft, 30, 25, 24.997 / 2, 1);
        point_at_circle(&draft, (vec2){30, 25}, 24.997 / 2, FIGURES[i]);
        model part = draft_converted(&draft, 2);
        check_exact(memory, &part, 2 * (4000 - PI * square(12.5)));
    }
}

TEST(driving_aligned_and_angular_figures_are_exact)
{
    for (int is_angle = 0; is_angle < 2; is_angle++) {
        drafter draft = draft_begin(memory);
        draft.page.noise = 0.005;
        double rise = is_angle ? 40 * tan(30 * DEGREE) : 30, drawn = rise + 0.006;
        double corners[] = {0, 0, 80, 0, 80, 50, 40, 50, 0, 50 - drawn};
        draft_polygon(&draft, corners, COUNT_OF(corners));
        draft_dimension(&draft, (vec2){0, 0}, (vec2){80, 0}, -12, "80");
        draft_dimension(&draft, (vec2){80, 0}, (vec2){80, 50}, -12, "50");
        draft_dimension(&draft, (vec2){40, 50}, (vec2){80, 50}, 12, "40");
        if (is_angle)
            draft_angle(&draft, (vec2){40, 50}, 30, PI, atan2(drawn, 40), "30°");
        else
            draft_dimension(&draft, (vec2){0, 50 - drawn}, (vec2){40, 50}, 8, "50.0");
        model part = draft_converted(&draft, 2);
        check_clean_solid(memory, &part, 7, 2 * (4000 - 20 * rise));
        CHECK_NEAR(part.volume, 2 * (4000 - 20 * rise), 0.01);
        CHECK(listed(memory, &part, is_angle ? "30°" : "50.0")->outcome == OUTCOME_MET);
    }
}

TEST(driving_angle_that_disagrees_is_a_doubt)
{
    drafter draft = draft_begin(memory);
    double corners[] = {0, 0, 80, 0, 80, 50, 40, 50, 0, 20};
    draft_polygon(&draft, corners, COUNT_OF(corners));
    draft_angle(&draft, (vec2){40, 50}, 30, PI, atan2(30, 40), "30°");
    model part = draft_converted(&draft, 2);
    const sheet_doubt *raised = doubt_of_kind(&part, DOUBT_SHEET);
    CHECK(raised && strstr(raised->message, "36.87"));
}

static drafter bracket(arena *memory, const char *width, const char *depth)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){60, 0}, -22, width);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){0, 40}, 12, "40");
    draft_dimension(&draft, (vec2){90, 0}, (vec2){120, 0}, -12, depth);
    draft_dimension(&draft, (vec2){60, 0}, (vec2){60, 10}, -12, "10");
    draft_dimension(&draft, (vec2){0, 40}, (vec2){10, 40}, 10, "10.0");
    return draft;
}

TEST(driving_length_that_disagrees_wins_in_every_view)
{
    drafter wider = bracket(memory, "66", "30"), shallower = bracket(memory, "60", "24");
    model part = draft_converted(&wider, 0);
    check_overruled(memory, &part, "66", 30 * (660 + 300));
    part = draft_converted(&shallower, 0);
    check_overruled(memory, &part, "24", 24 * (600 + 300));
}

TEST(driving_figure_that_the_others_contradict_changes_nothing)
{
    drafter draft = bracket(memory, "66", "30");
    draft_dimension(&draft, (vec2){10, 100}, (vec2){60, 100}, 12, "50");
    model part = draft_converted(&draft, 0);
    CHECK_NEAR(part.volume, 30 * 900, EXACT);
    CHECK(doubt_of_kind(&part, DOUBT_SHEET) && listed(memory, &part, "66")->outcome == OUTCOME_NOT_MET);
}

TEST(driving_length_keeps_holes_round_and_of_their_size)
{
    drafter draft = plate(memory);
    draft_arc(&draft, 30, 25, 10, 1);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){30, 0}, -12, "36");
    model part = draft_converted(&draft, 2);
    check_overruled(memory, &part, "36", 2 * (4000 - 100 * PI));
    EACH (view_line, line, part.from_sheet->views.views.at[0].lines)
        if (line->shape.kind == FLAT_CIRCLE)
            CHECK_NEAR(line->shape.oval.centre.x, 36, 1e-6);
}

TEST(driving_diameter_that_disagrees_resizes_its_holes_in_place)
{
    static const char *const FIGURES[] = {"3X Ø8", "3X Ø8 THRU"};
    for (int i = 0; i < COUNT_OF(FIGURES); i++) {
        drafter draft = draft_begin(memory);
        draft_rectangle(&draft, 0, 0, 80, 50);
        draft_dimension(&draft, (vec2){0, 0}, (vec2){0, 50}, 12, "50");
        draft_dimension(&draft, (vec2){0, 0}, (vec2){10, 0}, -12, "10");
        for (int k = 0; k < 3; k++)
            draft_arc(&draft, k ? 65 : 10, k < 2 ? 10 : 40, 3, 1);
        draft_arc(&draft, 35, 18, 12, 1);
        point_at_circle(&draft, (vec2){65, 40}, 3, FIGURES[i]);
        model part = draft_converted(&draft, 2);
        check_overruled(memory, &part, FIGURES[i], 2 * (4000 - PI * (3 * 16 + 144)));
    }
}

TEST(driving_diameter_of_a_blind_hole_is_not_passed_over)
{
    drafter draft = plate(memory);
    draft_arc(&draft, 30, 25, 3, 1);
    point_at_circle(&draft, (vec2){30, 25}, 3, "Ø8 ↧10");
    model part = draft_converted(&draft, 20);
    CHECK(doubt_of_kind(&part, DOUBT_SHEET));
}

TEST(driving_diameter_across_a_side_view_resizes_the_end_view_too)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 20, 40);
    draft_rectangle(&draft, 20, 10, 30, 20);
    draft_arc(&draft, 110, 20, 20, 1);
    draft_arc(&draft, 110, 20, 10, 1);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){50, 0}, -22, "50");
    draft_dimension(&draft, (vec2){0, 0}, (vec2){20, 0}, -12, "20");
    draft_dimension(&draft, (vec2){50, 10}, (vec2){50, 30}, -12, "Ø24");
    model part = draft_converted(&draft, 0);
    check_overruled(memory, &part, "Ø24", PI * (400 * 20 + 144 * 30));
}

TEST(driving_diameter_may_have_its_count_in_a_run_of_its_own)
{
    drafter draft = plate(memory);
    draft_arc(&draft, 30, 25, 10, 1);
    draft_line(&draft, 20, 25, 52, 25);
    draft_arrow(&draft, (vec2){20, 25}, (vec2){-1, 0});
    draft_arrow(&draft, (vec2){40, 25}, (vec2){1, 0});
    draft_text(&draft, 52, 27.5, "1X");
    draft_text(&draft, 64, 27.5, "Ø20");
    model part = draft_converted(&draft, 2);
    CHECK(listed(memory, &part, "1X Ø20")->outcome == OUTCOME_MET);
}

TEST(driving_radius_that_the_user_gives_resizes_its_fillets)
{
    drafter draft = draft_begin(memory);
    draft_line(&draft, 0, 0, 80, 0);
    draft_line(&draft, 80, 0, 80, 45);
    draft_line(&draft, 75, 50, 5, 50);
    draft_line(&draft, 0, 45, 0, 0);
    draft_arc(&draft, 75, 45, 5, 0.25);
    PUSH(memory, draft.page.strokes, (sheet_stroke){.shape = curve_circle((vec2){5, 45}, 5, PI / 2, PI / 2)});
    draft_dimension(&draft, (vec2){0, 0}, (vec2){80, 0}, -12, "80");
    point_at_circle(&draft, (vec2){75, 45}, 5, "R5 TYP");
    ink_options options = ink_defaults();
    options.thickness = 2;
    options.rereadings = &(ink_rereading){"R5 TYP", "R8 TYP", 0};
    options.rereading_count = 1;
    model part = draft_converted_with(&draft, &options);
    check_exact(memory, &part, 2 * (4000 - 2 * 64 * (1 - PI / 4)));
}

TEST(driving_dimension_entities_are_listed_and_may_be_overruled)
{
    drafter draft = draft_begin(memory);
    double corners[] = {0, 0, 80, 0, 80, 50, 30, 50, 0, 20};
    draft_polygon(&draft, corners, COUNT_OF(corners));
    PUSH(memory, draft.page.dimensions, (sheet_dimension){MEASURE_LENGTH, {30, 50}, {80, 50}, {1, 0}, 50, "50"});
    PUSH(memory, draft.page.dimensions, (sheet_dimension){MEASURE_LENGTH, {80, 0}, {80, 50}, {0, 1}, 50, "50"});
    PUSH(memory, draft.page.dimensions, (sheet_dimension){MEASURE_LENGTH, {0, 0}, {30, 50}, {1, 0}, 30, "30"});
    PUSH(memory, draft.page.dimensions, (sheet_dimension){MEASURE_ANGLE, {0, 20}, {30, 50}, {1, 0}, 45, "45°"});
    ink_options options = ink_defaults();
    options.thickness = 2;
    options.rereadings = &(ink_rereading){"50", "60", 1};
    options.rereading_count = 1;
    model part = draft_converted_with(&draft, &options);
    check_exact(memory, &part, 2 * (90 * 50 - 450));
    CHECK(part.from_sheet->written.count == 4 && listed(memory, &part, "45°")->outcome == OUTCOME_MET);
}

TEST(driving_diameter_of_a_hole_moves_its_hidden_lines)
{
    drafter draft = bracket(memory, "60", "30");
    draft_arc(&draft, 35, 85, 4, 1);
    for (int side = -4; side <= 4; side += 8) {
        draft_line_as(&draft, PATTERN_DASHED, 35 + side, 0, 35 + side, 10);
        draft_line_as(&draft, PATTERN_DASHED, 105 + side, 0, 105 + side, 10);
    }
    point_at_circle(&draft, (vec2){35, 85}, 4, "Ø10");
    model part = draft_converted(&draft, 0);
    check_overruled(memory, &part, "Ø10", 27000 - 250 * PI);
}

/* Upright lines below the plate, at its left side, its hole, and its right side. */
static drafter with_ordinates(arena *memory, const char *at_hole)
{
    drafter draft = draft_begin(memory);
    draft.page.is_plot = true;
    double corners[] = {0, 0, 80, 0, 80, 30, 60, 30, 60, 50, 0, 50};
    draft_polygon(&draft, corners, COUNT_OF(corners));
    draft_arc(&draft, 30, 25, 5, 1);
    const char *figures[] = {"0", at_hole, "120", "160"};
    static const double AT[] = {0, 30, 60, 80}, FROM[] = {-1, 18, 28, -1};
    for (int i = 0; i < COUNT_OF(AT); i++) {
        draft_line(&draft, AT[i], FROM[i], AT[i], -12);
        draft_text(&draft, AT[i], -15, figures[i]);
    }
    return draft;
}

TEST(ordinates_give_the_size_and_are_no_edges)
{
    drafter draft = with_ordinates(memory, "60");
    draft_line(&draft, -1, 0, -12, 0);
    draft_text(&draft, -15, 0, "0");
    draft_line(&draft, -1, 50, -6, 50); /* with a jog */
    draft_line(&draft, -6, 50, -9, 54);
    draft_line(&draft, -9, 54, -12, 54);
    draft_text(&draft, -16, 54, "100");
    model part = draft_converted(&draft, 2);
    check_exact(memory, &part, 2 * 4 * (3600 - 25 * PI));
    CHECK_EQUAL(part.from_sheet->written.count, 4);
    CHECK(listed(memory, &part, "100")->outcome == OUTCOME_MET);
}

TEST(ordinates_that_disagree_win_and_are_doubted)
{
    drafter draft = with_ordinates(memory, "66");
    model part = draft_converted(&draft, 2);
    check_overruled(memory, &part, "66", 2 * 4 * (3600 - 25 * PI));
}

TEST(ordinates_with_a_jog_too_slight_to_see_overrule_nothing)
{
    drafter draft = with_ordinates(memory, "60");
    draft_line(&draft, 75, -12, 75, -8);
    draft_line(&draft, 75, -8, 74.9, -3);
    draft_line(&draft, 74.9, -3, 74.9, -1);
    draft_text(&draft, 75, -15, "149.8");
    CHECK_EQUAL(draft_understood(&draft).doubts.count, 0);
}

TEST(limits_one_above_the_other_are_one_figure)
{
    static const struct {
        const char *upper, *lower, *joined;
    } CASES[] = {{"80.05", "79.95", "80.05/79.95"},
                 {"Ø80,02", "80,00", "Ø80,02/80,00"},
                 {"80.02", "2X 79.98", "2X 79.98/80.02"},
                 {"80.00", "70.00", NULL},
                 {"80", "81", NULL},
                 {"80.00", "[3.150]", NULL}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        drafter draft = draft_begin(memory);
        draft_angle_bracket(&draft);
        draft_text(&draft, 30, -20, CASES[i].upper);
        draft_text(&draft, 30, -24, CASES[i].lower);
        draft_understood(&draft);
        CHECK_THAT(CASES[i].joined
                       ? draft.page.texts.count == 1 && !strcmp(draft.page.texts.at[0].text, CASES[i].joined)
                       : draft.page.texts.count == 2,
                   "%s over %s", CASES[i].upper, CASES[i].lower);
    }
}

TEST(limits_and_stacked_allowances_leave_the_size_and_raise_no_doubt)
{
    for (int is_limits = 0; is_limits < 2; is_limits++) {
        drafter draft = bracket(memory, is_limits ? "59.95" : "60", "30");
        if (is_limits)
            draft_text(&draft, 30, -15.5, "60.05");
        for (int i = 0; i < 2 && !is_limits; i++)
            PUSH(memory, draft.page.texts, (sheet_text){i ? "+0.2" : "0", {35, -20.6 + 2.4 * i}, 4, 2, 0, .tag = NULL});
        model part = draft_converted(&draft, 0);
        check_exact(memory, &part, 30 * 900);
        CHECK_EQUAL(listed(memory, &part, is_limits ? "60.05/59.95" : "60")->value, 60);
    }
}

TEST(annotations_that_measure_nothing_are_listed_as_unused)
{
    drafter draft = plate(memory);
    draft_leader(&draft, (vec2){40, 50}, (vec2){50, 64}, "M6 THRU");
    draft_dimension(&draft, (vec2){80, 0}, (vec2){80, 50}, -12, "3 x 9");
    model part = draft_converted(&draft, 2);
    CHECK(listed(memory, &part, "M6 THRU")->outcome == OUTCOME_UNUSED);
    CHECK(listed(memory, &part, "3 x 9")->outcome == OUTCOME_UNUSED);
    CHECK_EQUAL(part.from_sheet->written.count, 4);
}
