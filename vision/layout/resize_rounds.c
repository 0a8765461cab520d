#include "vision/layout/resize_rounds.h"

#include "models/geometry/boxes.h"

/* An arc that turns this far grows about its centre. A shorter one is a fillet, and grows from its corner. */
static const double HALF_ROUND = 179 * DEGREE;
static const double TANGENT_SKEW = 2 * DEGREE;

typedef struct {
    int view;
    flat_curve was;
    homography map;
} resized_arc;

/* What stands at one of the part's coordinates moves to another, in every view but that of the arc that moved it. */
typedef struct {
    int axis, view;
    double was, is;
} shift;

typedef struct {
    arena *memory;
    view_set *set;
    double reach;
    LIST(resized_arc) arcs;
    LIST(shift) shifts;
} resizing;

/* The part's axis that a view's x or y runs along, and whether it does so backwards. */
static int axis_of(const ortho_view *view, int part, double *sense)
{
    vec3 way = part ? view_pose(view->side).y : view_pose(view->side).x;
    *sense = way.at[v3_main_axis(way)];
    return v3_main_axis(way);
}

static void add_shift(resizing *job, int view, int part, vec2 was, vec2 is, int but_in)
{
    double sense;
    int axis = axis_of(&job->set->views.at[view], part, &sense);
    if (fabs(coordinate(v2_sub(is, was), part)) > job->reach)
        PUSH(job->memory, job->shifts,
             (shift){axis, but_in, sense * coordinate(was, part), sense * coordinate(is, part)});
}

static double shifted(const resizing *job, int view, int part, double at)
{
    double sense;
    int axis = axis_of(&job->set->views.at[view], part, &sense);
    EACH (shift, next, job->shifts)
        if (next->axis == axis && next->view != view && fabs(sense * at - next->was) < job->reach)
            return sense * next->is;
    return at;
}

/* A diameter across a side view grows to both sides. */
static void shift_sides(resizing *job, const view_dimension *given)
{
    const sheet_dimension *is = &given->is;
    int part = fabs(is->along.y) > fabs(is->along.x);
    vec2 middle = v2_mix(is->from, is->to, 0.5);
    double ratio = is->value / fabs(coordinate(v2_sub(is->to, is->from), part));
    add_shift(job, given->view, part, is->from, v2_mix(middle, is->from, ratio), -1);
    add_shift(job, given->view, part, is->to, v2_mix(middle, is->to, ratio), -1);
}

/* One figure stands for every circle of its size that has none of its own. NULL if there is no figure. */
static const view_dimension *figure_for(const resizing *job, int view, const flat_curve *arc)
{
    const view_dimension *shared = NULL;
    EACH (view_dimension, given, job->set->dimensions) {
        vec2 centre = given->is.kind == MEASURE_RADIUS ? given->is.from : v2_mix(given->is.from, given->is.to, 0.5);
        if (!given->is_of_circle || given->view != view ||
            fabs(v2_distance(centre, given->is.to) - curve_radius(arc)) > job->reach)
            continue;
        if (v2_distance(centre, arc->oval.centre) < job->reach)
            return given;
        bool is_alike = (given->is.kind == MEASURE_RADIUS) == !curve_is_closed(arc);
        if (is_alike && (!shared || given->effect != EFFECT_OVERRULES))
            shared = given;
    }
    return shared;
}

static double radius_wanted(const resizing *job, int view, const flat_curve *arc)
{
    const view_dimension *given = figure_for(job, view, arc);
    double radius = curve_radius(arc);
    if (given && given->effect == EFFECT_OVERRULES)
        return given->is.value / (given->is.kind == MEASURE_RADIUS ? 1 : 2);
    for (int part = 0; part < 2 && arc->turn > HALF_ROUND; part++) {
        double centre = coordinate(arc->oval.centre, part);
        double above = shifted(job, view, part, centre + radius) - centre;
        if (above != radius && fabs(centre - shifted(job, view, part, centre - radius) - above) < job->reach)
            return above;
    }
    return radius;
}

static bool is_fillet(const resizing *job, int view, const flat_curve *arc)
{
    bool is_smooth[2] = {false};
    EACH (view_line, line, job->set->views.at[view].lines)
        for (int end = 0; end < 2 && line->shape.kind == FLAT_LINE; end++)
            is_smooth[end] |= curve_distance(&line->shape, curve_point(arc, end)) < job->reach &&
                              v2_skew(curve_heading(&line->shape, 0), curve_heading(arc, end)) < TANGENT_SKEW;
    return is_smooth[0] && is_smooth[1];
}

