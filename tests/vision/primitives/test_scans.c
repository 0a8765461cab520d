/* Pictures of drawing sheets: tracing them, and the solids that come of it. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/printed.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"
#include "vision/primitives/scan.h"

static const colour BLUE = {25, 55, 130}, CHALK = {225, 235, 245};

static sheet traced(arena *memory, const drafter *draft, printing style)
{
    return scan_trace(memory, memory, page_as_image(memory, printed(memory, &draft->page, style)), (box2){0}).page;
}

static int count_strokes(const sheet *page, flat_kind kind, line_pattern pattern)
{
    int count = 0;
    EACH (sheet_stroke, stroke, page->strokes)
        count += stroke->shape.kind == kind && stroke->pattern == pattern;
    return count;
}

TEST(scan_gives_each_line_and_arc_once)
{
    drafter draft = drilled_plate(memory);
    printing skewed = PLAIN;
    skewed.turn = 2 * DEGREE;
    sheet page = traced(memory, &draft, skewed);
    CHECK_EQUAL(count_strokes(&page, FLAT_LINE, PATTERN_SOLID), 12);
    CHECK_EQUAL(count_strokes(&page, FLAT_LINE, PATTERN_DASHED), 4);
    CHECK_EQUAL(count_strokes(&page, FLAT_CIRCLE, PATTERN_SOLID), 2);
    CHECK_EQUAL(page.strokes.count, 18);
    EACH (sheet_stroke, stroke, page.strokes) {
        vec2 span = v2_sub(stroke->shape.to, stroke->shape.from);
        if (stroke->shape.kind == FLAT_LINE)
            CHECK(span.x == 0 || span.y == 0);
        else
            CHECK_NEAR(curve_radius(&stroke->shape), PIXELS_PER_MM * (curve_is_closed(&stroke->shape) ? 8 : 12), 1.5);
        if (stroke->pattern == PATTERN_DASHED)
            CHECK_NEAR(v2_length(span), 20 * PIXELS_PER_MM, 1);
    }
}

TEST(scan_line_that_wears_thin_in_places_is_not_dashed)
{
    drafter draft = drilled_plate(memory);
    canvas page = printed(memory, &draft.page, PLAIN);
    vec2 start = on_page(PLAIN, (vec2){78, 60});
    for (int x = 0; x < 240; x++) { /* where the dashed lines have gaps, only a hair of it is left, to one side */
        bool is_worn = fmod(x, PRINTED_DASH + PRINTED_GAP) > PRINTED_DASH;
        for (int y = is_worn ? -1 : 0; y < (is_worn ? 0 : 5); y++)
            page.pixels[((int)start.y + y) * page.width + (int)start.x + x] = PLAIN.ink;
    }
    sheet found = scan_trace(memory, memory, page_as_image(memory, page), (box2){0}).page;
    CHECK_EQUAL(count_strokes(&found, FLAT_LINE, PATTERN_DASHED), 4);
    CHECK_EQUAL(count_strokes(&found, FLAT_LINE, PATTERN_SOLID), 13);
}

TEST(scan_finds_arrowheads_and_the_fine_pen)
{
    drafter draft = drilled_plate(memory);
    draft_dimension(&draft, (vec2){0, 50}, (vec2){60, 50}, -10, "");
    EACH (sheet_area, head, draft.page.fills) /* to suit the thick pen */
        EACH (vec2, corner, head->at[0])
            *corner = v2_mix(head->at[0].at[0], *corner, 1.6);
    sheet page = traced(memory, &draft, PLAIN);
    CHECK_EQUAL(page.fills.count, 2);
    sheet_meaning meaning = sheet_understand(memory, &page, (sheet_hints){0});
    CHECK(meaning.arrangements.count && meaning.arrangements.at[0].views.count == 3);
    int annotations = 0;
    EACH (sheet_stroke, stroke, page.strokes)
        annotations += stroke->role == ROLE_DIMENSION;
    CHECK_EQUAL(annotations, 3);
    CHECK_EQUAL(page.strokes.count, 21);
}

/* The maps from a view to the sheet, and from there to the picture, lead each line back to its ink. */
static void check_placed(arena *memory, const sheet *drawn, printing style, const model *found)
{
    EACH (ortho_view, view, found->from_sheet->views.views) {
        CHECK_NEAR(view->to_sheet.rows[2][2], 1, 1e-9);
        EACH (view_line, line, view->lines) {
            vec2 middle = homography_apply(view->to_sheet, curve_point(&line->shape, 0.5));
            vec2 pixel = homography_apply(found->to_picture, middle);
            double gap = INFINITY;
            EACH (sheet_stroke, stroke, drawn->strokes)
                for (int i = 0; i <= 400; i++)
                    gap = lesser(gap, v2_distance(pixel, on_page(style, curve_point(&stroke->shape, i / 400.0))));
            CHECK_NEAR(gap, 0, 2);
        }
    }
}

static void check_converts(arena *memory, printing style)
{
    drafter draft = drilled_plate(memory);
    model found = convert_page(memory, printed(memory, &draft.page, style));
    CHECK_THAT(found.status == MODEL_OK, "%s", found.reason ? found.reason : "it is in doubt");
    CHECK_EQUAL(found.face_count, 8);
    /* With no size given, its longest side is 100 mm. */
    double volume = 20 * (2400 - 144 * (1 - PI / 4) - PI * 64) * pow(100 / 60.0, 3);
    CHECK_NEAR(found.volume, volume, 0.02 * volume);
    check_placed(memory, &draft.page, style, &found);
}

TEST(scan_of_a_cyanotype_gives_the_solid)
{
    check_converts(memory, (printing){-3 * DEGREE, 1, BLUE, CHALK});
}

