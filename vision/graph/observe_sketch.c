#include "vision/graph/observe_sketch.h"

#include "models/geometry/boxes.h"
#include "models/geometry/nearby.h"

/* In figure units: the points of a stroke are kept this far apart. */
static const double POINT_SPACING = 0.008;
/* Ink shorter than this, beyond two pens, may be a speck, a letter or the overshoot of a line. */
static const double LONGEST_SPECK = 0.02;
/* Ink this far from a stroke, beyond the pen and the hand's noise, is not of it. */
static const double STROKE_REACH = 0.009;

/* In pens: a stroke finer than the first may be a centre or construction line, and none is fatter than the second. */
static const double FINE = 0.65, FATTEST = 2.5;
/* Runs that meet end within this many pens of each other. */
static const double JUNCTION_PENS = 3;
/* Up to this share of the ink may lie outside the part as overshoots and notes, or the second with its dimensions. More
 * is a part that was missed. */
static const double MOST_OUTSIDE = 0.15, MOST_OUTSIDE_DIMENSIONED = 0.6;
/* A round mark further than this from the part is a symbol or a letter. */
static const double MARK_CLEARANCE = 0.05;
/* Ink that runs beside hatching, this near and within this angle, may be more of it. */
static const double HATCH_REACH = 0.03, HATCH_SKEW = 20 * DEGREE;
/* Where every point of a run need not be tried, one in this many is. */
enum { RUN_STRIDE = 4 };

static vec2 mark_point(const round_mark *mark, int index)
{
    return index < mark->rim.count ? mark->rim.at[index] : mark->others.at[index - mark->rim.count];
}

static vec2_list hull_of_part(arena *memory, const drawing *graph, round_marks marks)
{
    vec2_list points = graph->vertices;
    DETACH(memory, points);
    EACH (round_mark, mark, marks)
        for (int i = 0; i < mark->rim.count + mark->others.count; i++)
            PUSH(memory, points, mark_point(mark, i));
    return convex_hull(memory, points);
}

static bool mark_is_near(const round_mark *mark, vec2_list hull)
{
    for (int i = 0; i < mark->rim.count + mark->others.count; i += RUN_STRIDE)
        if (polygon_distance(hull, mark_point(mark, i)) < MARK_CLEARANCE)
            return true;
    return false;
}

/* One may stand on another, so the part grows until it takes in no more. */
round_marks marks_on_part(arena *memory, const drawing *graph, round_marks marks)
{
    round_marks kept = {0};
    for (int before = -1; kept.count > before && kept.count < marks.count;) {
        vec2_list hull = hull_of_part(memory, graph, kept);
        if (hull.count < 3)
            return marks;
        before = kept.count;
        kept.count = 0;
        EACH (round_mark, mark, marks)
            if (mark_is_near(mark, hull))
                PUSH(memory, kept, *mark);
    }
    return kept;
}

typedef struct {
    arena *memory;
    const centre_lines *centres;
    const drawing *graph;
    stroke_list aside;
    vec2_list hull;
    nearby ends;        /* of the runs */
    bool may_overshoot; /* what lies outside the hull is little enough */
    observations all;
} observer;

static vec2_list thinned(arena *memory, centre_run run)
{
    vec2_list points = {0};
    for (int i = 0; i < run.count; i++)
        if (!i || i == run.count - 1 || v2_distance(run.at[i].at, points.at[points.count - 1]) >= POINT_SPACING)
            PUSH(memory, points, run.at[i].at);
    return points;
}

static bool was_set_aside(const observer *work, vec2_list points)
{
    int along = 0;
    EACH (vec2, point, points)
        along += strokes_pass_near(work->aside, *point, STROKE_REACH + work->centres->pen + work->graph->hand_noise);
    return 2 * along > points.count;
}

/* Hatching breaks up where it is faint or crowded, so the graph does not set all of it aside. */
static bool runs_beside_hatching(const observer *work, segment chord)
{
    vec2 middle = v2_mix(chord.from, chord.to, 0.5);
    for (int i = 0; i < work->aside.count && (work->graph->set_aside & ASIDE_HATCHING); i++) {
        stroke *line = &work->aside.at[i];
        if (v2_skew(line->axis.along, segment_span(chord)) < HATCH_SKEW &&
            strokes_pass_near((stroke_list){line, 1, 0}, middle, HATCH_REACH))
            return true;
    }
    return false;
}

static bool is_outside(const observer *work, vec2 point)
{
    return polygon_distance(work->hull, point) > work->centres->pen;
}

