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
