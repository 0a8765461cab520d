#include "vision/layout/stretch.h"

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"
#include "models/geometry/lsq.h"
#include "vision/layout/resize_rounds.h"

/* Against 1 for stretching a straight run by its own length: a dimension, and a stretch that a curve passes through. */
static const double DIMENSION_WEIGHT = 1e9, CURVE_STIFFNESS = 1e4;
/* Coordinates are one within this many noises, and this share of the part. */
static const double SAME_NOISES = 3, SAME_SHARE = 1e-4;
/* Each round takes away most of the strain that the last left in the curves. */
enum { MOST_STATIONS = 1000, ROUNDS = 3 };

/* Along one of the part's axes. */
typedef struct {
    double low, high;
    double length; /* that it must have; 0 for a curve's extent, which should keep its own */
} stretch;

typedef LIST(stretch) stretches;

/* How the view's x or y runs along an axis: 1, -1, or 0 if it does not. */
static double sense_of(const ortho_view *view, int part, int axis)
{
    return (part ? view_pose(view->side).y : view_pose(view->side).x).at[axis];
}

static stretch stretch_between(double first, double last, double length)
{
    return (stretch){lesser(first, last), greater(first, last), length};
}

/* Circles have their sizes by now. A figure that only rounds what is drawn keeps that length. */
static void add_dimension(arena *memory, const view_set *set, const view_dimension *given, int axis, stretches *all)
{
    const sheet_dimension *is = &given->is;
    for (int part = 0; part < 2 && !given->is_of_circle && is->kind != MEASURE_ANGLE; part++) {
        double sense = sense_of(&set->views.at[given->view], part, axis);
        double from = sense * coordinate(is->from, part), to = sense * coordinate(is->to, part);
        if (sense != 0 && fabs(coordinate(is->along, !part)) < DEGREE)
            PUSH(memory, *all, stretch_between(from, to, given->effect == EFFECT_NONE ? fabs(to - from) : is->value));
    }
}

static stretches stretches_along(arena *memory, const view_set *set, int axis)
{
    stretches all = {0};
    EACH (view_dimension, given, set->dimensions)
        add_dimension(memory, set, given, axis, &all);
    for (int i = 0; i < 2 * set->views.count && all.count; i++) {
        const ortho_view *view = &set->views.at[i / 2];
        double sense = sense_of(view, i % 2, axis);
        EACH (view_line, line, view->lines) {
            box2 box = curve_box(&line->shape);
            if (sense != 0 && line->shape.kind != FLAT_LINE)
                PUSH(memory, all,
                     stretch_between(sense * coordinate(box.low, i % 2), sense * coordinate(box.high, i % 2), 0));
        }
    }
    return all;
}

static warp stations_of(arena *memory, stretches all, double reach)
{
    ranking ends = {0};
    for (int i = 0; i < 2 * all.count; i++)
        PUSH(memory, ends, (rank){i % 2 ? all.at[i / 2].high : all.at[i / 2].low, 0});
    ranking_sort(ends);
    warp knots = {0};
    EACH (rank, end, ends)
        if (!knots.count || end->key - knots.at[knots.count - 1].x > reach)
            PUSH(memory, knots, (vec2){end->key, end->key});
    return knots;
}

static int station_at(warp knots, double at)
{
    int nearest = 0;
    for (int i = 1; i < knots.count; i++)
        nearest = fabs(knots.at[i].x - at) < fabs(knots.at[nearest].x - at) ? i : nearest;
    return nearest;
}

/* The unknowns are how far each station moves on. The first stays. */
static bool move_stations(lsq *system, stretches all, const bool *is_stiff, warp knots)
{
    lsq_clear(system);
    lsq_pull(system, 0, 0, DIMENSION_WEIGHT);
    EACH (stretch, next, all) {
        int low = station_at(knots, next->low), high = station_at(knots, next->high);
        if (next->length > 0 && low < high)
            lsq_add(system, (lsq_term[]){{high, 1}, {low, -1}}, 2, next->length - (knots.at[high].y - knots.at[low].y),
                    DIMENSION_WEIGHT);
    }
    for (int i = 0; i + 1 < knots.count; i++) {
        vec2 step = v2_sub(knots.at[i + 1], knots.at[i]);
        lsq_add(system, (lsq_term[]){{i + 1, 1}, {i, -1}}, 2, is_stiff[i] ? step.x - step.y : 0,
                (is_stiff[i] ? CURVE_STIFFNESS : 1) / step.x);
    }
    bool is_sound = lsq_solve(system);
    for (int i = 0; i < knots.count && is_sound; i++) {
        knots.at[i].y += system->values[i];
        is_sound = !i || knots.at[i].y > knots.at[i - 1].y;
    }
    return is_sound;
}

