/* A sheet's figures, dimensions and title block, and the size that they give. */
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"
#include "vision/annotations/wording.h"

TEST(sheet_figures_are_read_in_every_style)
{
    static const struct {
        const char *text;
        double value, millimetres;
        measure_kind kind;
        bool stands_alone;
    } CASES[] = {
        {"12,50", 12.5, 0, MEASURE_LENGTH, true},
        {"(40)", 40, 0, MEASURE_LENGTH, true},
        {"4x Ø6.5 H7", 6.5, 0, MEASURE_DIAMETER, true},
        {"R.25 TYP", 0.25, 0, MEASURE_RADIUS, true},
        {"1 1/2", 1.5, INCH, MEASURE_LENGTH, true},
        {"2-3/8\" DIA", 2.375, INCH, MEASURE_DIAMETER, true},
        {"1'-6\"", 18, INCH, MEASURE_LENGTH, true},
        {"¾", 0.75, INCH, MEASURE_LENGTH, true},
        {"21 +0,1/-0,2", 21, 0, MEASURE_LENGTH, true},
        {"30±0.05 mm", 30, 1, MEASURE_LENGTH, true},
        {"20.1/19.9", 20, 0, MEASURE_LENGTH, true},
        {"1.000 [25.4]", 1, INCH, MEASURE_LENGTH, true},
        {"60°", 60, 0, MEASURE_ANGLE, true},
        {"1 x 45°", 1, 0, MEASURE_LENGTH, false},
        {"Ø25 x 65", 25, 0, MEASURE_DIAMETER, false},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        written_figure figure = figure_read(CASES[i].text);
        CHECK_THAT(figure.found && fabs(figure.value - CASES[i].value) < 1e-12 && figure.kind == CASES[i].kind &&
                       figure.millimetres == CASES[i].millimetres && figure.stands_alone == CASES[i].stands_alone,
                   "\"%s\" is read as %g", CASES[i].text, figure.value);
    }
    CHECK(!figure_read("REV 2").found && !figure_read("+0.1").found && !figure_read("").found);
    CHECK_EQUAL(scale_read("1 : 2,5"), 0.4);
    CHECK_EQUAL(scale_read("1/4\" = 1'-0\""), 1.0 / 48);
    CHECK_EQUAL(scale_read("NTS"), 0);
    CHECK(strcmp(thread_read(memory, "4xM6x0,75 - 6H").callout, "M6x0,75") == 0);
    CHECK_NEAR(thread_read(memory, "TAP 1/4-20 UNC-2B").major, 6.35, 1e-9);
    CHECK_NEAR(thread_read(memory, "#10-32 UNF").major, 4.826, 1e-9);
    CHECK(!thread_read(memory, "ITEM 6").callout && !thread_read(memory, "M-060").callout);
}

/* Plotted, with extension lines that touch the views. */
static drafter dimensioned(arena *memory, const char *width, const char *height, const char *depth, const char *foot)
{
    drafter draft = draft_begin(memory);
    draft.page.is_plot = true;
    draft_angle_bracket(&draft);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){60, 0}, -12, width);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){0, 40}, 12, height);
    draft_dimension(&draft, (vec2){90, 0}, (vec2){120, 0}, -12, depth);
    draft_dimension(&draft, (vec2){60, 0}, (vec2){60, 10}, -12, foot);
    return draft;
}

TEST(sheet_loose_dimensions_give_the_size_and_leave_the_views)
{
    drafter draft = dimensioned(memory, "120,0", "80", "60 ±0,1", "20");
    draft_frame(&draft, (const char *[]){"DWG NO: A-12", "SCALE 1:1"}, 2);
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(meaning.sized_by == SIZE_FROM_DIMENSIONS && meaning.doubts.count == 0);
    CHECK_NEAR(meaning.millimetres, 2, 1e-12);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 16);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_DIMENSION), 12);
    const view_set *set = meaning.arrangements.at;
    CHECK_EQUAL(set->dimensions.count, 4);
    EACH (view_dimension, next, set->dimensions) {
        CHECK_NEAR(fabs(v2_dot(v2_sub(next->is.to, next->is.from), next->is.along)), next->is.value, 1e-9);
        CHECK_EQUAL(set->views.at[next->view].side == SEEN_FRONT, next->is.value != 60);
    }
}

TEST(sheet_label_with_a_zero_read_for_its_o_is_no_part_of_the_value)
{
    CHECK(strcmp(words_start("DWG N0: K-5132", "DWG NO|DWG"), "K-5132") == 0);
    CHECK(strcmp(words_start("DWG N012", "DWG NO|DWG"), "N012") == 0);
    CHECK(strcmp(words_start("DWG N0-7", "DWG NO|DWG"), "N0-7") == 0);
}

