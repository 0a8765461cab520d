/* Candidate edges. A strand in each of two views fixes one path in space, along which lie the joints that they have in
 * common. Each stretch between two of those is an edge if the third view shows it too. */
#include <stdlib.h>

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/multiview/wireframe/skeleton.h"

/* From one joint, when there are only two views. */
enum { MOST_DIAGONALS = 16 };
/* Inner points of a curve are matched to within this many reaches, since two views' errors add up in them. */
static const double MATCH_REACHES = 2.5;

typedef struct {
    int strands[2];
    double position;
    int joint;
} stop;

typedef LIST(stop) stop_list;

/* Two views, and the axis that they share, along which the third is seen. */
typedef struct {
    skeleton *frame;
    const projection *seen[2], *third;
    int shared;
} pairing;

static int in_order(const void *first, const void *second)
{
    const stop *a = first, *b = second;
    for (int side = 0; side < 2; side++)
        if (a->strands[side] != b->strands[side])
            return a->strands[side] - b->strands[side];
    return a->position != b->position ? (a->position > b->position) - (a->position < b->position) : a->joint - b->joint;
}

/* A strand that keeps to one shared coordinate pairs with one that crosses it, to give an edge along a line of sight.
 * Where there is a third view, another pair gives that edge. */
static bool position_along(const pairing *pair, const int strands[2], vec3 point, double *position)
{
    bool advances[2];
    for (int side = 0; side < 2; side++)
        advances[side] = strand_advances(pair->seen[side], &pair->seen[side]->strands.at[strands[side]], pair->shared);
    *position = point.at[advances[0] && advances[1] ? pair->shared : pair->seen[advances[1]]->sight];
    return (advances[0] && advances[1]) || (!pair->third && (advances[0] || advances[1]));
}

static stop_list stops_of(arena *scratch, const pairing *pair)
{
    stop_list stops = {0};
    for (int number = 0; number < pair->frame->joints.count; number++) {
        const joint *point = &pair->frame->joints.at[number];
        EACH (int, first, point->strands[pair->seen[0]->sight])
            EACH (int, second, point->strands[pair->seen[1]->sight]) {
                stop found = {{*first, *second}, 0, number};
                if (position_along(pair, found.strands, point->at, &found.position))
                    PUSH(scratch, stops, found);
            }
    }
    if (stops.count)
        qsort(stops.at, (size_t)stops.count, sizeof(stop), in_order);
    return stops;
}

static bool coincide(const projection *seen, vec3 a, vec3 b)
{
    return v2_distance(seen_along(seen->sight, a), seen_along(seen->sight, b)) < seen->reach;
}

static bool share_a_line(const projection *seen, const joint *start, const joint *end)
{
    EACH (int, index, start->strands[seen->sight])
        if (seen->strands.at[*index].shape.kind == FLAT_LINE && list_holds(end->strands[seen->sight], *index))
            return true;
    return false;
}

static void try_straight(const pairing *pair, int from, int to)
{
    const joint *start = &pair->frame->joints.at[from], *end = &pair->frame->joints.at[to];
    if (!pair->third || coincide(pair->third, start->at, end->at) || share_a_line(pair->third, start, end))
        skeleton_link(pair->frame, straight_link(pair->frame, from, to, WIRE_EDGE));
}

/* The locus of Zhang's equation 8. The points crowd towards the ends, where the depth may change fastest. */
static void trace_curve(const pairing *pair, const stop *from, const stop *to, int lead, vec3 points[LINK_CHORDS + 1])
{
    const projection *seen = pair->seen[lead], *other = pair->seen[!lead];
    const flat_curve *curve = &seen->strands.at[from->strands[lead]].shape;
    points[0] = pair->frame->joints.at[from->joint].at;
    points[LINK_CHORDS] = pair->frame->joints.at[to->joint].at;
    double first = curve_share(curve, seen_along(seen->sight, points[0]));
    double last = curve_share(curve, seen_along(seen->sight, points[LINK_CHORDS]));
    for (int i = 1; i < LINK_CHORDS; i++) {
        double share = first + (last - first) * (1 - cos(PI * i / LINK_CHORDS)) / 2;
        points[i] = raised_along(seen->sight, curve_point(curve, share), 0);
        points[i].at[seen->sight] =
            strand_point_at(other, &other->strands.at[from->strands[!lead]], pair->shared, points[i].at[pair->shared])
                .at[seen->sight];
    }
}

/* Zhang's equation 2, at three inner points. Returns the third view's strand, or NULL. */
static const strand *matching_strand(const pairing *pair, int from, int to, const vec3 points[LINK_CHORDS + 1])
{
    static const int PROBES[] = {5, 8, 11};
    EACH (int, index, pair->frame->joints.at[from].strands[pair->shared]) {
        const strand *line = &pair->third->strands.at[*index];
        bool matches = list_holds(pair->frame->joints.at[to].strands[pair->shared], *index);
        for (int i = 0; i < COUNT_OF(PROBES) && matches; i++)
            matches = curve_distance(&line->shape, seen_along(pair->shared, points[PROBES[i]])) <
                      MATCH_REACHES * pair->frame->reach;
        if (matches)
            return line;
    }
    return NULL;
}

