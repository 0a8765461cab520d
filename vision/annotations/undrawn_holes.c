#include "vision/annotations/undrawn_holes.h"

#include "models/geometry/boxes.h"

/* Places are one within this many noises, and this share of the view. */
static const double SAME_NOISES = 4, SAME_SHARE = 1e-3;
/* The axis is seen end on, or from the side, within this sine. */
static const double SQUARE_ON = 0.01;

/* The hole that is drawn. */
typedef struct {
    vec3 point, axis;
    LIST(double) radii;
    double reach;
} model_hole;

static bool is_circle_about(const flat_curve *shape, vec2 centre, double reach)
{
    return shape->kind == FLAT_CIRCLE && v2_distance(shape->oval.centre, centre) < reach;
}

static model_hole hole_at(arena *memory, const ortho_view *view, vec2 centre, double reach)
{
    pose place = ortho_pose(view);
    model_hole hole = {pose_point(place, centre), pose_normal(place), .reach = reach};
    EACH (view_line, line, view->lines)
        if (is_circle_about(&line->shape, centre, reach))
            PUSH(memory, hole.radii, curve_radius(&line->shape));
    return hole;
}

static bool has_radius(const model_hole *hole, double radius)
{
    EACH (double, known, hole->radii)
        if (fabs(*known - radius) < hole->reach)
            return true;
    return false;
}

/* From the side, each of a hole's hidden lines ends on its axis or on one of its walls. */
static bool shows(const model_hole *hole, pose seen, const flat_curve *shape, bool is_hidden)
{
    ray axis = {pose_flatten(seen, hole->point), pose_flatten(seen, hole->axis)};
    if (v2_length(axis.along) < SQUARE_ON)
        return is_circle_about(shape, axis.origin, hole->reach) && has_radius(hole, curve_radius(shape));
    double from = fabs(ray_offset(axis, shape->from)), to = fabs(ray_offset(axis, shape->to));
    return is_hidden && shape->kind == FLAT_LINE && fabs(v3_dot(hole->axis, pose_normal(seen))) < SQUARE_ON &&
           has_radius(hole, greater(from, to)) &&
           (lesser(from, to) < hole->reach || has_radius(hole, lesser(from, to)));
}

/* `drawn` is the view before anything was added. */
static void copy_hole(arena *memory, const model_hole *hole, vec3 step, const ortho_view *drawn, ortho_view *view)
{
    pose seen = ortho_pose(view);
    vec2 by = pose_flatten(seen, step);
    homography shift = {{{1, 0, by.x}, {0, 1, by.y}, {0, 0, 1}}};
    EACH (view_line, line, drawn->lines)
        if (shows(hole, seen, &line->shape, line->hidden))
            PUSH(memory, view->lines, (view_line){curve_mapped(memory, &line->shape, shift), line->hidden});
    EACH (observed_stroke, ink, drawn->ink)
        if (ink->costs[ROLE_PART] == 0 && shows(hole, seen, &ink->shape, ink->style == STYLE_HIDDEN)) {
            observed_stroke copy = *ink;
            copy.shape = curve_mapped(memory, &ink->shape, shift);
            PUSH(memory, view->ink, copy);
        }
}

static void copy_thread(arena *memory, view_set *set, const shape_note *note, vec2 place, double reach)
{
    for (int i = 0, count = set->threads.count; i < count; i++) {
        view_thread thread = set->threads.at[i];
        if (thread.view != note->view || v2_distance(thread.at, note->at.at[0]) > reach)
            continue;
        thread.at = place;
        PUSH(memory, set->threads, thread);
    }
}

static void add_holes_of(arena *memory, view_set *set, const ortho_view *drawn, const shape_note *note)
{
    const ortho_view *own = &drawn[note->view];
    box2 box = box2_empty();
    EACH (view_line, line, own->lines)
        box2_include_box(&box, curve_box(&line->shape));
    double reach = SAME_NOISES * set->noise + SAME_SHARE * box_diagonal(box);
    model_hole first = hole_at(memory, own, note->at.at[0], reach);
    for (const vec2 *place = note->at.at + 1; place < note->at.at + note->at.count && first.radii.count; place++) {
        model_hole next = hole_at(memory, own, *place, reach);
        if (next.radii.count)
            continue;
        for (int i = 0; i < set->views.count; i++)
            copy_hole(memory, &first, v3_sub(next.point, first.point), &drawn[i], &set->views.at[i]);
        copy_thread(memory, set, note, *place, reach);
    }
}

void undrawn_holes_add(arena *memory, view_set *set)
{
    ortho_view *drawn = COPY(memory, ortho_view, set->views.at, set->views.count);
    for (int i = 0; i < set->views.count && set->notes.count; i++) {
        DETACH(memory, drawn[i].lines);
        DETACH(memory, drawn[i].ink);
    }
    EACH (shape_note, note, set->notes)
        if (note->kind == NOTE_HOLE && note->at.count > 1)
            add_holes_of(memory, set, drawn, note);
}
