#include "recon/rules/layout/tiling.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"

enum { MOST_SCANS = 5 };

/* Half 2 i runs along link i, and half 2 i + 1 runs back. */
typedef struct {
    int_list halves;
    vec3_list corners;
    double area; /* positive for the outer loop of a tile */
    int tile;
} cycle;

typedef struct {
    arena *memory;
    const network *graph;
    bool *is_bridge;
    int *cycle_of; /* for each half, counted from 1 */
    LIST(cycle) cycles;
} tracer;

static int half_start(const network *graph, int half)
{
    return graph->links.at[half / 2].ends[half % 2];
}

/* For each half, the one that turns furthest left at its end. */
static int *successors(const tracer *work)
{
    const network *graph = work->graph;
    ranking *arms = NEW(work->memory, ranking, graph->points.count);
    for (int half = 0; half < 2 * graph->links.count; half++) {
        int from = half_start(graph, half), to = half_start(graph, half ^ 1);
        if (!work->is_bridge[half / 2])
            PUSH(work->memory, arms[from],
                 (rank){v2_angle(v2_sub(graph->points.at[to], graph->points.at[from])), half});
    }
    int *next = NEW(work->memory, int, 2 * graph->links.count);
    for (int point = 0; point < graph->points.count; point++) {
        ranking_sort(arms[point]);
        for (int i = 0, count = arms[point].count; i < count; i++)
            next[arms[point].at[i].index ^ 1] = arms[point].at[(i + count - 1) % count].index;
    }
    return next;
}

static void trace_cycles(tracer *work)
{
    const network *graph = work->graph;
    const int *next = successors(work);
    work->cycle_of = NEW(work->memory, int, 2 * graph->links.count);
    work->cycles.count = 0;
    for (int first = 0; first < 2 * graph->links.count; first++) {
        if (work->cycle_of[first] || work->is_bridge[first / 2])
            continue;
        cycle loop = {.tile = NO_TILE};
        for (int half = first; !work->cycle_of[half]; half = next[half]) {
            work->cycle_of[half] = work->cycles.count + 1;
            PUSH(work->memory, loop.halves, half);
            PUSH(work->memory, loop.corners, on_sheet(graph->points.at[half_start(graph, half)]));
        }
        loop.area = loop_area_vector(loop.corners).at[AXIS_Z];
        PUSH(work->memory, work->cycles, loop);
    }
}

static bool find_bridges(tracer *work)
{
    bool any = false;
    for (int link = 0; link < work->graph->links.count; link++)
        any |= work->is_bridge[link] = work->cycle_of[2 * link] == work->cycle_of[2 * link + 1];
    return any;
}

static int tile_around(const tracer *work, int *clusters, const cycle *inner)
{
    const cycle *best = NULL;
    int own = sets_find(clusters, half_start(work->graph, inner->halves.at[0]));
    EACH (cycle, outer, work->cycles)
        if (outer->area > 0 && (!best || outer->area < best->area) &&
            sets_find(clusters, half_start(work->graph, outer->halves.at[0])) != own &&
            lamina_contains((lamina){&outer->corners, 1, 1}, AXIS_Z, inner->corners.at[0]))
            best = outer;
    return best ? best->tile : NO_TILE;
}

static void add_loop(const tracer *work, tiling *found, const cycle *loop)
{
    int_list points = {0};
    EACH (int, half, loop->halves) {
        PUSH(work->memory, points, half_start(work->graph, *half));
        found->beside[*half] = loop->tile;
    }
    PUSH(work->memory, found->tiles.at[loop->tile].loops, points);
    PUSH(work->memory, found->tiles.at[loop->tile].shape, loop->corners);
}

tiling tiling_of(arena *memory, const network *graph)
{
    tracer work = {.memory = memory, .graph = graph, .is_bridge = NEW(memory, bool, graph->links.count)};
    trace_cycles(&work);
    if (find_bridges(&work))
        trace_cycles(&work);
    tiling found = {.beside = NEW(memory, int, 2 * graph->links.count)};
    int *clusters = sets_create(memory, graph->points.count);
    for (int link = 0; link < graph->links.count; link++) {
        found.beside[2 * link] = found.beside[2 * link + 1] = NO_TILE;
        if (!work.is_bridge[link])
            sets_join(clusters, graph->links.at[link].ends[0], graph->links.at[link].ends[1]);
    }
    EACH (cycle, loop, work.cycles)
        if (loop->area > 0) {
            loop->tile = found.tiles.count;
            PUSH(memory, found.tiles, (tile){0});
            add_loop(&work, &found, loop);
        }
    EACH (cycle, loop, work.cycles) {
        if (loop->area > 0)
            continue;
        loop->tile = tile_around(&work, clusters, loop);
        if (loop->tile == NO_TILE)
            PUSH(memory, found.outlines, (lamina){&loop->corners, 1, 1});
        else
            add_loop(&work, &found, loop);
    }
    return found;
}

static void scan_across(arena *memory, lamina shape, double y, ranking *crossings)
{
    crossings->count = 0;
    EACH (vec3_list, loop, shape)
        EACH (vec3, corner, *loop) {
            vec2 from = off_sheet(*corner), to = off_sheet(loop_next(loop, corner));
            if ((from.y > y) != (to.y > y))
                PUSH(memory, *crossings, (rank){v2_mix(from, to, (y - from.y) / (to.y - from.y)).x, 0});
        }
    ranking_sort(*crossings);
}

vec2 point_well_inside(arena *memory, lamina shape)
{
    box3 box = lamina_box(shape);
    ranking crossings = {0};
    vec2 best = off_sheet(box.low);
    double clearance = -1;
    for (int scan = 0; scan < MOST_SCANS; scan++) {
        double y = v3_mix(box.low, box.high, (scan + 0.5) / MOST_SCANS).at[AXIS_Y];
        scan_across(memory, shape, y, &crossings);
        for (int i = 1; i < crossings.count; i += 2) {
            vec2 middle = {(crossings.at[i - 1].key + crossings.at[i].key) / 2, y};
            double own = lamina_rim_distance(shape, on_sheet(middle));
            best = own > clearance ? middle : best;
            clearance = greater(clearance, own);
        }
    }
    return best;
}
