/* Ink to a drawing graph, stage by stage. */
#include "tests/support/harness.h"
#include "tests/support/sketch.h"
#include "vision/graph/beautify.h"
#include "vision/graph/directions.h"
#include "vision/graph/tidy_graph.h"

static void draw_rectangle(canvas page, double overshoot)
{
    page_line(page, 200 - overshoot, 200, 900 + overshoot, 200);
    page_line(page, 200 - overshoot, 700, 900 + overshoot, 700);
    page_line(page, 200, 200 - overshoot, 200, 700 + overshoot);
    page_line(page, 900, 200 - overshoot, 900, 700 + overshoot);
}

static void check_graph(arena *memory, canvas page, int vertices, int lines)
{
    drawing graph = read_page(memory, page);
    CHECK(drawing_is_valid(&graph));
    CHECK_EQUAL(graph.vertices.count, vertices);
    CHECK_EQUAL(graph.lines.count, lines);
    CHECK_EQUAL(graph.strays.count, 0);
}

TEST(centre_lines_run_between_the_outlines_and_give_the_width)
{
    canvas page = blank_page(memory);
    canvas_line(page, (segment){{200, 300}, {900, 300}}, 7, INK);
    canvas_line(page, (segment){{200, 300}, {200, 700}}, 7, INK);
    figure found = find_figure(memory, page);
    placement on_page = {{550, 500}, hypot(707, 407)};
    tracing traced = figure_trace(memory, &found);
    CHECK_EQUAL(traced.outlines.count, 1);
    CHECK_NEAR(traced.centres.pen * on_page.diagonal, 7, 1.5);
    EACH (centre_run, run, traced.centres.runs)
        EACH (centre_point, point, *run) {
            vec2 pixel = placement_to_pixels(on_page, point->at);
            CHECK_NEAR(lesser(fabs(pixel.x - 200), fabs(pixel.y - 300)), 0, 3);
        }
}

TEST(the_tracer_tells_dots_from_pinholes)
{
    image mask = image_create(memory, 80, 40);
    for (int y = 0; y < mask.height; y++)
        for (int x = 0; x < mask.width; x++)
            image_row(mask, y)[x] = hypot(x - 15, y - 20) < 3 || fabs(hypot(x - 55, y - 20) - 6) < 3;
    tracing traced = mask_trace(memory, mask, (placement){{0, 0}, 1}, 5);
    CHECK_EQUAL(traced.outlines.count, 3);
    CHECK_EQUAL(traced.dots.count, 1);
    CHECK_NEAR(v2_distance(v2_mix(traced.dots.at->low, traced.dots.at->high, 0.5), (vec2){15.5, -20.5}), 0, 0.5);
}

TEST(overshoots_and_gaps_still_make_corners)
{
    for (int overshoot = -4; overshoot <= 12; overshoot += 8) {
        canvas page = blank_page(memory);
        draw_rectangle(page, overshoot);
        check_graph(memory, page, 4, 4);
    }
}

TEST(a_crossing_is_no_vertex_but_a_tee_is)
{
    canvas page = blank_page(memory);
    draw_rectangle(page, 0);
    page_line(page, 200, 200, 900, 700);
    page_line(page, 200, 700, 900, 200);
    check_graph(memory, page, 4, 6);
    page_line(page, 350, 200, 350, 700);
    check_graph(memory, page, 6, 9);
}

TEST(a_retraced_line_is_one_line)
{
    canvas page = blank_page(memory);
    solid cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    for (uint64_t seed = 1; seed <= 2; seed++)
        sketch_on(memory, page, &cube, (sketch_style){.view = view_from(32, 24), .hand_noise = 5, .seed = seed});
    model found = convert_page(memory, page);
    CHECK(found.status == MODEL_OK);
    CHECK_EQUAL(found.read.neat.lines.count, 9);
}

TEST(dashes_chain_into_dashed_lines)
{
    solid cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    drawing graph =
        read_page(memory, sketch(memory, &cube, (sketch_style){.view = view_from(32, 24), .kind = DRAWN_DASHED}));
    int dashed = 0;
    EACH (drawn_line, line, graph.lines)
        dashed += line->style == LINE_DASHED;
    CHECK_EQUAL(graph.lines.count, 12);
    CHECK_EQUAL(dashed, 3);
}

TEST(ruled_squared_and_dotted_paper_is_not_ink)
{
    const colour ruling = {170, 190, 220};
    for (int kind = 0; kind < 3; kind++) {
        canvas page = blank_page(memory);
        for (int a = 13; a < PAGE_WIDTH; a += 31) {
            if (kind < 2)
                canvas_line(page, (segment){{0, a}, {PAGE_WIDTH, a + 6}}, 1.5, ruling);
            if (kind == 1)
                canvas_line(page, (segment){{a, 0}, {a - 5, PAGE_HEIGHT}}, 1.5, ruling);
            for (int b = 13; kind == 2 && b < PAGE_HEIGHT; b += 31)
                canvas_line(page, (segment){{a, b}, {a, b}}, 3, (colour){140, 140, 140});
        }
        draw_rectangle(page, 0);
        check_graph(memory, page, 4, 4);
    }
}