TEST(sheet_figure_that_disagrees_is_outvoted_and_doubted)
{
    drafter draft = dimensioned(memory, "720", "80", "60", "20");
    sheet_meaning meaning = draft_understood(&draft);
    CHECK_NEAR(meaning.millimetres, 2, 1e-12);
    CHECK(meaning.doubts.count == 1 && strstr(meaning.doubts.at[0].message, "720") &&
          strstr(meaning.doubts.at[0].message, "120"));
    CHECK_EQUAL(meaning.arrangements.at[0].dimensions.count, 3);
}

TEST(sheet_figures_in_inches_are_known_by_their_style_or_a_note)
{
    drafter fractions = dimensioned(memory, "3", "2", "1 1/2", "1/2"), noted = dimensioned(memory, "6", "4", "3", "1");
    CHECK_NEAR(draft_understood(&fractions).millimetres, 3 * INCH / 60, 1e-9);
    draft_text(&noted, 200, -40, "ALL DIMENSIONS ARE IN INCHES");
    CHECK_NEAR(draft_understood(&noted).millimetres, 6 * INCH / 60, 1e-9);
}

TEST(sheet_traced_from_a_scan_is_understood_alike)
{
    drafter draft = dimensioned(memory, "45", "30", "22.5", "1.5");
    draft_frame(&draft, (const char *[]){"Drawing No.", "7731-B"}, 2);
    draft.page.millimetres = 0;
    draft.page.noise = 0.1;
    int turn = 0;
    EACH (sheet_stroke, stroke, draft.page.strokes) {
        stroke->width = turn++ < 16 ? 0.5 : 0.25;
        stroke->shape = curve_line(v2_step(stroke->shape.from, v2_polar(turn), 0.1),
                                   v2_step(stroke->shape.to, v2_polar(5 * turn), 0.1));
    }
    sheet_meaning meaning = draft_understood(&draft);
    CHECK_NEAR(meaning.millimetres, 0.75, 0.003);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 16);
    CHECK(meaning.doubts.count == 1 && strcmp(meaning.number, "7731-B") == 0);
}

TEST(sheet_extension_line_is_cut_from_the_edge_that_it_continues)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 70, 60, 30);
    draft_line(&draft, 0, 0, 60, 0);
    draft_line(&draft, 0, 40, 60, 40);
    draft_dimension(&draft, (vec2){0, 40}, (vec2){60, 40}, -52, "60");
    view_sets sets = draft_understood(&draft).arrangements;
    CHECK(sets.count > 0 && view_on(sets.at, SEEN_FRONT)->lines.count == 4);
    CHECK_NEAR(view_box(view_on(sets.at, SEEN_FRONT)).high.y, 40, 1e-9);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_DIMENSION), 3);
}

TEST(sheet_dimensions_may_end_in_barbs_or_slashes)
{
    for (int slashes = 0; slashes < 2; slashes++) {
        drafter draft = draft_begin(memory);
        draft_angle_bracket(&draft);
        draft_dimension(&draft, (vec2){0, 0}, (vec2){60, 0}, -12, "300");
        draft.page.fills.count = 0;
        for (int x = 0; x <= 60; x += 60)
            for (int side = -1; side <= 1 && !slashes; side += 2)
                draft_line(&draft, x, -12, x ? 57 : 3, -12 + 0.6 * side);
        for (int x = 0; x <= 60 && slashes; x += 60)
            draft_line(&draft, x - 1, -13, x + 1, -11);
        CHECK_NEAR(draft_understood(&draft).millimetres, 5, 1e-12);
        CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 16);
    }
}

TEST(sheet_leaders_give_diameters_and_radii)
{
    drafter draft = draft_begin(memory);
    draft.page.is_plot = true;
    draft_angle_bracket(&draft);
    draft_arc(&draft, 25, 85, 5, 1);
    draft_arc(&draft, 45, 85, 4, 1);
    draft_leader(&draft, (vec2){22, 89}, (vec2){7, 109}, "Ø5");
    draft_leader(&draft, (vec2){47.4, 88.2}, (vec2){65.4, 112.2}, "R2");
    sheet_meaning meaning = draft_understood(&draft);
    CHECK_NEAR(meaning.millimetres, 0.5, 1e-12);
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 18);
    const view_set *set = meaning.arrangements.at;
    CHECK(set->dimensions.count == 2 && set->dimensions.at[0].is.kind == MEASURE_DIAMETER &&
          set->dimensions.at[1].is.kind == MEASURE_RADIUS);
}