static bool meets_all(warp knots, stretches all, double reach)
{
    EACH (stretch, next, all)
        if (next->length > 0 && fabs(warped(knots, next->high) - warped(knots, next->low) - next->length) > 2 * reach)
            return false;
    return true;
}

/* Empty if the figures contradict each other, since a compromise would meet none of them. */
static warp warp_along(arena *memory, const view_set *set, int axis, double reach)
{
    stretches all = stretches_along(memory, set, axis);
    warp knots = stations_of(memory, all, reach);
    if (meets_all(knots, all, reach / 4) || knots.count < 2 || knots.count > MOST_STATIONS)
        return (warp){0};
    bool *is_stiff = NEW(memory, bool, knots.count);
    EACH (stretch, next, all)
        for (int i = station_at(knots, next->low), high = station_at(knots, next->high); i < high && next->length == 0;
             i++)
            is_stiff[i] = true;
    lsq system = lsq_create(memory, knots.count);
    for (int round = 0; round < ROUNDS; round++)
        if (!move_stations(&system, all, is_stiff, knots))
            return (warp){0};
    return meets_all(knots, all, reach) ? knots : (warp){0};
}

static void warps_of(arena *memory, const ortho_view *view, const warp along[AXES], warp own[2])
{
    for (int part = 0; part < 2; part++) {
        int axis = v3_main_axis(part ? view_pose(view->side).y : view_pose(view->side).x);
        double sense = sense_of(view, part, axis);
        own[part] = (warp){0};
        for (int i = 0; i < along[axis].count; i++)
            PUSH(memory, own[part], v2_scale(along[axis].at[sense > 0 ? i : along[axis].count - 1 - i], sense));
    }
}

void view_warp(arena *memory, view_set *set, int index, const warp along[AXES])
{
    ortho_view *view = &set->views.at[index];
    warp own[2];
    warps_of(memory, view, along, own);
    EACH (view_line, line, view->lines)
        line->shape = warped_curve(memory, own, &line->shape);
    EACH (observed_stroke, ink, view->ink)
        ink->shape = warped_curve(memory, own, &ink->shape);
    EACH (segment, line, view->centre_lines)
        *line = (segment){warped_point(own, line->from), warped_point(own, line->to)};
    areas_warp(view->hatched, own);
    EACH (cut_patch, patch, view->cuts) {
        EACH (vec2, corner, patch->within)
            *corner = warped_point(own, *corner);
        patch->hinge = (segment){warped_point(own, patch->hinge.from), warped_point(own, patch->hinge.to)};
        patch->at = warped(along[v3_main_axis(pose_normal(view_pose(view->side)))], patch->at);
    }
    EACH (view_dimension, given, set->dimensions)
        if (given->view == index) {
            given->is.from = warped_point(own, given->is.from);
            given->is.to = warped_point(own, given->is.to);
        }
    EACH (view_thread, thread, set->threads)
        thread->at = thread->view == index ? warped_point(own, thread->at) : thread->at;
    EACH (shape_note, note, set->notes)
        for (int i = 0; i < note->at.count && note->view == index; i++)
            note->at.at[i] = warped_point(own, note->at.at[i]);
}

void views_stretch(arena *memory, view_set *set)
{
    bool is_overruled = false;
    EACH (view_dimension, given, set->dimensions)
        is_overruled |= given->effect == EFFECT_OVERRULES;
    box2 box = box2_empty();
    EACH (ortho_view, view, set->views) {
        is_overruled &= view->turn == 0; /* an auxiliary view runs along no axis, so it could not follow */
        EACH (view_line, line, view->lines)
            box2_include_box(&box, curve_box(&line->shape));
    }
    if (!is_overruled)
        return;
    double reach = SAME_NOISES * set->noise + SAME_SHARE * box_diagonal(box);
    rounds_resize(memory, set, reach);
    warp along[AXES];
    for (int axis = 0; axis < AXES; axis++)
        along[axis] = warp_along(memory, set, axis, reach);
    for (int i = 0; i < set->views.count; i++)
        view_warp(memory, set, i, along);
}