TEST(a_note_beside_the_sketch_is_no_part_of_it)
{
    canvas page = blank_page(memory);
    draw_rectangle(page, 0);
    page_line(page, 200, 200, 900, 700);
    for (int x = 250; x < 600; x += 40) { /* a row of As */
        page_line(page, x, 820, x + 15, 770);
        page_line(page, x + 15, 770, x + 30, 820);
        page_line(page, x + 5, 803, x + 25, 803);
    }
    check_graph(memory, page, 4, 5);
}

TEST(directions_are_found_and_slanted_edges_stay_slanted)
{
    camera view = view_from(32, 24);
    solid ramp = PART(memory, {BOX(0, 0, 0, 80, 50, 50), .slope = slope(1, 0, 1.4, 105)});
    drawing graph = read_page(memory, sketch(memory, &ramp, (sketch_style){.view = view, .hand_noise = 4, .seed = 3}));
    view_guesses guesses = directions_find(memory, &graph);
    CHECK(guesses.count > 0);
    for (int axis = 0; axis < AXES; axis++)
        CHECK_NEAR(v2_turn(guesses.at[0].view.axis[axis], view.axis[axis]), 0, 1 * DEGREE);
    drawing neat = drawing_beautified(memory, &graph, &guesses.at[0]);
    int slanted = 0;
    for (int line = 0; line < neat.lines.count; line++) {
        int axis = neat.lines.at[line].axis;
        slanted += axis == AXIS_NONE;
        if (axis != AXIS_NONE)
            CHECK_NEAR(v2_skew(segment_span(drawing_segment(&neat, line)), guesses.at[0].view.axis[axis]), 0,
                       0.01 * DEGREE);
    }
    CHECK_EQUAL(slanted, 2);
}

static void draw_polyline(canvas page, const vec2 *points, int count, double width)
{
    for (int i = 1; i < count; i++)
        canvas_line(page, (segment){points[i - 1], points[i]}, width, INK);
}

TEST(the_hook_of_a_thick_pen_at_a_corner_is_no_line)
{
    const vec2 corners[] = {{0, 0}, {0.7, 0}, {0.7, 0.48}, {0.68, 0.5}, {0, 0.5}};
    for (int thick = 0; thick < 2; thick++) {
        drawing graph = {.pen = thick ? 0.02 : 0.004};
        for (int i = 0; i < COUNT_OF(corners); i++) {
            PUSH(memory, graph.vertices, corners[i]);
            PUSH(memory, graph.lines, (drawn_line){.ends = {i, (i + 1) % COUNT_OF(corners)}, .stroke = i});
        }
        graph_tidy(memory, &graph);
        CHECK_EQUAL(graph.lines.count, thick ? 4 : 5);
    }
}

TEST(a_graph_of_one_corner_of_the_ink_has_lost_the_rest)
{
    canvas page = blank_page(memory);
    draw_polyline(page, (vec2[]){{100, 100}, {250, 100}, {250, 250}, {100, 250}, {100, 100}}, 5, 3);
    draw_polyline(page, (vec2[]){{250, 250}, {330, 270}, {900, 300}, {950, 800}, {300, 750}, {280, 400}}, 6, 3);
    drawing graph = read_page(memory, page);
    CHECK_EQUAL(graph.lines.count, 4);
    CHECK(graph.strays.count >= 3);
}

TEST(heavy_hatching_is_read_as_edges_only_once)
{
    canvas page = blank_page(memory);
    draw_rectangle(page, 0);
    for (int x = 300; x < 750; x += 30)
        page_line(page, x, 300, x + 80, 600);
    figure found = find_figure(memory, page);
    tracing traced = figure_trace(memory, &found);
    ink_readings readings = graph_readings(memory, &found, &traced.centres);
    for (int i = 0; i < readings.count; i++)
        CHECK_EQUAL(graph_read(memory, &found, &traced.centres, readings.at[i]).at[0].graph.set_aside,
                    i ? ASIDE_HATCHING : 0);
}

TEST(a_hand_means_lines_as_parallel_though_any_three_of_them_fit_better)
{
    /* A triangular prism, whose two edges in depth, and two along the slope, differ by over ten degrees. */
    const vec2 corners[] = {{-0.35, -0.3}, {0.2, -0.21}, {-0.13, 0.22}, {-0.02, 0.33}, {0.35, 0.02}};
    const int ends[][2] = {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 1}};
    drawing graph = {.pen = 0.02, .hand_noise = 0.004};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(memory, graph.vertices, corners[i]);
    for (int i = 0; i < COUNT_OF(ends); i++)
        PUSH(memory, graph.lines, (drawn_line){.ends = {ends[i][0], ends[i][1]}, .stroke = i});
    const int *axes = directions_label(memory, &graph, directions_find(memory, &graph).at);
    CHECK(axes[1] != AXIS_NONE && axes[1] == axes[4]);
    CHECK(axes[3] != AXIS_NONE && axes[3] == axes[5]);
}
