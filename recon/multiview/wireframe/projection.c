#include "recon/multiview/wireframe/projection.h"

#include "models/base/ranking.h"
#include "models/drawing/runs.h"
#include "recon/multiview/wireframe/splines.h"

enum { NEWTON_STEPS = 4, BISECTIONS = 36 };
/* Curves that meet at less than this angle touch. Where they do is lost in the noise, so it is no vertex. */
static const double GRAZING = 2 * DEGREE;
/* Crossings are first sought on chords that lie this share of a curve's length from it. */
static const double ROUGH_SAG = 3e-4;
/* A free curve's extreme or crossing is taken for a vertex that lies within this many reaches of it. */
static const double ROUGH_REACHES = 6;

typedef struct {
    flat_curve shape;
    box2 box;
    vec2_list chords;
} run;

typedef LIST(run) run_list;

static void add_vertex(arena *memory, projection *seen, vec2 at)
{
    if (points_add(memory, &seen->places, raised_along(seen->sight, at, 0)) == seen->vertices.count)
        PUSH(memory, seen->vertices, (flat_vertex){.at = at});
}

/* For a place that is known only roughly along its curve. */
static void add_rough_vertex(arena *memory, projection *seen, vec2 at, double leeway)
{
    for (int known = 0; known < seen->vertices.count && leeway > 0; known++)
        if (v2_distance(seen->vertices.at[known].at, at) < leeway)
            return;
    add_vertex(memory, seen, at);
}

static void add_arc_extremes(arena *memory, projection *seen, const flat_curve *arc)
{
    const ellipse *oval = &arc->oval;
    for (int side = 0; side < 4; side++) {
        double angle = (side & 1 ? atan2(oval->v.y, oval->u.y) : atan2(oval->v.x, oval->u.x)) + (side & 2 ? PI : 0);
        if (fabs(remainder(angle - arc->start - arc->turn / 2, 2 * PI)) <= arc->turn / 2)
            add_vertex(memory, seen, ellipse_point(*oval, angle));
    }
}

/* Where a free curve turns back along a direction by more than the reach. The corners on either side of the furthest
 * one tell where between them the true extreme lies. */
static void add_free_extremes(arena *memory, projection *seen, vec2_list points, vec2 along)
{
    int furthest = 0;
    double sense = 0;
    for (int i = 1; i < points.count; i++) {
        double gain = v2_dot(v2_sub(points.at[i], points.at[furthest]), along);
        if (gain * sense <= 0 && fabs(gain) < seen->reach)
            continue;
        if (gain * sense < 0) {
            vec2 before = points.at[furthest - 1], peak = points.at[furthest], after = points.at[furthest + 1];
            double rise = fabs(v2_dot(v2_sub(peak, before), along)) / v2_distance(peak, before);
            double fall = fabs(v2_dot(v2_sub(after, peak), along)) / v2_distance(after, peak);
            vec2 top = v2_mix(v2_mix(before, peak, 0.5), v2_mix(peak, after, 0.5), rise / (rise + fall));
            add_rough_vertex(memory, seen,
                             isfinite(top.x) ? v2_step(top, along, v2_dot(v2_sub(peak, top), along)) : peak,
                             ROUGH_REACHES * seen->reach);
        }
        sense = gain;
        furthest = i;
    }
}

/* Moves a rough crossing onto both curves. False if they only graze each other there. */
static bool refine_crossing(const run *first, const run *second, vec2 *at, double reach)
{
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double share = curve_share(&first->shape, *at), other_share = curve_share(&second->shape, *at);
        vec2 own = curve_point(&first->shape, share), theirs = curve_point(&second->shape, other_share);
        vec2 heading = curve_heading(&first->shape, share), other_heading = curve_heading(&second->shape, other_share);
        if (v2_skew(heading, other_heading) < GRAZING)
            return false;
        *at = v2_step(own, heading, v2_cross(v2_sub(theirs, own), other_heading) / v2_cross(heading, other_heading));
    }
    return curve_distance(&first->shape, *at) < reach && curve_distance(&second->shape, *at) < reach;
}

static void add_crossings(arena *memory, projection *seen, const run *first, const run *second)
{
    bool straight = first->shape.kind == FLAT_LINE && second->shape.kind == FLAT_LINE;
    bool has_free = first->shape.kind == FLAT_FREE || second->shape.kind == FLAT_FREE;
    for (int i = 1; i < first->chords.count; i++) {
        segment chord = {first->chords.at[i - 1], first->chords.at[i]};
        if (!box2_near(box2_around(&first->chords.at[i - 1], 2), second->box, seen->reach))
            continue;
        for (int j = 1; j < second->chords.count; j++) {
            double share, other_share;
            if (!lines_meet(chord, (segment){second->chords.at[j - 1], second->chords.at[j]}, &share, &other_share) ||
                greater(fabs(share - 0.5), fabs(other_share - 0.5)) > 0.5 + 1e-9)
                continue;
            vec2 at = v2_mix(chord.from, chord.to, share);
            if (straight)
                add_vertex(memory, seen, at);
            else if (refine_crossing(first, second, &at, seen->reach))
                add_rough_vertex(memory, seen, at, has_free ? ROUGH_REACHES * seen->reach : 0);
        }
    }
}