TEST(scan_that_is_small_gives_the_solid)
{
    check_converts(memory, (printing){0, 0.45, PLAIN.paper, PLAIN.ink});
}

TEST(scan_of_a_plate_takes_a_thickness)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0;
    draft_polygon(&draft, (double[]){0, 20, 100, 20, 100, 60, 80, 80, 0, 80}, 10);
    draft_arc(&draft, 30, 50, 12, 1);
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "plate.png", page_as_png(memory, printed(memory, &draft.page, PLAIN)));
    outcome ran = run_in(memory, folder, "inksolid plate.png --thickness 4 -o plate.step -o plate.dxf");
    CHECK_THAT(ran.code == 0 && strstr(ran.output, "8 faces") && strstr(ran.output, " x 4.0"), "%s%s", ran.output,
               ran.errors);
    CHECK(!strcmp(names_in(memory, folder), "plate.dxf plate.png plate.step "));
}

static int count_edges(const sheet *page, flat_kind kind, double shortest, double longest)
{
    int count = 0;
    EACH (sheet_stroke, stroke, page->strokes)
        count += stroke->shape.kind == kind && stroke->is_sure_edge + stroke->is_unsure &&
                 curve_length(&stroke->shape) > shortest && curve_length(&stroke->shape) < longest;
    return count;
}

TEST(scan_keeps_a_chamfer_and_a_fillet_of_two_pens)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0;
    draft_line(&draft, 0, 20, 98.5, 20);
    draft_line(&draft, 98.5, 20, 100, 21.5);
    draft_line(&draft, 100, 21.5, 100, 78);
    draft_arc(&draft, 98, 78, 2, 0.25);
    draft_line(&draft, 98, 80, 0, 80);
    draft_line(&draft, 0, 80, 0, 20);
    sheet page = traced(memory, &draft, PLAIN);
    CHECK_EQUAL(page.strokes.count, 6);
    CHECK_EQUAL(count_edges(&page, FLAT_LINE, 9, 17), 1);
    CHECK_EQUAL(count_edges(&page, FLAT_CIRCLE, 13, 25), 1);
}

TEST(scan_gives_a_line_that_the_paper_bends_as_one)
{
    enum { PIECES = 20 };
    drafter draft = draft_begin(memory);
    draft.pen = 0;
    for (int i = 0; i < PIECES; i++)
        draft_line(&draft, -20 + 150.0 * i / PIECES, 20 + 0.4 * sin(PI * i / PIECES), -20 + 150.0 * (i + 1) / PIECES,
                   20 + 0.4 * sin(PI * (i + 1) / PIECES));
    draft_line(&draft, 130, 20, 130, 80);
    draft_line(&draft, 130, 80, -20, 80);
    draft_line(&draft, -20, 80, -20, 20);
    sheet page = traced(memory, &draft, PLAIN);
    CHECK_EQUAL(page.strokes.count, 4);
    CHECK_EQUAL(count_edges(&page, FLAT_LINE, 148 * PIXELS_PER_MM, 152 * PIXELS_PER_MM), 2);
}

TEST(scan_in_one_pen_parts_extension_lines_from_the_edges_that_they_carry_on)
{
    drafter draft = draft_begin(memory);
    draft.pen = 1;
    draft_rectangle(&draft, 10, 40, 80, 40);
    draft_dimension(&draft, (vec2){10, 40}, (vec2){90, 40}, -14, "80");
    draft_dimension(&draft, (vec2){10, 40}, (vec2){10, 80}, 14, "40");
    sheet page = traced(memory, &draft, PLAIN);
    sheet_meaning meaning = sheet_understand(memory, &page, (sheet_hints){.thickness = 2});
    CHECK(meaning.arrangements.count && meaning.sized_by == SIZE_FROM_DIMENSIONS);
    const ortho_view *view = meaning.arrangements.at[0].views.at;
    CHECK_EQUAL(view->lines.count, 4);
    CHECK_NEAR(view_box(view).high.x - view_box(view).low.x, 80, 0.3);
}

/* With no centre line, and a solid one between its halves. */
TEST(scan_of_a_half_section_alone_gives_a_turned_part)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0;
    draft_rectangle(&draft, 0, 30, 120, 40);
    draft_line(&draft, 60, 30, 60, 70);
    draft_line(&draft, 90, 30, 90, 70);
    draft.pen = 1;
    draft_hatching(&draft, 90, 30, 30, 40);
    draft_line_as(&draft, PATTERN_DASHED, 30, 30, 30, 70);
    model found = convert_page(memory, printed(memory, &draft.page, PLAIN));
    CHECK_THAT(found.status == MODEL_OK, "%s", found.reason ? found.reason : "it is in doubt");
    CHECK_EQUAL(found.face_count, 4);
    double volume = PI * (3600 - 900) * 40 * pow(100 / 120.0, 3);
    CHECK_NEAR(found.volume, volume, 0.02 * volume);
}

TEST(scan_of_views_that_were_ruled_a_little_apart_gives_no_steps)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0;
    draft_polygon(&draft, (double[]){0, 0, 70, 0, 70, 12, 30, 12, 30, 40, 0, 40}, 12);
    draft_rectangle(&draft, 0.3, 60, 69.4, 35);
    draft_line(&draft, 30.4, 60, 30.4, 95);
    draft_rectangle(&draft, 90, 0.3, 35.4, 39.3);
    draft_line(&draft, 90, 11.6, 125.4, 11.6);
    model found = convert_page(memory, printed(memory, &draft.page, PLAIN));
    CHECK(found.status == MODEL_OK);
    CHECK_EQUAL(found.face_count, 8);
}