static void plan_arc(resizing *job, int view, const flat_curve *arc)
{
    double ratio = radius_wanted(job, view, arc) / curve_radius(arc);
    if (fabs(ratio - 1) * curve_radius(arc) < job->reach / 2 || (arc->turn < HALF_ROUND && !is_fillet(job, view, arc)))
        return;
    vec2 fixed = arc->turn < HALF_ROUND ? v2_mix(arc->oval.centre, curve_point(arc, 0.5), 1 / cos(arc->turn / 2))
                                        : arc->oval.centre;
    homography map = {{{ratio, 0, (1 - ratio) * fixed.x}, {0, ratio, (1 - ratio) * fixed.y}, {0, 0, 1}}};
    PUSH(job->memory, job->arcs, (resized_arc){view, *arc, map});
}

static void shift_extremes(resizing *job, const resized_arc *arc)
{
    box2 was = curve_box(&arc->was), is = box_mapped(was, arc->map);
    for (int part = 0; part < 2; part++) {
        add_shift(job, arc->view, part, was.low, is.low, arc->view);
        add_shift(job, arc->view, part, was.high, is.high, arc->view);
    }
}

static vec2 point_moved(const resizing *job, int view, vec2 point)
{
    EACH (resized_arc, arc, job->arcs)
        if (arc->view == view && curve_distance(&arc->was, point) < job->reach)
            return homography_apply(arc->map, point);
    return (vec2){shifted(job, view, 0, point.x), shifted(job, view, 1, point.y)};
}

/* NULL unless this circle is one of those that are resized. */
static const resized_arc *arc_about(const resizing *job, int view, vec2 centre, double radius)
{
    EACH (resized_arc, arc, job->arcs)
        if (arc->view == view && v2_distance(arc->was.oval.centre, centre) < job->reach &&
            fabs(curve_radius(&arc->was) - radius) < job->reach)
            return arc;
    return NULL;
}

static flat_curve curve_moved(const resizing *job, int view, const flat_curve *shape)
{
    if (shape->kind == FLAT_LINE)
        return curve_line(point_moved(job, view, shape->from), point_moved(job, view, shape->to));
    const resized_arc *arc =
        shape->kind == FLAT_CIRCLE ? arc_about(job, view, shape->oval.centre, curve_radius(shape)) : NULL;
    return arc ? curve_mapped(job->memory, shape, arc->map) : *shape;
}

static void move_dimension(const resizing *job, view_dimension *given)
{
    sheet_dimension *is = &given->is;
    vec2 centre = is->kind == MEASURE_RADIUS ? is->from : v2_mix(is->from, is->to, 0.5);
    const resized_arc *arc =
        given->is_of_circle ? arc_about(job, given->view, centre, v2_distance(centre, is->to)) : NULL;
    if (arc) {
        is->from = homography_apply(arc->map, is->from);
        is->to = homography_apply(arc->map, is->to);
    } else if (!given->is_of_circle && is->kind == MEASURE_DIAMETER) {
        is->from = point_moved(job, given->view, is->from);
        is->to = point_moved(job, given->view, is->to);
    }
}

static void move_view(const resizing *job, int index)
{
    ortho_view *view = &job->set->views.at[index];
    EACH (view_line, line, view->lines)
        line->shape = curve_moved(job, index, &line->shape);
    EACH (observed_stroke, ink, view->ink)
        ink->shape = curve_moved(job, index, &ink->shape);
    EACH (sheet_area, area, view->hatched)
        EACH (vec2_list, loop, *area)
            EACH (vec2, corner, *loop)
                *corner = point_moved(job, index, *corner);
}

void rounds_resize(arena *memory, view_set *set, double reach)
{
    resizing job = {memory, set, .reach = reach};
    EACH (view_dimension, given, set->dimensions)
        if (given->effect == EFFECT_OVERRULES && given->is.kind == MEASURE_DIAMETER && !given->is_of_circle)
            shift_sides(&job, given);
    for (int i = 0; i < set->views.count; i++)
        EACH (view_line, line, set->views.at[i].lines)
            if (line->shape.kind == FLAT_CIRCLE)
                plan_arc(&job, i, &line->shape);
    EACH (resized_arc, arc, job.arcs)
        shift_extremes(&job, arc);
    for (int i = 0; i < set->views.count; i++)
        move_view(&job, i);
    EACH (view_dimension, given, set->dimensions)
        move_dimension(&job, given);
}
