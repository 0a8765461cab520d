#include "models/drawing/tidy/tidy_sheet.h"
#include "tests/support/harness.h"
#include "tests/support/vector_files.h"

static const double GRID = 0.02;

static vec2 on_grid(vec2 point, double grid)
{
    return grid > 0 ? (vec2){grid * round(point.x / grid), grid * round(point.y / grid)} : point;
}

/* With a frame, which gives the sheet a size. Points are rounded to the grid, if there is one. */
static sheet blank(arena *memory, double grid)
{
    sheet page = {.noise = greater(grid * M_SQRT1_2, 1e-5)};
    PUSH(memory, page.strokes, (sheet_stroke){.shape = curve_line((vec2){-150, -100}, (vec2){-149, 200}), .width = 1});
    return page;
}

static void add_line(arena *memory, sheet *page, vec2 from, vec2 to)
{
    double grid = page->noise > 1e-4 ? page->noise / M_SQRT1_2 : 0;
    PUSH(memory, page->strokes, (sheet_stroke){.shape = curve_line(on_grid(from, grid), on_grid(to, grid))});
}

static void add_chords(arena *memory, sheet *page, flat_curve curve, int chords)
{
    for (int i = 0; i < chords; i++)
        add_line(memory, page, curve_point(&curve, (double)i / chords), curve_point(&curve, (i + 1.0) / chords));
}

/* The pattern has two dashes, each followed by the gap. It is stretched to end on a dash, unless the curve is
 * closed. */
static void add_dashes(arena *memory, sheet *page, flat_curve curve, double first, double second, double gap,
                       int chords)
{
    double length = curve_length(&curve), period = first + second + 2 * gap, tail = curve_is_closed(&curve) ? 0 : first;
    int periods = (int)round((length - tail) / period);
    double whole = periods * period + tail;
    for (int i = 0; i < 2 * periods + (tail > 0); i++) {
        int before = i / 2;
        double start = before * period + i % 2 * (first + gap);
        add_chords(memory, page, curve_part(memory, &curve, start / whole, (start + (i % 2 ? second : first)) / whole),
                   chords);
    }
}

static void shuffle(sheet *page)
{
    for (int i = 1; i < page->strokes.count; i++) {
        sheet_stroke *other = &page->strokes.at[(i * 7919 + 13) % 10007 % i], own = page->strokes.at[i];
        page->strokes.at[i] = *other;
        *other = own;
    }
}

TEST(tidy_finds_the_arcs_of_fine_polylines_in_any_order)
{
    flat_curve curves[] = {curve_circle((vec2){0, 0}, 20, 0.3, 2 * PI), curve_circle((vec2){60, 0}, 9, -PI / 2, PI),
                           curve_ellipse((ellipse){{0, 70}, {24, 10}, {-5, 12}}, 1, 2 * PI),
                           curve_ellipse((ellipse){{70, 70}, {30, 0}, {0, 12}}, 0.2, 3)};
    for (int way = 0; way < 4; way++) {
        sheet page = blank(memory, way % 2 * GRID);
        for (int i = 0; i < COUNT_OF(curves); i++) {
            add_chords(memory, &page, curves[i], i == 1 ? 12 : 40);
            if (i == 1)
                add_line(memory, &page, (vec2){60, 9}, (vec2){30, 9});
        }
        if (way >= 2)
            shuffle(&page);
        sheet_tidy(memory, &page);
        CHECK_EQUAL(page.strokes.count, 6);
        for (int i = 0; i < COUNT_OF(curves); i++)
            find_curve(memory, page, curves[i], 2 * page.noise);
        find_line(memory, page, (vec2){60, 9}, (vec2){30, 9});
    }
}

TEST(tidy_keeps_polygons_and_joins_other_curves_between_kinks)
{
    sheet page = blank(memory, 0);
    add_chords(memory, &page, curve_circle((vec2){-60, 0}, 20, 0, 2 * PI), 12);
    for (int i = -20; i < 40; i++) { /* a hyperbola, and then a parabola at an angle to it */
        vec2 ends[2];
        for (int end = 0; end < 2; end++) {
            double x = (i + end) / 2.0;
            ends[end] = (vec2){x, x <= 10 ? hypot(x, 17) / 2 : hypot(10, 17) / 2 - (x - 10) - square(x - 10) / 9};
        }
        add_line(memory, &page, ends[0], ends[1]);
    }
    sheet_tidy(memory, &page);
    CHECK_EQUAL(page.strokes.count, 1 + 12 + 2);
    CHECK(page.strokes.at[13].shape.points.count == 41 && page.strokes.at[14].shape.points.count == 21);
}

TEST(tidy_joins_the_pieces_of_one_arc_only)
{
    sheet page = blank(memory, 0);
    flat_curve pieces[] = {curve_circle((vec2){0, 0}, 10, 1, 1), curve_circle((vec2){-0.1, 0}, 10.1, -1, 1),
                           curve_circle((vec2){0, 0}, 10, 0, 1), curve_circle((vec2){0, 0}, 10, 2, 1)};
    for (int i = 0; i < COUNT_OF(pieces); i++)
        PUSH(memory, page.strokes,
             (sheet_stroke){.shape = pieces[i], .pattern = i == 3 ? PATTERN_DASHED : PATTERN_SOLID});
    sheet_tidy(memory, &page);
    CHECK_EQUAL(page.strokes.count, 4);
    find_curve(memory, page, curve_circle((vec2){0, 0}, 10, 0, 2), 1e-9);
    find_curve(memory, page, pieces[1], 1e-9);
}