/* Runs stop short of a junction, so the ends of others lie near. */
static bool has_free_end(observer *work, centre_run run)
{
    double reach = JUNCTION_PENS * work->centres->pen;
    vec2 ends[] = {run.at[0].at, run.at[run.count - 1].at};
    for (int end = 0; end < 2; end++)
        if (nearby_around(&work->ends, ends[end], reach).count <=
            1 + box_holds(box_at(ends[end]), box_at(ends[!end]), reach))
            return true;
    return false;
}

/* Its reach is half its greatest width, since lines that run together leave one fat stroke between them. */
static void observe_run(observer *work, centre_run run)
{
    double pen = work->centres->pen, widest = pen, width = 0;
    EACH (centre_point, point, run) {
        widest = greater(widest, lesser(point->width, FATTEST * pen));
        width += point->width / run.count;
    }
    vec2_list points = thinned(work->memory, run);
    observed_stroke ink = observed_as(curve_free(points), STYLE_EITHER, widest / 2, ROLE_PART);
    if ((curve_length(&ink.shape) < LONGEST_SPECK + 2 * pen && has_free_end(work, run)) ||
        (work->may_overshoot && is_outside(work, run.at[run.count / 2].at)))
        observed_allow(&ink, ROLE_NOTE, COST_POSSIBLE);
    if (width < FINE * pen)
        observed_allow(&ink, ROLE_CENTRE, COST_POSSIBLE);
    if (was_set_aside(work, points))
        observed_allow(&ink, work->graph->set_aside & ASIDE_HATCHING ? ROLE_HATCHING : ROLE_DIMENSION, COST_POSSIBLE);
    if (runs_beside_hatching(work, (segment){ink.shape.from, ink.shape.to}))
        observed_allow(&ink, ROLE_HATCHING, COST_POSSIBLE);
    PUSH(work->memory, work->all, ink);
}

/* A run that leaves the part, as an extension line does, is two strokes. */
static void observe_in_and_out(observer *work, centre_run run)
{
    bool was_outside = is_outside(work, run.at[0].at);
    for (int first = 0, end = RUN_STRIDE; first < run.count - 1; end += RUN_STRIDE) {
        end = end < run.count - 1 ? end : run.count - 1;
        if (end < run.count - 1 && is_outside(work, run.at[end].at) == was_outside)
            continue;
        observe_run(work, (centre_run){run.at + first, end - first + 1, 0});
        was_outside = !was_outside;
        first = end;
    }
}

static double width_along(const centre_lines *centres, segment line)
{
    double sum = 0;
    int count = 0;
    EACH (centre_run, run, centres->runs)
        for (int i = 0; i < run->count; i += RUN_STRIDE)
            if (segment_distance(line, run->at[i].at) < centres->pen) {
                sum += run->at[i].width;
                count++;
            }
    return count ? sum / count : centres->pen;
}

/* A stray may be a dashed line, whose dashes are each too short to count. */
static void observe_stray(observer *work, segment line)
{
    observed_stroke ink = observed_as(curve_line(line.from, line.to), STYLE_EITHER, work->centres->pen / 2, ROLE_PART);
    ink.joins_nothing = true;
    if (work->may_overshoot && is_outside(work, v2_mix(line.from, line.to, 0.5)))
        observed_allow(&ink, ROLE_NOTE, COST_POSSIBLE);
    if (runs_beside_hatching(work, line))
        observed_allow(&ink, ROLE_HATCHING, COST_POSSIBLE);
    if (width_along(work->centres, line) < FINE * work->centres->pen)
        observed_allow(&ink, ROLE_CENTRE, COST_POSSIBLE);
    PUSH(work->memory, work->all, ink);
}

static void survey_runs(observer *work)
{
    vec2_list ends = {0};
    int points = 0, outside = 0;
    EACH (centre_run, run, work->centres->runs) {
        for (int i = 0; i < run->count; i += RUN_STRIDE, points++)
            outside += is_outside(work, run->at[i].at);
        for (int end = 0; end < 2 && run->count; end++)
            PUSH(work->memory, ends, run->at[end * (run->count - 1)].at);
    }
    work->ends = nearby_create(work->memory, ends);
    work->may_overshoot =
        outside <= points * (work->graph->dimension_lines.count ? MOST_OUTSIDE_DIMENSIONED : MOST_OUTSIDE);
}

observations sketch_observe(arena *memory, const centre_lines *centres, const read_ink *own, round_marks marks)
{
    observer work = {memory, centres, &own->graph, own->aside, hull_of_part(memory, &own->graph, marks), .all = {0}};
    if (work.hull.count < 3)
        return work.all;
    survey_runs(&work);
    EACH (segment, stray, own->graph.strays)
        observe_stray(&work, *stray);
    EACH (centre_run, run, centres->runs)
        if (run->count > 1)
            observe_in_and_out(&work, *run);
    return work.all;
}
