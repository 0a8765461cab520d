#include "vision/graph/tidy_graph.h"

#include "models/base/sets.h"

/* A dangling line longer than this, and a few pens, is a stray however loose the reading. */
static const double LONGEST_OVERSHOOT = 0.035;
/* In lengths of the shortest line that can be told from a corner. */
static const double LONGEST_HOOK = 2;

/* Outside the figure, a stray counts only if it is longer than a letter and starts this close to it. */
static const double LONGEST_NOTE_STROKE = 0.1, TOUCHING = 0.015;

static double line_length(const drawing *graph, int line)
{
    return segment_length(drawing_segment(graph, line));
}

static void drop_doubled_lines(drawing *graph)
{
    for (int line = graph->lines.count - 1; line >= 0; line--) {
        const int *ends = graph->lines.at[line].ends;
        bool doubled = ends[0] == ends[1];
        for (int earlier = 0; earlier < line && !doubled; earlier++) {
            const int *other = graph->lines.at[earlier].ends;
            doubled = (other[0] == ends[0] && other[1] == ends[1]) || (other[0] == ends[1] && other[1] == ends[0]);
        }
        if (doubled)
            drawing_remove_line(graph, line);
    }
}

static int degree_of(const drawing *graph, int vertex)
{
    int degree = 0;
    EACH (drawn_line, line, graph->lines)
        degree += (line->ends[0] == vertex) + (line->ends[1] == vertex);
    return degree;
}

static void collapse(drawing *graph, int kept, int gone)
{
    double pull = degree_of(graph, gone) - 1, hold = degree_of(graph, kept) - 1;
    graph->vertices.at[kept] =
        v2_mix(graph->vertices.at[kept], graph->vertices.at[gone], pull / greater(pull + hold, 1));
    EACH (drawn_line, line, graph->lines)
        for (int end = 0; end < 2; end++)
            if (line->ends[end] == gone)
                line->ends[end] = kept;
    drop_doubled_lines(graph);
}

/* A line with nothing but a bend at each end is less likely to be an edge than the hook that a pen left at a corner. */
static double telling_length(const drawing *graph, int line)
{
    const int *ends = graph->lines.at[line].ends;
    bool is_hook = degree_of(graph, ends[0]) == 2 && degree_of(graph, ends[1]) == 2;
    return line_length(graph, line) / (is_hook ? LONGEST_HOOK : 1);
}

static void collapse_tiny_lines(drawing *graph)
{
    double tiny = 1.1 * graph->pen + 1.6 * graph->hand_noise;
    for (;;) {
        int shortest = -1;
        double least = tiny;
        for (int line = 0; line < graph->lines.count; line++)
            if (line_length(graph, line) < LONGEST_HOOK * least && telling_length(graph, line) < least) {
                least = telling_length(graph, line);
                shortest = line;
            }
        if (shortest < 0)
            return;
        collapse(graph, graph->lines.at[shortest].ends[0], graph->lines.at[shortest].ends[1]);
    }
}

static void set_dangling_lines_aside(arena *memory, drawing *graph)
{
    double overshoot = 4 * graph->pen + lesser(4 * graph->hand_noise, LONGEST_OVERSHOOT);
    for (int before = -1; before != graph->lines.count;) {
        before = graph->lines.count;
        for (int line = graph->lines.count - 1; line >= 0; line--) {
            const int *ends = graph->lines.at[line].ends;
            if (degree_of(graph, ends[0]) > 1 && degree_of(graph, ends[1]) > 1)
                continue;
            if (line_length(graph, line) > overshoot)
                PUSH(memory, graph->strays, drawing_segment(graph, line));
            drawing_remove_line(graph, line);
        }
    }
}

/* Makes one line of the two at a vertex that is no corner. False if there is no such vertex. */
static bool dissolve_a_vertex(arena *memory, drawing *graph)
{
    const int_list *arms = drawing_arms(memory, graph);
    for (int vertex = 0; vertex < graph->vertices.count; vertex++) {
        if (arms[vertex].count != 2 || !drawing_runs_through(graph, arms[vertex].at[0], arms[vertex].at[1], vertex))
            continue;
        bool second_is_longer = line_length(graph, arms[vertex].at[1]) > line_length(graph, arms[vertex].at[0]);
        drawn_line *kept = &graph->lines.at[arms[vertex].at[second_is_longer]];
        int gone = arms[vertex].at[!second_is_longer];
        kept->ends[kept->ends[1] == vertex] = drawing_far_end(graph, gone, vertex);
        drawing_remove_line(graph, gone);
        drop_doubled_lines(graph);
        return true;
    }
    return false;
}

/* Notes and doodles lie outside the widest subgraph's hull. A step may stick out of it, but never wholly. */
static void drop_marks_beside(arena *memory, drawing *graph)
{
    int count;
    const int *subgraphs = drawing_subgraphs(memory, graph, &count);
    vec2_list widest = {0};
    for (int vertex = 0; vertex < graph->vertices.count; vertex++)
        if (subgraphs[vertex] == 0)
            PUSH(memory, widest, graph->vertices.at[vertex]);
    vec2_list hull = convex_hull(memory, widest);
    bool *belongs = NEW(memory, bool, count);
    for (int vertex = 0; vertex < graph->vertices.count; vertex++)
        belongs[subgraphs[vertex]] |= subgraphs[vertex] == 0 || polygon_contains(hull, graph->vertices.at[vertex]);
    for (int line = graph->lines.count - 1; line >= 0; line--)
        if (!belongs[subgraphs[graph->lines.at[line].ends[0]]])
            drawing_remove_line(graph, line);
    int kept = 0;
    EACH (segment, stray, graph->strays)
        if (hull.count < 3 || polygon_contains(hull, v2_mix(stray->from, stray->to, 0.5)) ||
            (segment_length(*stray) > LONGEST_NOTE_STROKE &&
             lesser(polygon_distance(hull, stray->from), polygon_distance(hull, stray->to)) < TOUCHING))
            graph->strays.at[kept++] = *stray;
    graph->strays.count = kept;
}

void graph_tidy(arena *memory, drawing *graph)
{
    drop_doubled_lines(graph);
    for (int before = -1; before != graph->lines.count;) {
        before = graph->lines.count;
        collapse_tiny_lines(graph);
        set_dangling_lines_aside(memory, graph);
        while (dissolve_a_vertex(memory, graph))
            continue;
    }
    drawing_drop_unused_vertices(memory, graph);
    drop_marks_beside(memory, graph);
    drawing_drop_unused_vertices(memory, graph);
}
