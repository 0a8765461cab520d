#include "recon/constraints/ties.h"

/* A dimension line follows its axis to within this angle. */
static const double ALONG_AXIS = 14 * DEGREE;
/* In figure units: how far an arrow's tip may be from what it points at, on a ruled drawing. */
static const double TIP_MISS = 0.015;
/* Beyond its tips' errors, a line's length differs from what it measures by less than this share. */
static const double LENGTH_ERROR = 0.15;
/* Costs, as misses in figure units: of a place that is out of sight, of each unit of an extension line, and of each
 * unit by which the lengths differ. */
static const double HIDDEN_COST = 0.006, EXTENSION_COST = 0.02, LENGTH_COST = 0.2;

/* An angle's figure stands within this distance of its corner, and the drawn angle is out by less than the second. */
static const double ANGLE_REACH = 0.3, ANGLE_ERROR = 18 * DEGREE;

/* The best tie so far for one figure. */
typedef struct {
    const landmarks *marks;
    const camera *view;
    const sketched_dimension *written;
    int axis;     /* that its line follows, or AXIS_NONE */
    double drawn; /* that line's length, in the reading's units */
    double reach; /* how far a tip may miss */
    double least; /* cost */
    tie best;
} tying;

static int axis_of(const camera *view, segment line)
{
    int best = AXIS_NONE;
    double least = ALONG_AXIS;
    for (int axis = 0; axis < AXES; axis++) {
        double skew = v2_skew(camera_direction(view, axis, v2_mix(line.from, line.to, 0.5)), segment_span(line));
        best = skew < least ? axis : best;
        least = lesser(skew, least);
    }
    return best;
}

/* Of a tip from the line that leaves a place along an axis; or, for the dimension line's own axis, square to it on the
 * page. Of places in line, the nearer is the likelier. */
static double extension_miss(const tying *work, const landmark *mark, int out, vec2 tip)
{
    vec2 along = camera_direction(work->view, out, mark->seen);
    return fabs(ray_offset((ray){mark->seen, out == work->axis ? v2_left(along) : along}, tip)) +
           EXTENSION_COST * v2_distance(mark->seen, tip) + (mark->is_hidden ? HIDDEN_COST : 0);
}

/* That extension lines along `out` run from the two places to the tips. In perspective no length can be compared. */
static double extensions_cost(const tying *work, const landmark *first, const landmark *second, int out)
{
    double length = fabs(second->point.at[work->axis] - first->point.at[work->axis]);
    double error = fabs(length - work->drawn);
    bool converges = v3_length(work->view->taper) > 0;
    if (length < work->drawn / 2 || (!converges && error > 2 * work->reach + LENGTH_ERROR * work->drawn))
        return INFINITY;
    return extension_miss(work, first, out, work->written->line.from) +
           extension_miss(work, second, out, work->written->line.to) + LENGTH_COST * error;
}

static void tie_between(tying *work, const landmark *first, int out)
{
    EACH (landmark, second, work->marks->points) {
        double cost = second->is_datum[work->axis] ? extensions_cost(work, first, second, out) : INFINITY;
        if (cost >= work->least)
            continue;
        double a = first->point.at[work->axis], b = second->point.at[work->axis];
        work->least = cost;
        work->best =
            (tie){{work->axis, lesser(a, b), greater(a, b), .millimetres = work->written->value}, .is_tied = true};
    }
}

static void tie_length(tying *work)
{
    for (int out = 0; out < AXES && work->axis != AXIS_NONE; out++)
        EACH (landmark, first, work->marks->points)
            if (first->is_datum[work->axis] && extension_miss(work, first, out, work->written->line.from) < work->least)
                tie_between(work, first, out);
}

/* The edge's run along `axis` and its rise along another. False unless it has both, and nothing along the third. */
static bool slope_of(const straight_edge *edge, int axis, required_size *size)
{
    vec3 low = edge->ends[0].point, high = edge->ends[1].point, span = v3_sub(high, low);
    int rise = axis_after(axis, fabs(span.at[axis_after(axis, 1)]) < SAME_DATUM ? 2 : 1);
    *size = (required_size){axis,
                            lesser(low.at[axis], high.at[axis]),
                            greater(low.at[axis], high.at[axis]),
                            .rise_axis = rise,
                            lesser(low.at[rise], high.at[rise]),
                            greater(low.at[rise], high.at[rise])};
    return fabs(span.at[axis]) > SAME_DATUM && fabs(span.at[AXIS_X + AXIS_Y + AXIS_Z - axis - rise]) < SAME_DATUM;
}

static double hidden_cost(const straight_edge *edge)
{
    return HIDDEN_COST * (edge->ends[0].is_hidden + edge->ends[1].is_hidden);
}

/* The dimension line is the edge, moved aside. */
static void tie_slanted(tying *work, const straight_edge *edge, int axis)
{
    segment line = work->written->line;
    int first = v2_dot(v2_sub(edge->ends[1].seen, edge->ends[0].seen), segment_span(line)) < 0;
    vec2 out = v2_sub(line.from, edge->ends[first].seen);
    double cost = v2_distance(out, v2_sub(line.to, edge->ends[!first].seen)) + 2 * EXTENSION_COST * v2_length(out) +
                  hidden_cost(edge);
    required_size size;
    if (cost >= work->least || !slope_of(edge, axis, &size))
        return;
    size.form = SIZE_SLANTED;
    size.millimetres = work->written->value;
    work->least = cost;
    work->best = (tie){size, .is_tied = true};
}