TEST(tidy_sees_the_circle_in_a_subdivided_polygon)
{
    sheet page = blank(memory, 0);
    flat_curve arc = curve_circle((vec2){0, 0}, 12, 0, PI / 2);
    for (int side = 0; side < 12; side++)
        add_chords(memory, &page, curve_line(curve_point(&arc, side / 12.0), curve_point(&arc, (side + 1) / 12.0)), 3);
    sheet_tidy(memory, &page);
    find_curve(memory, page, arc, 1e-6);
}

TEST(tidy_restores_a_tangent_that_a_plot_cut_short)
{
    sheet page = blank(memory, 0);
    page.is_plot = true;
    page.millimetres = 1;
    flat_curve drawn = curve_circle((vec2){60, 20}, 20, -87 * DEGREE, 177 * DEGREE);
    add_line(memory, &page, (vec2){0, 0}, drawn.from);
    add_chords(memory, &page, drawn, 59);
    sheet_tidy(memory, &page);
    find_line(memory, page, (vec2){0, 0}, (vec2){60, 0});
    find_curve(memory, page, curve_circle((vec2){60, 20}, 20, -PI / 2, PI), 1e-6);
}

TEST(tidy_chains_loose_dashes_in_any_order)
{
    flat_curve hidden = curve_line((vec2){0, 0}, (vec2){50, 20}), beside = curve_line((vec2){0, 0.6}, (vec2){43, 17.8});
    flat_curve axis = curve_line((vec2){20, -30}, (vec2){20, 60}), dotted = curve_line((vec2){-90, 0}, (vec2){-20, 0});
    flat_curve bore = curve_circle((vec2){100, 0}, 15, 0, 2 * PI), arc = curve_circle((vec2){100, 70}, 25, 1, 2);
    for (int way = 0; way < 4; way++) {
        sheet page = blank(memory, way % 2 * GRID);
        add_dashes(memory, &page, hidden, 3, 3, 1, 1);
        add_dashes(memory, &page, beside, 3, 3, 1, 1);
        add_dashes(memory, &page, axis, 12, 2, 1.5, 1);
        add_dashes(memory, &page, dotted, 9, 0, 1.5, 1);
        add_dashes(memory, &page, bore, 3, 3, 1.5, way < 2 ? 3 : 1);
        add_dashes(memory, &page, arc, 3, 3, 1.5, 1);
        if (way >= 2)
            shuffle(&page);
        sheet_tidy(memory, &page);
        CHECK_THAT(page.strokes.count == 7, "way %d gives %d strokes", way, page.strokes.count);
        flat_curve curves[] = {hidden, beside, bore, arc, axis, dotted};
        for (int i = 0; i < COUNT_OF(curves); i++)
            CHECK(find_curve(memory, page, curves[i], 2 * page.noise)->pattern ==
                  (i < 4 ? PATTERN_DASHED : PATTERN_CHAIN));
    }
}

TEST(tidy_follows_dashes_round_a_slot)
{
    sheet page = blank(memory, 0);
    for (int i = 0; i < 20; i++) {
        vec2 ends[2];
        for (int end = 0; end < 2; end++) {
            double along = 4 * i + 3 * end - 40;
            ends[end] = along < 0 ? (vec2){along, -15} : v2_scale(v2_polar(along / 15 - PI / 2), 15);
        }
        add_line(memory, &page, ends[0], ends[1]);
    }
    sheet_tidy(memory, &page);
    double dashed = 0;
    EACH (sheet_stroke, stroke, page.strokes)
        dashed += stroke->pattern == PATTERN_DASHED ? curve_length(&stroke->shape) : 0;
    CHECK_NEAR(dashed, 79, 0.01);
    CHECK(page.strokes.count <= 4);
    find_curve(memory, page, curve_circle((vec2){0, 0}, 15, -PI / 2, 39.0 / 15), 1e-6);
}

TEST(tidy_takes_no_teeth_or_single_gaps_for_dashes)
{
    sheet page = blank(memory, 0);
    for (int i = 0; i < 6; i++) {
        vec2 corners[] = {{5 * i, 0}, {5 * i, 4}, {5 * i + 3, 4}, {5 * i + 3, 0}, {5 * i + 5, 0}};
        for (int side = 0; side < 4; side++)
            add_line(memory, &page, corners[side], corners[side + 1]);
    }
    add_line(memory, &page, (vec2){0, 20}, (vec2){12, 20});
    add_line(memory, &page, (vec2){18, 20}, (vec2){30, 20});
    sheet_tidy(memory, &page);
    CHECK_EQUAL(page.strokes.count, 27);
    EACH (sheet_stroke, stroke, page.strokes)
        CHECK(stroke->pattern == PATTERN_SOLID);
}

TEST(tidy_keeps_a_dash_that_starts_on_another_line)
{
    sheet page = blank(memory, 0);
    flat_curve hidden = curve_line((vec2){0, 0}, (vec2){19, 0});
    add_dashes(memory, &page, hidden, 3, 3, 1, 1);
    add_line(memory, &page, (vec2){16, -20}, (vec2){16, 20});
    add_line(memory, &page, (vec2){19, -20}, (vec2){19, 20});
    sheet_tidy(memory, &page);
    CHECK(find_curve(memory, page, hidden, 1e-6)->pattern == PATTERN_DASHED);
}
