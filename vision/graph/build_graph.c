#include "vision/graph/build_graph.h"

#include "vision/graph/tidy_graph.h"

/* In figure units: how far a free end reaches for a corner or a line, and how near two points are to be one. */
static const double REACH = 0.02, SAME_POINT = 1e-4;
/* A line passes through a corner that is within this many noises of it. */
static const double ON_LINE_NOISES = 2;

static void replace_vertex(drawing *graph, int gone, int kept)
{
    EACH (drawn_line, line, graph->lines)
        for (int end = 0; end < 2; end++)
            line->ends[end] = line->ends[end] == gone ? kept : line->ends[end];
}

static bool touches(const drawn_line *line, int vertex)
{
    return line->ends[0] == vertex || line->ends[1] == vertex;
}

static void add_strays(arena *memory, drawing *graph, int by_hand)
{
    EACH (segment, stray, graph->strays) {
        int first = graph->vertices.count;
        PUSH(memory, graph->vertices, stray->from);
        PUSH(memory, graph->vertices, stray->to);
        PUSH(memory, graph->lines, (drawn_line){{first, first + 1}, LINE_SOLID, by_hand, AXIS_NONE, graph->pen});
    }
    graph->strays = (segment_list){0};
}

static void merge_twins(drawing *graph)
{
    for (int vertex = 1; vertex < graph->vertices.count; vertex++)
        for (int earlier = 0; earlier < vertex; earlier++)
            if (v2_distance(graph->vertices.at[vertex], graph->vertices.at[earlier]) < SAME_POINT) {
                replace_vertex(graph, vertex, earlier);
                break;
            }
}

/* The nearest line within `reach` that does not end at the vertex, or -1. */
static int line_near(const drawing *graph, int vertex, double reach)
{
    int nearest = -1;
    for (int line = 0; line < graph->lines.count; line++) {
        double distance = segment_distance(drawing_segment(graph, line), graph->vertices.at[vertex]);
        if (distance < reach && !touches(&graph->lines.at[line], vertex)) {
            reach = distance;
            nearest = line;
        }
    }
    return nearest;
}

/* The end of a new line joins what it lies on. If it is free, it reaches further. */
static void attach(arena *memory, drawing *graph, int vertex, int by_hand)
{
    int degree = 0, new_lines = 0;
    EACH (drawn_line, line, graph->lines) {
        degree += touches(line, vertex);
        new_lines += touches(line, vertex) && line->stroke == by_hand;
    }
    double reach = degree == 1 ? REACH : degree == new_lines ? ON_LINE_NOISES * drawing_noise(graph) : SAME_POINT;
    int line = new_lines ? line_near(graph, vertex, reach) : -1;
    if (line < 0)
        return;
    segment host = drawing_segment(graph, line);
    vec2 *at = &graph->vertices.at[vertex];
    int end = segment_share(host, *at) > 0.5;
    if (v2_distance(*at, end ? host.to : host.from) < reach * sqrt(2)) {
        replace_vertex(graph, vertex, graph->lines.at[line].ends[end]);
        return;
    }
    *at = v2_mix(host.from, host.to, segment_share(host, *at));
    drawing_split_line(memory, graph, line, vertex);
}

/* Lines are added as it goes, and those are looked at too. */
static void split_at_corners(arena *memory, drawing *graph, int first_new_stroke)
{
    double reach = lesser(ON_LINE_NOISES * drawing_noise(graph), REACH);
    for (int line = 0; line < graph->lines.count; line++)
        for (int vertex = 0; vertex < graph->vertices.count && graph->lines.at[line].stroke >= first_new_stroke;
             vertex++) {
            segment whole = drawing_segment(graph, line);
            vec2 at = graph->vertices.at[vertex];
            double along = segment_share(whole, at) * segment_length(whole);
            if (along > 2 * reach && along < segment_length(whole) - 2 * reach && segment_distance(whole, at) < reach)
                drawing_split_line(memory, graph, line, vertex);
        }
}

/* Returns the first new number. */
static int number_new_strokes(drawing *graph, int by_hand)
{
    int first = drawing_unused_stroke(graph), next = first;
    EACH (drawn_line, line, graph->lines)
        if (line->stroke == by_hand) {
            line->stroke = next++;
            line->width = graph->pen;
        }
    return first;
}

drawing_list graphs_build(arena *memory, const drawing *mended, int by_hand)
{
    drawing crossing = drawing_copy(memory, mended);
    add_strays(memory, &crossing, by_hand);
    merge_twins(&crossing);
    for (int vertex = crossing.vertices.count - 1; vertex >= 0; vertex--)
        attach(memory, &crossing, vertex, by_hand);
    drawing_drop_unused_vertices(memory, &crossing);
    int first_new_stroke = number_new_strokes(&crossing, by_hand);
    drawing meeting = drawing_copy(memory, &crossing);
    split_at_corners(memory, &meeting, first_new_stroke);
    bool differ = meeting.lines.count != crossing.lines.count;
    drawing_list graphs = {0};
    PUSH(memory, graphs, meeting);
    if (differ)
        PUSH(memory, graphs, crossing);
    EACH (drawing, graph, graphs)
        graph_tidy(memory, graph);
    return graphs;
}