/* Between the edge and an axis, at either end and to either side. */
static void tie_angle(tying *work, const straight_edge *edge, int axis)
{
    required_size size;
    double wanted = lesser(work->written->value, 180 - work->written->value) * DEGREE;
    if (!slope_of(edge, axis, &size) || !(wanted > 0 && wanted < PI / 2))
        return;
    vec2 at = v2_mix(work->written->line.from, work->written->line.to, 0.5);
    double miss = fabs(atan2(size.rise_to - size.rise_from, size.to - size.from) - wanted) / ANGLE_ERROR;
    double away = lesser(v2_distance(at, edge->ends[0].seen), v2_distance(at, edge->ends[1].seen)) / ANGLE_REACH;
    double cost = work->reach * (miss + away) + hidden_cost(edge);
    if (miss > 1 || away > 1 || cost >= work->least)
        return;
    size.form = SIZE_ANGLE;
    size.millimetres = wanted;
    work->least = cost;
    work->best = (tie){size, .is_tied = true};
}

static void tie_to_slopes(tying *work, void (*offer)(tying *, const straight_edge *, int))
{
    EACH (straight_edge, edge, work->marks->edges)
        for (int axis = 0; axis < AXES; axis++)
            offer(work, edge, axis);
}

static void offer_rim(tying *work, const rim *edge, double cost)
{
    if (cost >= work->least)
        return;
    double radius = work->written->value / (work->written->kind == MEASURE_RADIUS ? 1 : 2);
    work->least = cost;
    work->best = (tie){{DIMENSION_RADIUS, 0, edge->radius, .millimetres = radius}, true, edge->round, edge->pitch};
}

static double rim_miss(const rim *edge, vec2 tip)
{
    double least = INFINITY;
    EACH (landmark, mark, edge->points)
        least = lesser(least, v2_distance(mark->seen, tip) + (mark->is_hidden ? HIDDEN_COST : 0));
    return least;
}

/* The line runs through the circle's centre, from rim to rim. */
static void tie_across(tying *work)
{
    segment line = work->written->line;
    EACH (rim, edge, work->marks->rims)
        offer_rim(work, edge,
                  rim_miss(edge, line.from) + rim_miss(edge, line.to) +
                      v2_distance(edge->centre.seen, v2_mix(line.from, line.to, 0.5)));
}

/* Extension lines leave opposite sides of the circle. */
static void tie_extended_diameter(tying *work)
{
    EACH (rim, edge, work->marks->rims)
        for (int quarter = 0; quarter < 4 && work->axis != AXIS_NONE; quarter++)
            for (int out = 0; out < AXES; out++)
                offer_rim(work, edge,
                          extensions_cost(work, &edge->quarters[quarter], &edge->quarters[(quarter + 2) % 4], out));
}

/* One tip counts double, so that the costs of leaders and of dimension lines have one limit. A pitch circle crosses its
 * holes, so it gives way to them. */
static void tie_pointed(tying *work, vec2 tip)
{
    EACH (rim, edge, work->marks->rims)
        offer_rim(work, edge, 2 * rim_miss(edge, tip) + (edge->pitch ? work->reach : 0));
}

static void tie_dimension_line(tying *work)
{
    switch (work->written->kind) {
    case MEASURE_LENGTH:
        tie_length(work);
        tie_to_slopes(work, tie_slanted);
        if (!work->best.is_tied)
            tie_across(work);
        break;
    case MEASURE_DIAMETER:
        tie_across(work);
        tie_extended_diameter(work);
        break;
    case MEASURE_RADIUS:
        tie_pointed(work, work->written->line.from);
        tie_pointed(work, work->written->line.to);
        break;
    case MEASURE_ANGLE:
        break;
    }
}

tie tie_figure(const landmarks *marks, const sketched_dimension *written)
{
    const reading *read = marks->read;
    tying work = {marks, &read->view, written, axis_of(&read->view, written->line), .best.size.kind = AXIS_NONE};
    work.reach = TIP_MISS + read->drawn.hand_noise + 2 * read->drawn.warp;
    work.least = 3 * work.reach;
    bool is_round = written->kind == MEASURE_DIAMETER || written->kind == MEASURE_RADIUS;
    if (!*written->text)
        return work.best;
    if (written->arrows == ARROWS_LEADER && is_round)
        tie_pointed(&work, written->line.from);
    if (written->kind == MEASURE_ANGLE)
        tie_to_slopes(&work, tie_angle);
    if (written->arrows != ARROWS_BOTH_ENDS)
        return work.best;
    if (work.axis != AXIS_NONE)
        work.drawn = segment_length(written->line) / v2_length(read->view.axis[work.axis]);
    if (written->kind == MEASURE_LENGTH || written->kind == MEASURE_DIAMETER)
        work.best.size = (required_size){work.axis, 0, work.drawn, .millimetres = written->value};
    tie_dimension_line(&work);
    return work.best;
}
