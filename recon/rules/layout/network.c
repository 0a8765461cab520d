#include "recon/rules/layout/network.h"

#include "models/base/ranking.h"
#include "models/base/table.h"

enum { MOST_SEGMENTS = 12000, MOST_POINTS = 60000 };

typedef struct {
    arena *memory;
    double tolerance;
    network graph;
    table squares; /* from a square of that side to its latest point, counted from 1 */
    int_list earlier;
    table linked;
} weaver;

static void check_count(arena *memory, int count, int most, const char *things)
{
    if (count > most)
        arena_fail(memory, FAULT_LIMIT, "the drawing has over %d %s, which is too many for the rules", most, things);
}

static uint64_t square_key(const weaver *work, vec2 point, int right, int up)
{
    return key_with(key_with(0, llround(point.x / work->tolerance) + right), llround(point.y / work->tolerance) + up);
}

static void add_point(weaver *work, vec2 point)
{
    for (int near = 0; near < 9 && work->graph.points.count; near++)
        for (int known = table_get(&work->squares, square_key(work, point, near % 3 - 1, near / 3 - 1)); known;
             known = work->earlier.at[known - 1])
            if (v2_distance(work->graph.points.at[known - 1], point) <= work->tolerance)
                return;
    int *latest = table_slot(work->memory, &work->squares, square_key(work, point, 0, 0));
    PUSH(work->memory, work->earlier, *latest);
    PUSH(work->memory, work->graph.points, point);
    *latest = work->graph.points.count;
    check_count(work->memory, *latest, MOST_POINTS, "dots");
}

/* Where an end lies on the other segment, that end is the meeting, and a computed crossing would only blur it. */
static bool cross_cleanly(segment a, segment b, double tolerance, vec2 *crossing)
{
    double share_a, share_b;
    if (!segments_cross(a, b, &share_a, &share_b))
        return false;
    *crossing = v2_mix(a.from, a.to, share_a);
    return lesser(lesser(segment_distance(a, b.from), segment_distance(a, b.to)),
                  lesser(segment_distance(b, a.from), segment_distance(b, a.to))) > tolerance;
}

static void add_links(weaver *work, segment whole, box2 box, int source, ranking *stops)
{
    stops->count = 0;
    EACH (vec2, point, work->graph.points)
        if (point->x >= box.low.x - work->tolerance && point->x <= box.high.x + work->tolerance &&
            segment_distance(whole, *point) <= work->tolerance)
            PUSH(work->memory, *stops, (rank){segment_share(whole, *point), (int)(point - work->graph.points.at)});
    ranking_sort(*stops);
    for (int i = 1; i < stops->count; i++) {
        int from = stops->at[i - 1].index, to = stops->at[i].index;
        if (table_add(work->memory, &work->linked, from < to ? key_of(from, to, 0) : key_of(to, from, 0)))
            PUSH(work->memory, work->graph.links, (network_link){{from, to}, source});
    }
}

network network_of(arena *memory, segment_list segments, double tolerance)
{
    check_count(memory, segments.count, MOST_SEGMENTS, "lines");
    weaver work = {.memory = memory, .tolerance = tolerance};
    box2 *boxes = NEW(memory, box2, segments.count);
    for (int i = 0; i < segments.count; i++) {
        boxes[i] = box2_around((vec2[]){segments.at[i].from, segments.at[i].to}, 2);
        add_point(&work, segments.at[i].from);
        add_point(&work, segments.at[i].to);
    }
    vec2 crossing;
    for (int i = 0; i < segments.count; i++)
        for (int j = 0; j < i; j++)
            if (box2_near(boxes[i], boxes[j], tolerance) &&
                cross_cleanly(segments.at[i], segments.at[j], tolerance, &crossing))
                add_point(&work, crossing);
    ranking stops = {0};
    for (int i = 0; i < segments.count; i++)
        add_links(&work, segments.at[i], boxes[i], i, &stops);
    return work.graph;
}

/* Lengthens `run` by a segment that is in line with it and reaches it. */
static bool absorb(segment *run, segment other, double tolerance)
{
    ray along = {run->from, v2_unit(segment_span(*run))};
    if (fabs(ray_offset(along, other.from)) > tolerance || fabs(ray_offset(along, other.to)) > tolerance)
        return false;
    if (ray_position(along, other.from) > ray_position(along, other.to))
        other = (segment){other.to, other.from};
    double first = ray_position(along, other.from), last = ray_position(along, other.to);
    double length = segment_length(*run);
    if (first > length + tolerance || last < -tolerance)
        return false;
    *run = (segment){first < 0 ? other.from : run->from, last > length ? other.to : run->to};
    return true;
}

/* The longest come first, since their directions are the surest. */
segment_list maximal_segments(arena *memory, segment_list segments, double tolerance)
{
    check_count(memory, segments.count, MOST_SEGMENTS, "lines");
    ranking order = {0};
    for (int i = 0; i < segments.count; i++)
        if (segment_length(segments.at[i]) > tolerance)
            PUSH(memory, order, (rank){-segment_length(segments.at[i]), i});
    ranking_sort(order);
    bool *taken = NEW(memory, bool, segments.count);
    segment_list runs = {0};
    EACH (rank, first, order) {
        if (taken[first->index])
            continue;
        segment run = segments.at[first->index];
        for (bool grew = true; grew;) {
            grew = false;
            for (const rank *next = first + 1; next < order.at + order.count; next++)
                if (!taken[next->index] && absorb(&run, segments.at[next->index], tolerance))
                    grew = taken[next->index] = true;
        }
        PUSH(memory, runs, run);
    }
    return runs;
}
