#include "models/drawing/regions.h"

static void split_at_crossings(arena *memory, drawing *graph)
{
    for (int a = 0; a < graph->lines.count; a++)
        for (int b = a + 1; b < graph->lines.count; b++) {
            segment first = drawing_segment(graph, a);
            double share_a, share_b;
            if (!segments_cross(first, drawing_segment(graph, b), &share_a, &share_b))
                continue;
            PUSH(memory, graph->vertices, v2_mix(first.from, first.to, share_a));
            drawing_split_line(memory, graph, a, graph->vertices.count - 1);
            drawing_split_line(memory, graph, b, graph->vertices.count - 1);
        }
}

static int side_leaving(const drawing *graph, int line, int vertex)
{
    return graph->lines.at[line].ends[0] == vertex ? SIDE_LEFT : SIDE_RIGHT;
}

static int arm_before(int_list arms, int line)
{
    int place = 0;
    while (arms.at[place] != line)
        place++;
    return arms.at[(place + arms.count - 1) % arms.count];
}

/* Walks once around a border, leaving its number, counted from 1, on each side passed. */
static void trace_border(arena *memory, region_map *map, int line, int vertex)
{
    region_border border = {0};
    for (;;) {
        int *mark = &map->lines[line].sides[side_leaving(&map->graph, line, vertex)];
        if (*mark)
            break;
        *mark = map->borders.count + 1;
        PUSH(memory, border.vertices, vertex);
        vertex = drawing_far_end(&map->graph, line, vertex);
        line = arm_before(map->arms[vertex], line);
    }
    PUSH(memory, map->borders, border);
}

/* A perimeter borders the smallest region of another subgraph that holds it. */
static void number_regions(arena *memory, region_map *map)
{
    int subgraph_count, count = map->borders.count;
    const int *subgraphs = drawing_subgraphs(memory, &map->graph, &subgraph_count);
    region_border *borders = map->borders.at;
    vec2_list *outlines = NEW(memory, vec2_list, count);
    map->count = 1;
    for (int i = 0; i < count; i++) {
        EACH (int, vertex, borders[i].vertices)
            PUSH(memory, outlines[i], map->graph.vertices.at[*vertex]);
        borders[i].is_perimeter = polygon_area(outlines[i]) < 1e-12;
        borders[i].region = borders[i].is_perimeter ? REGION_OUTSIDE : map->count++;
    }
    for (int inner = 0; inner < count; inner++) {
        double least = INFINITY;
        for (int outer = 0; borders[inner].is_perimeter && outer < count; outer++) {
            bool apart = subgraphs[borders[inner].vertices.at[0]] != subgraphs[borders[outer].vertices.at[0]];
            if (!apart || borders[outer].is_perimeter || !polygon_contains(outlines[outer], outlines[inner].at[0]))
                continue;
            if (polygon_area(outlines[outer]) < least) {
                least = polygon_area(outlines[outer]);
                borders[inner].region = borders[outer].region;
            }
        }
    }
}

region_map regions_find(arena *memory, const drawing *graph)
{
    region_map map = {.graph = drawing_copy(memory, graph)};
    split_at_crossings(memory, &map.graph);
    map.arms = drawing_arms(memory, &map.graph);
    map.lines = NEW(memory, line_sides, map.graph.lines.count);
    for (int line = 0; line < map.graph.lines.count; line++)
        for (int side = 0; side < 2; side++)
            if (!map.lines[line].sides[side])
                trace_border(memory, &map, line, map.graph.lines.at[line].ends[side]);
    number_regions(memory, &map);
    for (int line = 0; line < map.graph.lines.count; line++)
        for (int side = 0; side < 2; side++)
            map.lines[line].sides[side] = map.borders.at[map.lines[line].sides[side] - 1].region;
    return map;
}

int regions_after_arm(const region_map *map, int line, int vertex)
{
    return map->lines[line].sides[side_leaving(&map->graph, line, vertex)];
}