/* How squarely a strand crosses the lines that run along `axis`, near a point: from 0 to 1. */
static double squareness(const projection *seen, const strand *line, vec3 point, int axis)
{
    vec2 heading = curve_heading(&line->shape, curve_share(&line->shape, seen_along(seen->sight, point)));
    return fabs(raised_along(seen->sight, v2_left(heading), 0).at[axis]);
}

/* The third view gives a point's depth where it shows that more sharply than the second. */
static vec3 polished(const pairing *pair, const strand *second, const strand *third, int lead, vec3 point)
{
    int depth = pair->seen[lead]->sight, other = pair->seen[!lead]->sight;
    if (squareness(pair->third, third, point, depth) > squareness(pair->seen[!lead], second, point, depth))
        point.at[depth] = strand_point_at(pair->third, third, other, point.at[other]).at[depth];
    return point;
}

static void try_curved(const pairing *pair, const stop *from, const stop *to, int lead)
{
    vec3 points[LINK_CHORDS + 1];
    trace_curve(pair, from, to, lead, points);
    link made = {.ends = {from->joint, to->joint}};
    for (int side = 0; side < 2; side++)
        made.runs[pair->seen[side]->sight] = pair->seen[side]->strands.at[from->strands[side]].run;
    const strand *third = pair->third ? matching_strand(pair, from->joint, to->joint, points) : NULL;
    if (pair->third && !third)
        return;
    made.runs[pair->shared] = third ? third->run : NO_RUN;
    for (int i = 1; i < LINK_CHORDS && third; i++)
        points[i] = polished(pair, &pair->seen[!lead]->strands.at[from->strands[!lead]], third, lead, points[i]);
    made.points =
        (vec3_list){COPY(pair->frame->memory, vec3, points, LINK_CHORDS + 1), LINK_CHORDS + 1, LINK_CHORDS + 1};
    skeleton_link(pair->frame, made);
}

static bool is_curved(const pairing *pair, const stop *at, int side)
{
    return pair->seen[side]->strands.at[at->strands[side]].shape.kind != FLAT_LINE;
}

/* Paths that are curved in both views wait for the second pass, since a straight strand gives depths more surely. */
static void link_stops(const pairing *pair, stop_list stops, bool second_pass)
{
    for (int i = 1; i < stops.count; i++) {
        const stop *from = &stops.at[i - 1], *to = &stops.at[i];
        bool curved[] = {is_curved(pair, from, 0), is_curved(pair, from, 1)};
        if (from->strands[0] != to->strands[0] || from->strands[1] != to->strands[1] || from->joint == to->joint ||
            (curved[0] && curved[1]) != second_pass)
            continue;
        vec3 start = pair->frame->joints.at[from->joint].at, end = pair->frame->joints.at[to->joint].at;
        bool end_on[] = {coincide(pair->seen[0], start, end), coincide(pair->seen[1], start, end)};
        if ((curved[0] && !end_on[0]) || (curved[1] && !end_on[1]))
            try_curved(pair, from, to, !curved[0] || end_on[0]);
        else
            try_straight(pair, from->joint, to->joint);
    }
}

static bool ends_a_slant(const pairing *pair, int at)
{
    EACH (int, index, pair->frame->joints.at[at].links) {
        const link *edge = &pair->frame->links.at[*index];
        vec3 span = v3_sub(edge->points.at[1], edge->points.at[0]);
        if (link_is_straight(edge) && fabs(span.at[pair->shared]) > pair->frame->reach &&
            v3_length(v3_across(span, v3_axis(pair->shared))) > pair->frame->reach)
            return true;
    }
    return false;
}

/* Two views cannot place a slanted edge that is square to the axis that they share: both show it as a line across that
 * axis. Of all such diagonals, those that join the ends of other slanted edges are taken. */
static void add_diagonals(arena *scratch, const pairing *pair)
{
    ranking ends = {0};
    for (int at = 0; at < pair->frame->joints.count; at++)
        if (ends_a_slant(pair, at))
            PUSH(scratch, ends, (rank){pair->frame->joints.at[at].at.at[pair->shared], at});
    ranking_sort(ends);
    for (int i = 0; i < ends.count; i++)
        for (int j = i + 1;
             j < ends.count && j - i <= MOST_DIAGONALS && ends.at[j].key - ends.at[i].key < pair->frame->reach; j++) {
            const joint *start = &pair->frame->joints.at[ends.at[i].index],
                        *end = &pair->frame->joints.at[ends.at[j].index];
            bool shown = true;
            for (int side = 0; side < 2; side++)
                shown = shown && !coincide(pair->seen[side], start->at, end->at) &&
                        share_a_line(pair->seen[side], start, end);
            if (shown)
                skeleton_link(pair->frame, straight_link(pair->frame, ends.at[i].index, ends.at[j].index, WIRE_EDGE));
        }
}

void skeleton_find_links(skeleton *frame)
{
    arena *scratch = arena_child(frame->memory);
    stop_list stops[AXES] = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int shared = 0; shared < AXES; shared++) {
            pairing pair = {
                frame, {frame->seen[axis_across(shared)], frame->seen[axis_up(shared)]}, frame->seen[shared], shared};
            if (!pair.seen[0] || !pair.seen[1])
                continue;
            stops[shared] = pass ? stops[shared] : stops_of(scratch, &pair);
            link_stops(&pair, stops[shared], pass);
            if (pass && !pair.third)
                add_diagonals(scratch, &pair);
        }
    arena_destroy(scratch);
}
