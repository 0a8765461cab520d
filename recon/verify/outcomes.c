#include "recon/verify/outcomes.h"

#include <string.h>

#include "models/geometry/boxes.h"

/* An end of a dimension is at a point of the solid within this many of the views' noises, and this many millimetres. */
static const double AT_NOISES = 4, LEAST_MM = 1e-3;
static const double SAME_ANGLE = 0.1 * DEGREE;

typedef struct {
    arena *memory;
    const view_set *views;
    boundary skin;
    double reach;
} measuring;

static void take_if_nearer(double candidate, double at, double *nearest)
{
    *nearest = fabs(candidate - at) < fabs(*nearest - at) ? candidate : *nearest;
}

/* Where the solid has a corner, an axis or the side of a round face nearest to a place along a direction. It stays
 * there if it has none, as at the corner that a fillet has taken away. */
static double station_near(const measuring *job, vec3 along, double at)
{
    double nearest = INFINITY;
    EACH (kernel_edge, edge, job->skin.edges)
        for (int end = 0; end < 2; end++)
            take_if_nearer(v3_dot(edge->points[end * (CURVE_POINTS - 1)], along), at, &nearest);
    EACH (boundary_face, face, job->skin.faces) {
        const surface *on = &face->is.carrier;
        for (int side = -1; side <= 1 && on->kind != SURFACE_PLANE && fabs(v3_dot(on->axis, along)) < SAME_ANGLE;
             side++)
            take_if_nearer(v3_dot(on->origin, along) + side * on->radius, at, &nearest);
    }
    return fabs(nearest - at) < job->reach ? nearest : at;
}

/* NAN if no face has about that radius, as for a pitch circle. */
static double radius_near(const measuring *job, double radius)
{
    double nearest = INFINITY;
    EACH (boundary_face, face, job->skin.faces)
        take_if_nearer(face->is.carrier.kind == SURFACE_TORUS ? face->is.carrier.minor : face->is.carrier.radius,
                       radius, &nearest);
    return fabs(nearest - radius) < job->reach ? nearest : NAN;
}

static bool is_either(double angle, double wanted)
{
    return fabs(angle - wanted) < SAME_ANGLE || fabs(PI - angle - wanted) < SAME_ANGLE;
}

static bool has_angle(const measuring *job, double wanted)
{
    EACH (boundary_face, face, job->skin.faces) {
        const surface *on = &face->is.carrier;
        double slope = atan(fabs(on->minor));
        if (on->kind == SURFACE_CONE &&
            (is_either(slope, wanted) || is_either(2 * slope, wanted) || is_either(PI / 2 - slope, wanted)))
            return true;
        for (const boundary_face *other = job->skin.faces.at; other < face && on->kind == SURFACE_PLANE; other++)
            if (other->is.carrier.kind == SURFACE_PLANE &&
                is_either(acos(clamp(v3_dot(face->is.normal, other->is.normal), -1, 1)), wanted))
                return true;
    }
    return false;
}

static written_item dimension_outcome(const measuring *job, const view_dimension *given)
{
    const sheet_dimension *is = &given->is;
    const ortho_view *view = &job->views->views.at[given->view];
    written_item item = {(written_kind)is->kind, is->text, is->value, given->place, .sheet = view->sheet};
    if (is->kind == MEASURE_ANGLE) {
        item.outcome = has_angle(job, is->value * DEGREE) ? OUTCOME_MET : OUTCOME_UNUSED;
        item.drove = item.outcome == OUTCOME_MET ? "the slope of every face at that angle" : NULL;
        return item;
    }
    pose place = ortho_pose(view);
    vec3 along = pose_point(place, is->along);
    double radii = is->kind == MEASURE_DIAMETER ? 2 : 1,
           measured = radii * radius_near(job, v2_distance(is->from, is->to) / radii);
    item.drove = arena_printf(job->memory, "the %s of every circle of that size",
                              is->kind == MEASURE_RADIUS ? "radius" : "diameter");
    if (!given->is_of_circle) {
        int axis = v3_exact_axis(along);
        along = axis == AXIS_NONE ? along : v3_axis(axis);
        double from = station_near(job, along, v3_dot(pose_point(place, v2_sub(is->from, view->origin)), along));
        double to = station_near(job, along, v3_dot(pose_point(place, v2_sub(is->to, view->origin)), along));
        measured = fabs(to - from);
        item.drove = axis == AXIS_NONE ? arena_printf(job->memory, "a slanted distance in the %s view", view_name(view))
                                       : arena_printf(job->memory, "the distance along %c in the %s view", "XYZ"[axis],
                                                      view_name(view));
    }
    item.outcome = isnan(measured)                                          ? OUTCOME_UNUSED
                   : fabs(measured - is->value) <= given->play + job->reach ? OUTCOME_MET
                                                                            : OUTCOME_NOT_MET;
    item.drove = given->effect == EFFECT_NONE || item.outcome != OUTCOME_MET ? NULL : item.drove;
    return item;
}

static written_item note_outcome(const measuring *job, const shape_note *note, const comparison *fit)
{
    written_item item = {WRITTEN_NOTE, note->text, note->value, note->place, .sheet = note->sheet};
    EACH (residual, left, fit->residuals)
        item.outcome = left->note == note ? OUTCOME_NOT_MET : item.outcome;
    if (note->kind != NOTE_HOLE)
        return item;
    item.kind = WRITTEN_HOLE;
    item.value = note->hole.major > 0 ? note->hole.major : note->hole.diameter;
    if (note->at.count && item.outcome == OUTCOME_MET)
        item.drove = arena_printf(job->memory, "%d hole%s in the %s view", note->at.count,
                                  note->at.count > 1 ? "s" : "", view_name(&job->views->views.at[note->view]));
    return item;
}

static bool is_same_text(const char *text, box2 place, const written_item *item)
{
    return !strcmp(text, item->text) && box_gap(place, item->place) == 0;
}

static bool is_listed(written_items items, const written_item *next)
{
    EACH (written_item, known, items)
        if (is_same_text(known->text, known->place, next) &&
            (known->kind == WRITTEN_HOLE || (known->kind == next->kind && known->value == next->value)))
            return true;
    return false;
}

written_items outcomes_of(arena *memory, const views_solid *found, const comparison *fit)
{
    const view_set *views = &found->views;
    written_items items = {0};
    if (!views->dimensions.count && !views->notes.count)
        return items;
    arena *scratch = arena_child(memory);
    measuring job = {memory, views, shape_faces(scratch, found->shape), AT_NOISES * views->noise + LEAST_MM};
    EACH (shape_note, note, views->notes)
        if (note->kind != NOTE_DIAMETER)
            PUSH(memory, items, note_outcome(&job, note, fit));
    EACH (view_dimension, given, views->dimensions) {
        written_item next = dimension_outcome(&job, given);
        EACH (residual, left, fit->residuals)
            next.outcome =
                left->note && is_same_text(left->note->text, left->note->place, &next) ? OUTCOME_NOT_MET : next.outcome;
        if (*next.text && !is_listed(items, &next))
            PUSH(memory, items, next);
    }
    arena_destroy(scratch);
    return items;
}