TEST(sheet_dimension_entities_count_unless_only_rounded)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    PUSH(memory, draft.page.dimensions, (sheet_dimension){MEASURE_LENGTH, {0, 0}, {60, 10}, {1, 0}, 60, "60"});
    PUSH(memory, draft.page.dimensions, (sheet_dimension){MEASURE_LENGTH, {0, 0}, {0, 39.96}, {0, 1}, 40, "40.0"});
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(meaning.millimetres == 1 && meaning.doubts.count == 0);
    const view_set *set = meaning.arrangements.at;
    CHECK(set->dimensions.count == 2 && set->dimensions.at[0].effect == EFFECT_SETTLES &&
          set->dimensions.at[1].effect == EFFECT_NONE);
}

TEST(sheet_title_block_is_read_by_its_labels)
{
    drafter draft = draft_begin(memory);
    draft.page.is_plot = true;
    draft_angle_bracket(&draft);
    draft_frame(&draft, (const char *[]){"Benennung", "Winkel", "", "1st angle projection", "Scale:", "1:5"}, 6);
    draft.page.texts.at[2] = (sheet_text){"Part number", {172, -93}, 15, 2, 0, .tag = NULL};
    draft_text(&draft, 200, -97, "W-40/3");
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(meaning.title && strcmp(meaning.title, "Winkel") == 0);
    CHECK(meaning.number && strcmp(meaning.number, "W-40/3") == 0);
    CHECK(meaning.sized_by == SIZE_FROM_SCALE && meaning.millimetres == 5);
    view_sets sets = meaning.arrangements;
    CHECK(sets.at[0].angle == ANGLE_FIRST && !sets.at[0].against_the_sheet && sets.at[1].against_the_sheet);
}

TEST(sheet_empty_field_takes_no_label_for_its_value)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    draft_frame(&draft, (const char *[]){"WEIGHT", "SHEET", "DWG NO", "REV"}, 4);
    CHECK(!draft_understood(&draft).number);
}

TEST(sheet_hints_overrule_units_scale_and_angle)
{
    drafter draft = draft_begin(memory);
    draft.page.is_plot = true;
    draft_angle_bracket(&draft);
    draft_frame(&draft, (const char *[]){"SCALE 1:5", "THIRD ANGLE"}, 2);
    sheet_meaning meaning =
        sheet_understand(memory, &draft.page, (sheet_hints){.millimetres = 10, .scale = 2, .angle = ANGLE_FIRST});
    CHECK_EQUAL(meaning.millimetres, 5);
    CHECK(meaning.arrangements.count == 1 && meaning.arrangements.at[0].angle == ANGLE_FIRST);
}

TEST(sheet_projection_symbol_names_the_angle)
{
    for (int third = 0; third < 2; third++) {
        drafter draft = draft_begin(memory);
        draft_angle_bracket(&draft);
        draft_frame(&draft, NULL, 0);
        double cone[] = {200, -82, 208, -84, 208, -76, 200, -78};
        draft_polygon(&draft, cone, COUNT_OF(cone));
        draft_arc(&draft, third ? 192 : 216, -80, 4, 1);
        draft_arc(&draft, third ? 192 : 216, -80, 2, 1);
        view_sets sets = draft_understood(&draft).arrangements;
        CHECK(sets.at[0].angle == (third ? ANGLE_THIRD : ANGLE_FIRST) && sets.at[1].against_the_sheet);
        CHECK_EQUAL(strokes_in_role(&draft, ROLE_NOTE), 6);
    }
}

TEST(sheet_short_link_of_a_chain_lies_between_its_neighbours_arrows)
{
    drafter draft = draft_begin(memory);
    draft_angle_bracket(&draft);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){25, 0}, -12, "25");
    draft_dimension(&draft, (vec2){30, 0}, (vec2){60, 0}, -12, "30");
    draft_line(&draft, 25, -12, 30, -12);
    draft_text(&draft, 27.5, -9.5, "5");
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(!meaning.doubts.count && meaning.arrangements.at[0].dimensions.count == 3);
}

TEST(sheet_dimension_measures_to_the_edge_that_its_arrow_touches)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0.5;
    draft_angle_bracket(&draft);
    draft.pen = 0.18;
    draft_dimension(&draft, (vec2){0, 0}, (vec2){60, 0}, -12, "60");
    draft_line(&draft, 90, 25, 120, 25);
    draft_arrow(&draft, (vec2){90, 25}, (vec2){-1, 0});
    draft_arrow(&draft, (vec2){120, 25}, (vec2){1, 0});
    draft_text(&draft, 105, 27.5, "30.00");
    draft_line(&draft, 119.7, 20, 119.7, 55); /* another dimension's extension line */
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(!meaning.doubts.count && meaning.arrangements.at[0].dimensions.count == 2);
}
