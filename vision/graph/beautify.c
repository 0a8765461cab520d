#include "vision/graph/beautify.h"

#include "models/geometry/lsq.h"
#include "vision/graph/directions.h"

/* How much more a line's direction counts than its ends' places. */
static const double DIRECTION_WEIGHT = 1e4;

drawing drawing_beautified(arena *memory, const drawing *graph, const view_guess *guess)
{
    drawing neat = drawing_copy(memory, graph);
    const int *labels = directions_label(memory, graph, guess);
    lsq system = lsq_create(memory, 2 * graph->vertices.count);
    for (int vertex = 0; vertex < graph->vertices.count; vertex++) {
        lsq_pull(&system, 2 * vertex, graph->vertices.at[vertex].x, 1);
        lsq_pull(&system, 2 * vertex + 1, graph->vertices.at[vertex].y, 1);
    }
    for (int line = 0; line < graph->lines.count; line++) {
        neat.lines.at[line].axis = labels[line];
        if (labels[line] == AXIS_NONE)
            continue;
        segment drawn = drawing_segment(graph, line);
        vec2 across = v2_left(camera_direction(&guess->view, labels[line], v2_mix(drawn.from, drawn.to, 0.5)));
        int a = 2 * graph->lines.at[line].ends[0], b = 2 * graph->lines.at[line].ends[1];
        lsq_term terms[] = {{a, across.x}, {a + 1, across.y}, {b, -across.x}, {b + 1, -across.y}};
        lsq_add(&system, terms, COUNT_OF(terms), 0, DIRECTION_WEIGHT);
    }
    if (lsq_solve(&system))
        for (size_t vertex = 0; vertex < (size_t)graph->vertices.count; vertex++)
            neat.vertices.at[vertex] = (vec2){system.values[2 * vertex], system.values[2 * vertex + 1]};
    return neat;
}
