#include "vision/graph/junctions.h"

#include "models/base/merge.h"
#include "models/base/ranking.h"
#include "models/base/sets.h"

/* Ink may run on for this many pens past the last clean point, where strokes meet at a sharp angle. */
static const double LONGEST_REACH = 20;
/* A corner is likelier than an end that stops on the middle of another stroke. */
static const double TEE_COST = 0.2;
/* A wireframe has at least this many crossings to a stroke, and its first rounds make only corners. */
static const double WIREFRAME_CROSSINGS = 0.12;
enum { CORNER_ROUNDS = 2 };
/* No overshoot is longer than this share of its stroke. */
static const double LONGEST_OVERSHOOT = 0.35;

/* Ends that are still free after a round are given more leeway, as multiples of the first round's. */
typedef struct {
    double sideways, short_of, beyond;
    double share; /* of the stroke's length */
} leeway;

static const leeway ROUNDS[] = {{1, 1, 1, 0},       {1.4, 1.6, 1.6, 0},  {1.8, 2.4, 3, 0},   {1.8, 2.4, 8, 0},
                                {1.8, 2.4, 8, 0.1}, {1.8, 2.4, 8, 0.22}, {1.8, 2.4, 8, 0.45}};
enum { NEAR_ROUNDS = 4 };
/* The sideways leeway grows by this part of the share. */
static const double SIDEWAYS_SHARE = 0.2;

typedef struct {
    ray exit;     /* from the last clean point */
    double reach; /* how far the ink runs on */
    leeway allowed;
} stroke_end;

enum { MOST_MEMBERS = 12 };

typedef struct {
    int ends[MOST_MEMBERS], end_count; /* as 2 * stroke + end */
    int passing[MOST_MEMBERS], passing_count;
    vec2 at;
} junction;

typedef struct {
    const hand *drawn;
    stroke_list strokes;
    stroke_end *ends;
    junction *junctions; /* one for each end, at first */
} joiner;

static double base_sideways(const hand *drawn)
{
    return 0.6 * drawn->pen + 0.9 * drawn->hand_noise;
}

static void allow(joiner *join, int index, leeway times)
{
    const hand *drawn = join->drawn;
    const stroke *line = &join->strokes.at[index / 2];
    bool dashed = drawn->dash > 0 && line->inked < 0.8 * stroke_length(line) + drawn->dash;
    double beyond = 1.2 * drawn->pen + 2.4 * drawn->hand_noise;
    join->ends[index].allowed = (leeway){
        times.sideways * base_sideways(drawn) + SIDEWAYS_SHARE * times.share * stroke_length(line),
        times.short_of * (drawn->pen + 1.6 * drawn->hand_noise + (dashed ? drawn->dash_gap : 0)) +
            times.share * stroke_length(line),
        greater(beyond, lesser(times.beyond * beyond, LONGEST_OVERSHOOT * stroke_length(line))),
        0,
    };
}

static double end_cost(const joiner *join, int index, vec2 at)
{
    const stroke_end *end = &join->ends[index];
    double along = ray_position(end->exit, at), length = stroke_length(&join->strokes.at[index / 2]);
    /* A short stroke points only roughly. */
    double sideways = end->allowed.sideways + greater(along, 0) * 0.5 * join->drawn->pen / (length + join->drawn->pen);
    double cost = square(stroke_miss(&join->strokes.at[index / 2], at) / sideways);
    if (along < 0)
        return along < -0.6 * length ? INFINITY : cost + square(along / end->allowed.beyond);
    return cost + square(greater(0, along - end->reach) / end->allowed.short_of) +
           0.2 * along / greater(LONGEST_REACH * join->drawn->pen, end->reach);
}

static double passing_cost(const joiner *join, int index, vec2 at)
{
    const stroke *line = &join->strokes.at[index];
    double position = ray_position(line->axis, at);
    if (position < line->low - join->ends[2 * index].reach || position > line->high + join->ends[2 * index + 1].reach)
        return INFINITY;
    return square(stroke_miss(line, at) / (0.8 * base_sideways(join->drawn)));
}

