#include "tests/support/harness.h"
#include "tests/support/sketch.h"
#include "vision/graph/chain.h"
#include "vision/graph/sketched_dimensions.h"
#include "vision/graph/straight_pieces.h"

static const double PEN = 4, BARB = 22;

static void draw(canvas page, double x0, double y0, double x1, double y1)
{
    canvas_line(page, (segment){{x0, y0}, {x1, y1}}, PEN, INK);
}

/* An upright dimension line, whose arrowheads spread by so many pixels to each side. */
static void draw_dimension(canvas page, double x, double top, double bottom, double top_spread, double bottom_spread)
{
    draw(page, x, top, x, bottom);
    for (int i = -4; i <= 4; i++) {
        draw(page, x, top, x + top_spread * i / 4, top + BARB);
        draw(page, x, bottom, x + bottom_spread * i / 4, bottom - BARB);
    }
}

static canvas box_page(arena *memory)
{
    canvas page = blank_page(memory);
    draw(page, 200, 200, 800, 200);
    draw(page, 200, 700, 800, 700);
    draw(page, 200, 200, 200, 700);
    draw(page, 800, 200, 800, 700);
    return page;
}

static void check_parts(arena *memory, canvas page, int edges)
{
    figure found = find_figure(memory, page);
    tracing traced = figure_trace(memory, &found);
    hand drawn = {.sketch = &found, .pen = traced.centres.pen};
    stroke_list strokes = strokes_chain(memory, pieces_cut(memory, &traced.centres, &drawn), &drawn);
    segment_list shafts;
    CHECK_EQUAL(dimensions_remove(memory, strokes, &drawn, &shafts).count, edges);
    CHECK_EQUAL(shafts.count, 1);
}

TEST(an_edge_that_an_arrow_points_at_is_no_extension_line)
{
    canvas page = box_page(memory);
    draw_dimension(page, 228, 200, 700, 5, 5);
    check_parts(memory, page, 4);
}

TEST(one_clear_arrowhead_vouches_for_a_blurred_one)
{
    canvas page = box_page(memory);
    draw_dimension(page, 500, 200, 700, 5, 2.2);
    check_parts(memory, page, 4);
}