/* Ends go first, since they are known best. */
static void find_vertices(arena *memory, projection *seen, run_list runs)
{
    EACH (run, line, runs)
        for (int end = 0; end < 2 && !curve_is_closed(&line->shape); end++)
            add_vertex(memory, seen, end ? line->shape.to : line->shape.from);
    EACH (run, line, runs)
        if (line->shape.kind == FLAT_FREE) {
            add_vertex(memory, seen, line->shape.from);
            add_free_extremes(memory, seen, line->shape.points, (vec2){1, 0});
            add_free_extremes(memory, seen, line->shape.points, (vec2){0, 1});
        } else if (line->shape.kind != FLAT_LINE) {
            add_arc_extremes(memory, seen, &line->shape);
        }
    for (int i = 0; i < runs.count; i++)
        for (int j = 0; j < i; j++)
            if (box2_near(runs.at[i].box, runs.at[j].box, seen->reach))
                add_crossings(memory, seen, &runs.at[i], &runs.at[j]);
}

static bool passes(const flat_curve *curve, box2 box, vec2 at, double reach)
{
    return at.x > box.low.x - reach && at.x < box.high.x + reach && at.y > box.low.y - reach &&
           at.y < box.high.y + reach && curve_distance(curve, at) < reach;
}

static int add_strand(arena *memory, projection *seen, flat_curve shape, int number)
{
    PUSH(memory, seen->strands, (strand){shape, curve_box(&shape), number});
    return seen->strands.count - 1;
}

static void attach(arena *memory, projection *seen, int vertex, int index)
{
    const strand *line = &seen->strands.at[index];
    PUSH(memory, seen->vertices.at[vertex].strands, index);
    seen->vertices.at[vertex].is_soft |=
        line->shape.kind != FLAT_LINE ||
        (strand_advances(seen, line, axis_across(seen->sight)) && strand_advances(seen, line, axis_up(seen->sight)));
}

static void segment_run(arena *memory, projection *seen, const run *line, int number)
{
    ranking stops = {0};
    for (int vertex = 0; vertex < seen->vertices.count; vertex++)
        if (passes(&line->shape, line->box, seen->vertices.at[vertex].at, seen->reach))
            PUSH(memory, stops, (rank){curve_share(&line->shape, seen->vertices.at[vertex].at), vertex});
    if (line->shape.kind == FLAT_LINE) {
        int index = add_strand(memory, seen, line->shape, number);
        EACH (rank, stop, stops)
            attach(memory, seen, stop->index, index);
        return;
    }
    ranking_sort(stops);
    if (stops.count && v2_distance(line->shape.from, line->shape.to) < seen->reach) {
        rank first = stops.at[0], last = stops.at[stops.count - 1];
        bool starts_at_last = line->shape.kind == FLAT_FREE && 1 - last.key < first.key;
        PUSH(memory, stops, starts_at_last ? (rank){0, last.index} : (rank){first.key + 1, first.index});
        ranking_sort(stops);
    }
    for (int i = 1; i < stops.count; i++) {
        int index =
            add_strand(memory, seen, curve_part(memory, &line->shape, stops.at[i - 1].key, stops.at[i].key), number);
        attach(memory, seen, stops.at[i - 1].index, index);
        attach(memory, seen, stops.at[i].index, index);
    }
}

projection projection_make(arena *memory, view_lines lines, int sight, double reach)
{
    projection seen = {.sight = sight, .reach = reach, .places = points_create(memory, reach)};
    line_runs joined = line_runs_find(memory, splines_simplify(memory, lines, reach), reach);
    run_list runs = {0};
    EACH (line_run, line, joined)
        PUSH(memory, runs,
             (run){line->whole, curve_box(&line->whole),
                   curve_polyline(memory, &line->whole, ROUGH_SAG * curve_length(&line->whole))});
    find_vertices(memory, &seen, runs);
    for (int i = 0; i < runs.count; i++)
        segment_run(memory, &seen, &runs.at[i], i);
    return seen;
}

static int vertex_at(const projection *seen, vec3 point)
{
    point.at[seen->sight] = 0;
    return points_find(&seen->places, point);
}

bool projection_has_vertex(const projection *seen, vec3 point)
{
    return vertex_at(seen, point) >= 0;
}

int_list projection_strands_at(arena *memory, const projection *seen, vec3 point)
{
    int vertex = vertex_at(seen, point);
    if (vertex >= 0)
        return seen->vertices.at[vertex].strands;
    int_list found = {0};
    vec2 at = seen_along(seen->sight, point);
    for (int i = 0; i < seen->strands.count; i++)
        if (passes(&seen->strands.at[i].shape, seen->strands.at[i].box, at, seen->reach))
            PUSH(memory, found, i);
    return found;
}

static double coordinate_of(const projection *seen, vec2 at, int axis)
{
    return axis == axis_across(seen->sight) ? at.x : at.y;
}

vec2 strand_range(const projection *seen, const strand *line, int axis)
{
    return (vec2){coordinate_of(seen, line->box.low, axis), coordinate_of(seen, line->box.high, axis)};
}

/* Near its extreme a short curve hardly advances, but it is no less curved. */
bool strand_advances(const projection *seen, const strand *line, int axis)
{
    vec2 range = strand_range(seen, line, axis);
    return line->shape.kind != FLAT_LINE || range.y - range.x > seen->reach;
}

vec3 strand_point_at(const projection *seen, const strand *line, int axis, double coordinate)
{
    double from = coordinate_of(seen, line->shape.from, axis), to = coordinate_of(seen, line->shape.to, axis);
    double low = 0, high = 1;
    if (line->shape.kind == FLAT_LINE)
        low = high = clamp((coordinate - from) / (to - from), 0, 1);
    for (int i = 0; i < BISECTIONS && low < high; i++) {
        double middle = (low + high) / 2;
        *((coordinate_of(seen, curve_point(&line->shape, middle), axis) < coordinate) == (from < to) ? &low : &high) =
            middle;
    }
    return raised_along(seen->sight, curve_point(&line->shape, (low + high) / 2), 0);
}