static void pull_onto(point_fit *fit, const stroke *line, vec2 near, double weight)
{
    double position = ray_position(line->axis, near);
    point_fit_add(fit, stroke_point(line, position), v2_left(stroke_tangent(line, position)), weight);
}

/* The point nearest to every member's line, drawn gently towards where each end's ink stops. */
static vec2 place(const joiner *join, const junction *meeting)
{
    point_fit fit = {0};
    for (int i = 0; i < meeting->end_count; i++) {
        const stroke_end *end = &join->ends[meeting->ends[i]];
        const stroke *line = &join->strokes.at[meeting->ends[i] / 2];
        double trust = stroke_length(line) / (stroke_length(line) + 3 * join->drawn->pen);
        pull_onto(&fit, line, meeting->at, trust / square(end->allowed.sideways));
        double range = end->reach + end->allowed.short_of + end->allowed.beyond;
        point_fit_add(&fit, v2_step(end->exit.origin, end->exit.along, end->reach / 2), end->exit.along,
                      0.5 / square(range));
    }
    for (int i = 0; i < meeting->passing_count; i++)
        pull_onto(&fit, &join->strokes.at[meeting->passing[i]], meeting->at, 1 / square(base_sideways(join->drawn)));
    return point_fit_result(&fit);
}

static bool has_end_of(const junction *meeting, int line)
{
    for (int i = 0; i < meeting->end_count; i++)
        if (meeting->ends[i] / 2 == line)
            return true;
    return false;
}

static bool add_passing(junction *meeting, int line)
{
    for (int i = 0; i < meeting->passing_count; i++)
        if (meeting->passing[i] == line)
            return false;
    if (has_end_of(meeting, line) || meeting->passing_count == MOST_MEMBERS)
        return false;
    meeting->passing[meeting->passing_count++] = line;
    return true;
}

static bool add_junction(junction *whole, const junction *first, const junction *second)
{
    for (int i = 0; i < second->end_count; i++) {
        if (has_end_of(first, second->ends[i] / 2) || whole->end_count == MOST_MEMBERS)
            return false;
        whole->ends[whole->end_count++] = second->ends[i];
    }
    whole->passing_count = 0; /* a stroke that ends here no longer passes */
    for (int i = 0; i < first->passing_count; i++)
        add_passing(whole, first->passing[i]);
    for (int i = 0; i < second->passing_count; i++)
        add_passing(whole, second->passing[i]);
    whole->at = v2_mix(first->at, second->at, 0.5);
    return true;
}

/* Items past the last end stand for the strokes' middles. */
static bool combine(const joiner *join, int kept, int other, junction *whole)
{
    int end_count = 2 * join->strokes.count;
    *whole = join->junctions[kept];
    if (other < end_count ? !add_junction(whole, &join->junctions[kept], &join->junctions[other])
                          : !add_passing(whole, other - end_count))
        return false;
    whole->at = place(join, whole);
    whole->at = place(join, whole);
    return true;
}

static double range_of(const joiner *join, const junction *meeting)
{
    const stroke_end *end = &join->ends[meeting->ends[0]];
    return end->reach + end->allowed.short_of + end->allowed.beyond;
}

static bool within_range(const joiner *join, int kept, int other)
{
    int end_count = 2 * join->strokes.count;
    const junction *meeting = &join->junctions[kept];
    if (other >= end_count)
        return box2_near((box2){meeting->at, meeting->at}, join->strokes.at[other - end_count].box,
                         2 * range_of(join, meeting));
    return v2_distance(meeting->at, join->junctions[other].at) <
           range_of(join, meeting) + range_of(join, &join->junctions[other]);
}

static double joining_cost(void *context, int kept, int other)
{
    const joiner *join = context;
    junction whole;
    if (!within_range(join, kept, other) || !combine(join, kept, other, &whole))
        return INFINITY;
    double worst = 0;
    for (int i = 0; i < whole.end_count; i++)
        worst = greater(worst, end_cost(join, whole.ends[i], whole.at));
    for (int i = 0; i < whole.passing_count; i++)
        worst = greater(worst, passing_cost(join, whole.passing[i], whole.at));
    return worst > 1 ? INFINITY : worst + TEE_COST * whole.passing_count;
}

