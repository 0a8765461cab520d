/* What the ink outside a sketched part may be taken for. */
#include "tests/support/harness.h"
#include "vision/graph/observe_sketch.h"

static centre_run level_run(arena *memory, double y, double length)
{
    centre_run run = {0};
    for (int i = 0; i <= 200 * length; i++)
        PUSH(memory, run, (centre_point){{i / 200.0, y}, 0.004, {1, 0}});
    return run;
}

/* The cost of taking a line below a dimensioned unit square for no edge, when there are so many like it. */
static double cost_of_outside_ink(arena *memory, int lines)
{
    read_ink read = {0};
    for (int corner = 0; corner < 4; corner++)
        PUSH(memory, read.graph.vertices, (vec2){corner & 1, corner >> 1});
    PUSH(memory, read.graph.dimension_lines, (segment){{0, -0.1}, {1, -0.1}});
    centre_lines centres = {.pen = 0.004, .spacing = 0.005};
    for (int i = 0; i < 2 + lines; i++)
        PUSH(memory, centres.runs, level_run(memory, 1 - i, 1));
    observations ink = sketch_observe(memory, &centres, &read, (round_marks){0});
    return observed_other_cost(&ink.at[ink.count - 1]);
}

TEST(dimensions_excuse_some_ink_outside_a_part_but_not_most_of_the_drawing)
{
    CHECK(cost_of_outside_ink(memory, 2) <= COST_POSSIBLE);
    CHECK(cost_of_outside_ink(memory, 6) > COST_POSSIBLE);
}

static round_mark ring_at(arena *memory, double x)
{
    round_mark mark = {.kind = MARK_HOLE, .near = {{x, 0.5}, {0.1, 0}, {0, 0.1}}};
    for (int i = 0; i < 80; i++)
        PUSH(memory, mark.rim, ellipse_point(mark.near, PI * i / 40));
    return mark;
}

TEST(a_round_mark_is_the_parts_if_it_stands_on_it_or_on_one_that_does)
{
    drawing square = {0};
    for (int corner = 0; corner < 4; corner++)
        PUSH(memory, square.vertices, (vec2){corner & 1, corner >> 1});
    round_mark marks[] = {ring_at(memory, 1.3), ring_at(memory, -0.3), ring_at(memory, 1.1)};
    round_marks kept = marks_on_part(memory, &square, (round_marks){marks, COUNT_OF(marks), 0});
    CHECK(kept.count == 2 && kept.at[0].near.centre.x > 1 && kept.at[1].near.centre.x > 1);
}

TEST(a_stroke_beside_hatching_may_be_more_of_it_if_it_runs_the_same_way)
{
    read_ink read = {.graph.set_aside = ASIDE_HATCHING};
    for (int corner = 0; corner < 4; corner++)
        PUSH(memory, read.graph.vertices, (vec2){corner & 1, corner >> 1});
    PUSH(memory, read.aside,
         (stroke){.axis = {{0.5, 0.5}, {1, 0}}, .low = -0.3, .high = 0.3, .box = {{0.2, 0.5}, {0.8, 0.5}}});
    PUSH(memory, read.graph.strays, (segment){{0.4, 0.525}, {0.6, 0.525}});
    PUSH(memory, read.graph.strays, (segment){{0.5, 0.4}, {0.5, 0.65}});
    observations ink = sketch_observe(memory, &(centre_lines){.pen = 0.004}, &read, (round_marks){0});
    CHECK(ink.at[0].costs[ROLE_HATCHING] < COST_TELLING && observed_other_cost(&ink.at[1]) > COST_TELLING);
}
