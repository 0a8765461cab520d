#include "vision/graph/exact_graph.h"

#include "models/base/ranking.h"
#include "models/drawing/runs.h"
#include "vision/graph/tidy_graph.h"

enum { MOST_LINES = 3000 };
/* In figure units: points this close are one, however exact the file. Then in the file's own noise. */
static const double SAME_POINT = 2e-5, NOISES = 4;

static void add_vertex(arena *memory, drawing *graph, vec2 point, double reach)
{
    EACH (vec2, vertex, graph->vertices)
        if (v2_distance(*vertex, point) < reach)
            return;
    PUSH(memory, graph->vertices, point);
}

static void add_stroke(arena *memory, drawing *graph, const line_run *run, int number, double reach)
{
    segment whole = {run->whole.from, run->whole.to};
    ranking stops = {0};
    for (int vertex = 0; vertex < graph->vertices.count; vertex++)
        if (segment_distance(whole, graph->vertices.at[vertex]) < reach)
            PUSH(memory, stops, (rank){segment_share(whole, graph->vertices.at[vertex]), vertex});
    ranking_sort(stops);
    for (int i = 1; i < stops.count; i++) {
        bool hidden = run_is_hidden_at(run, (stops.at[i - 1].key + stops.at[i].key) / 2);
        PUSH(memory, graph->lines,
             (drawn_line){
                 {stops.at[i - 1].index, stops.at[i].index}, hidden ? LINE_DASHED : LINE_SOLID, number, AXIS_NONE, 0});
    }
}

static drawing graph_of(arena *memory, line_runs runs, view_lines split_like, double reach)
{
    drawing graph = {0};
    EACH (line_run, run, runs) {
        add_vertex(memory, &graph, run->whole.from, reach);
        add_vertex(memory, &graph, run->whole.to, reach);
        EACH (vec2, stretch, run->visible) {
            add_vertex(memory, &graph, curve_point(&run->whole, stretch->x), reach);
            add_vertex(memory, &graph, curve_point(&run->whole, stretch->y), reach);
        }
    }
    EACH (view_line, line, split_like) {
        add_vertex(memory, &graph, line->shape.from, reach);
        add_vertex(memory, &graph, line->shape.to, reach);
    }
    for (int i = 0; i < runs.count; i++)
        add_stroke(memory, &graph, &runs.at[i], i, reach);
    graph_tidy(memory, &graph);
    return graph;
}

drawing_list ruled_graphs(arena *memory, view_lines lines, double noise)
{
    drawing_list graphs = {0};
    if (lines.count > MOST_LINES)
        return graphs;
    double reach = greater(SAME_POINT, NOISES * noise);
    line_runs runs = line_runs_find(memory, lines, reach);
    drawing inked = graph_of(memory, runs, (view_lines){0}, reach), split = graph_of(memory, runs, lines, reach);
    PUSH(memory, graphs, inked);
    if (split.lines.count != inked.lines.count)
        PUSH(memory, graphs, split);
    return graphs;
}