static void join_pair(void *context, int kept, int other)
{
    joiner *join = context;
    junction whole;
    combine(join, kept, other, &whole);
    join->junctions[kept] = whole;
}

static void add_stop(arena *memory, ranking *stops, const stroke *line, vec2 at, int vertex)
{
    PUSH(memory, *stops, (rank){ray_position(line->axis, at), vertex});
}

static drawing build_graph(arena *memory, const joiner *join, const bool *gone)
{
    drawing graph = {.pen = join->drawn->pen, .hand_noise = join->drawn->hand_noise};
    ranking *stops = NEW(memory, ranking, join->strokes.count);
    for (int index = 0; index < 2 * join->strokes.count; index++) {
        const junction *meeting = &join->junctions[index];
        if (gone[index])
            continue;
        for (int i = 0; i < meeting->end_count + meeting->passing_count; i++) {
            int line = i < meeting->end_count ? meeting->ends[i] / 2 : meeting->passing[i - meeting->end_count];
            add_stop(memory, &stops[line], &join->strokes.at[line], meeting->at, graph.vertices.count);
        }
        PUSH(memory, graph.vertices, meeting->at);
    }
    for (int line = 0; line < join->strokes.count; line++) {
        ranking_sort(stops[line]);
        for (int i = 1; i < stops[line].count; i++)
            PUSH(memory, graph.lines,
                 (drawn_line){{stops[line].at[i - 1].index, stops[line].at[i].index},
                              LINE_SOLID,
                              line,
                              AXIS_NONE,
                              join->strokes.at[line].width});
    }
    return graph;
}

static segment clear_of_ends(const stroke *line, const hand *drawn)
{
    double margin = lesser(3 * drawn->pen + 3 * drawn->hand_noise, stroke_length(line) / 2);
    return (segment){stroke_point(line, line->low + margin), stroke_point(line, line->high - margin)};
}

bool junctions_suggest_wireframe(stroke_list strokes, const hand *drawn)
{
    int crossings = 0;
    double share_a, share_b;
    for (int a = 0; a < strokes.count; a++)
        for (int b = a + 1; b < strokes.count; b++)
            crossings += segments_cross(clear_of_ends(&strokes.at[a], drawn), clear_of_ends(&strokes.at[b], drawn),
                                        &share_a, &share_b);
    return crossings > WIREFRAME_CROSSINGS * strokes.count;
}

drawing junctions_find(arena *memory, stroke_list strokes, const hand *drawn, bool corners_first, bool far_reaching)
{
    int count = 2 * strokes.count;
    joiner join = {drawn, strokes, NEW(memory, stroke_end, count), NEW(memory, junction, count)};
    for (int index = 0; index < count; index++) {
        stroke_end *end = &join.ends[index];
        end->exit = stroke_exit(&strokes.at[index / 2], index % 2);
        end->reach =
            hand_run(drawn, end->exit, true, lesser(LONGEST_REACH * drawn->pen, 0.08) + drawn->sketch->widest_cover);
        join.junctions[index] = (junction){.ends = {index}, .end_count = 1, .at = end->exit.origin};
    }
    bool *gone = NEW(memory, bool, count);
    for (int round = 0; round < (far_reaching ? COUNT_OF(ROUNDS) : NEAR_ROUNDS); round++) {
        for (int index = 0; index < count; index++)
            if (!gone[index] && join.junctions[index].end_count + join.junctions[index].passing_count == 1)
                allow(&join, index, ROUNDS[round]);
        int middles = corners_first && (round < CORNER_ROUNDS || far_reaching) && round < COUNT_OF(ROUNDS) - 1
                          ? 0
                          : strokes.count;
        merge_best_first(memory, &(merge_job){count, middles, &join, joining_cost, join_pair}, gone);
    }
    return build_graph(memory, &join, gone);
}
