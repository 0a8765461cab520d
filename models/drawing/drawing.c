#include "models/drawing/drawing.h"

#include <string.h>

#include "models/base/ranking.h"
#include "models/base/sets.h"

vec2 placement_from_pixels(placement where, vec2 pixel)
{
    return (vec2){(pixel.x - where.centre.x) / where.diagonal, (where.centre.y - pixel.y) / where.diagonal};
}

homography placement_map(placement where)
{
    return (homography){{{where.diagonal, 0, where.centre.x}, {0, -where.diagonal, where.centre.y}, {0, 0, 1}}};
}

segment placement_segment(placement where, segment line)
{
    return (segment){placement_to_pixels(where, line.from), placement_to_pixels(where, line.to)};
}

drawing drawing_copy(arena *memory, const drawing *original)
{
    drawing copy = *original;
    DETACH(memory, copy.vertices);
    DETACH(memory, copy.lines);
    DETACH(memory, copy.strays);
    return copy;
}

segment drawing_segment(const drawing *graph, int line)
{
    const int *ends = graph->lines.at[line].ends;
    return (segment){graph->vertices.at[ends[0]], graph->vertices.at[ends[1]]};
}

int drawing_far_end(const drawing *graph, int line, int vertex)
{
    const int *ends = graph->lines.at[line].ends;
    return ends[ends[0] == vertex];
}

vec2 drawing_heading(const drawing *graph, int line, int vertex)
{
    return v2_unit(v2_sub(graph->vertices.at[drawing_far_end(graph, line, vertex)], graph->vertices.at[vertex]));
}

int_list *drawing_arms(arena *memory, const drawing *graph)
{
    ranking ends = {0};
    for (int line = 0; line < graph->lines.count; line++)
        for (int end = 0; end < 2; end++) {
            double angle = v2_angle(drawing_heading(graph, line, graph->lines.at[line].ends[end]));
            PUSH(memory, ends, (rank){angle, 2 * line + end});
        }
    ranking_sort(ends);
    int_list *arms = NEW(memory, int_list, graph->vertices.count);
    EACH (rank, end, ends) {
        int_list *around = &arms[graph->lines.at[end->index / 2].ends[end->index % 2]];
        PUSH(memory, *around, end->index / 2);
    }
    return arms;
}

bool drawing_runs_through(const drawing *graph, int line_a, int line_b, int vertex)
{
    if (graph->lines.at[line_a].stroke == graph->lines.at[line_b].stroke)
        return true;
    double shorter =
        lesser(segment_length(drawing_segment(graph, line_a)), segment_length(drawing_segment(graph, line_b)));
    double allowed = lesser(2 * DEGREE + 10 * graph->hand_noise + drawing_noise(graph) / shorter, 20 * DEGREE);
    return v2_turn(drawing_heading(graph, line_a, vertex), drawing_heading(graph, line_b, vertex)) > PI - allowed;
}

double drawing_noise(const drawing *graph)
{
    return greater(0.0005 + 0.2 * graph->pen + 0.6 * graph->hand_noise, graph->warp);
}

bool drawing_has_dashes(const drawing *graph)
{
    EACH (drawn_line, line, graph->lines)
        if (line->style == LINE_DASHED)
            return true;
    return false;
}

int *drawing_subgraphs(arena *memory, const drawing *graph, int *count)
{
    int *sets = sets_create(memory, graph->vertices.count);
    EACH (drawn_line, line, graph->lines)
        sets_join(sets, line->ends[0], line->ends[1]);
    int *numbers = sets_number(memory, sets, graph->vertices.count, count);
    ranking widths = {0};
    for (int subgraph = 0; subgraph < *count; subgraph++) {
        box2 box = box2_empty();
        for (int vertex = 0; vertex < graph->vertices.count; vertex++)
            if (numbers[vertex] == subgraph)
                box2_include(&box, graph->vertices.at[vertex]);
        PUSH(memory, widths, (rank){-v2_distance(box.low, box.high), subgraph});
    }
    ranking_sort(widths);
    int *places = NEW(memory, int, *count);
    for (int place = 0; place < widths.count; place++)
        places[widths.at[place].index] = place;
    for (int vertex = 0; vertex < graph->vertices.count; vertex++)
        numbers[vertex] = places[numbers[vertex]];
    return numbers;
}

int drawing_unused_stroke(const drawing *graph)
{
    int stroke = 0;
    EACH (drawn_line, line, graph->lines)
        stroke = line->stroke >= stroke ? line->stroke + 1 : stroke;
    return stroke;
}

void drawing_split_line(arena *memory, drawing *graph, int line, int vertex)
{
    drawn_line second = graph->lines.at[line];
    graph->lines.at[line].ends[1] = second.ends[0] = vertex;
    PUSH(memory, graph->lines, second);
}

void drawing_remove_line(drawing *graph, int line)
{
    drawn_line *gone = &graph->lines.at[line];
    memmove(gone, gone + 1, (size_t)(--graph->lines.count - line) * sizeof *gone);
}

void drawing_drop_unused_vertices(arena *memory, drawing *graph)
{
    int *numbers = NEW(memory, int, graph->vertices.count); /* from 1; 0 until a line uses the vertex */
    vec2_list used = {0};
    EACH (drawn_line, line, graph->lines)
        for (int end = 0; end < 2; end++) {
            int old = line->ends[end];
            if (!numbers[old]) {
                PUSH(memory, used, graph->vertices.at[old]);
                numbers[old] = used.count;
            }
            line->ends[end] = numbers[old] - 1;
        }
    graph->vertices = used;
}

bool drawing_is_valid(const drawing *graph)
{
    EACH (vec2, vertex, graph->vertices)
        if (!isfinite(vertex->x) || !isfinite(vertex->y))
            return false;
    EACH (drawn_line, line, graph->lines) {
        int a = line->ends[0], b = line->ends[1];
        if (a == b || a < 0 || b < 0 || a >= graph->vertices.count || b >= graph->vertices.count)
            return false;
        for (const drawn_line *other = graph->lines.at; other < line; other++)
            if ((other->ends[0] == a && other->ends[1] == b) || (other->ends[0] == b && other->ends[1] == a))
                return false;
    }
    return true;
}
