/* Pictures of drawing sheets: tracing them, and the solids that come of it. */
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"
#include "vision/primitives/scan.h"

static const double PIXELS_PER_MM = 6, THICK = 4.5, FINE = 2.2, DASH = 16, GAP = 7;
static const colour BLUE = {25, 55, 130}, CHALK = {225, 235, 245};

typedef struct {
    double turn; /* of the sheet on the glass */
    double scale;
    colour paper, ink;
} printing;

static vec2 on_page(printing style, vec2 point)
{
    vec2 step = v2_scale(v2_sub(point, (vec2){58, 48}), PIXELS_PER_MM * style.scale), along = v2_polar(style.turn);
    return (vec2){PAGE_WIDTH / 2.0 + v2_dot(step, along), PAGE_HEIGHT / 2.0 - v2_cross(along, step)};
}

static void print_stroke(canvas page, printing style, const sheet_stroke *stroke)
{
    double length = curve_length(&stroke->shape) * PIXELS_PER_MM;
    int steps = (int)ceil(length);
    for (int i = 0; i < steps; i++) {
        if (stroke->pattern == PATTERN_DASHED && fmod(i, DASH + GAP) > DASH - FINE)
            continue;
        segment bit = {on_page(style, curve_point(&stroke->shape, (double)i / steps)),
                       on_page(style, curve_point(&stroke->shape, (i + 1.0) / steps))};
        canvas_line(page, bit, style.scale * (stroke->width > 0 ? FINE : THICK), style.ink);
    }
}

static canvas printed(arena *memory, const sheet *drawn, printing style)
{
    canvas page = blank_page(memory);
    for (int i = 0; i < page.width * page.height; i++)
        page.pixels[i] = style.paper;
    EACH (sheet_stroke, stroke, drawn->strokes)
        print_stroke(page, style, stroke);
    EACH (sheet_area, head, drawn->fills) {
        const vec2 *corners = head->at[0].at;
        for (int i = 0; i <= 12; i++)
            canvas_line(page,
                        (segment){on_page(style, corners[0]), on_page(style, v2_mix(corners[1], corners[2], i / 12.0))},
                        1.5, style.ink);
    }
    return page;
}

/* A plate 60 by 40 by 20, with one rounded corner and a hole: 8 faces. */
static drafter drilled_plate(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft.pen = 0;
    draft_rectangle(&draft, 0, 5, 60, 20);
    draft_rectangle(&draft, 78, 5, 40, 20);
    draft_line(&draft, 0, 50, 60, 50);
    draft_line(&draft, 0, 50, 0, 90);
    draft_line(&draft, 0, 90, 48, 90);
    draft_line(&draft, 60, 50, 60, 78);
    draft_arc(&draft, 48, 78, 12, 0.25);
    draft_arc(&draft, 20, 66, 8, 1);
    draft.pen = 1;
    for (int side = -8; side <= 8; side += 16) {
        draft_line_as(&draft, PATTERN_DASHED, 20 + side, 5, 20 + side, 25);
        draft_line_as(&draft, PATTERN_DASHED, 94 + side, 5, 94 + side, 25);
    }
    return draft;
}

static const printing PLAIN = {0, 1, {255, 255, 255}, {20, 20, 20}};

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
        bool is_worn = fmod(x, DASH + GAP) > DASH;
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
