#include "vision/annotations/symbol.h"

/* The outer circle's radius at most, as a share of the sheet. A larger cone is the part. */
static const double LARGEST = 0.03;
/* In radii of the outer circle: the inner one's, the slack in every length, and how far away the side view may end. */
static const double LEAST_INNER = 0.35, MOST_INNER = 0.7, SLACK = 0.15, FARTHEST = 7;

static double inner_radius(const survey *work, const flat_curve *outer, int_list near)
{
    double radius = curve_radius(outer);
    EACH (int, index, near) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        if (ring->kind == FLAT_CIRCLE && v2_distance(ring->oval.centre, outer->oval.centre) < SLACK * radius &&
            curve_radius(ring) > LEAST_INNER * radius && curve_radius(ring) < MOST_INNER * radius)
            return curve_radius(ring);
    }
    return 0;
}

/* From the circles to the cone's side view, if its two slanted sides lie along `axis` from them. */
static projection_angle angle_along(const survey *work, const flat_curve *outer, double inner, int axis, int_list near)
{
    double radius = curve_radius(outer), slack = SLACK * radius;
    ray line = {outer->oval.centre, unit_along(axis)};
    int sides[2] = {-1, -1};
    bool narrow_end_is_nearer = false;
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        int wide = fabs(ray_offset(line, stroke->shape.to)) > fabs(ray_offset(line, stroke->shape.from));
        vec2 base = stroke_end(stroke, wide), top = stroke_end(stroke, !wide);
        double length = fabs(ray_position(line, base) - ray_position(line, top)), offset = ray_offset(line, base);
        if (stroke->shape.kind != FLAT_LINE || fabs(fabs(offset) - radius) > slack || length < radius ||
            fabs(ray_offset(line, top) - copysign(inner, offset)) > slack || length > 3 * radius)
            continue;
        sides[offset > 0] = *index;
        narrow_end_is_nearer = fabs(ray_position(line, top)) < fabs(ray_position(line, base));
    }
    if (sides[0] < 0 || sides[1] < 0 || box_overlap(work->boxes[sides[0]], work->boxes[sides[1]], axis) < radius)
        return ANGLE_UNSTATED;
    box2 whole = box_joined(box_joined(work->boxes[sides[0]], work->boxes[sides[1]]), curve_box(outer));
    EACH (int, index, near)
        if (stroke_is_open(stroke_at(work, *index)) && box2_near(whole, work->boxes[*index], 0) &&
            !box_holds(whole, work->boxes[*index], radius))
            return ANGLE_UNSTATED;
    EACH (int, index, near)
        if (box_holds(whole, work->boxes[*index], radius) && stroke_at(work, *index)->role != ROLE_FRAME)
            stroke_at(work, *index)->role = ROLE_NOTE;
    return narrow_end_is_nearer ? ANGLE_THIRD : ANGLE_FIRST;
}

projection_angle symbol_claim(const survey *work)
{
    int_list near = {0};
    for (int i = 0; i < work->page->strokes.count; i++) {
        const flat_curve *outer = &stroke_at(work, i)->shape;
        if (outer->kind != FLAT_CIRCLE || outer->turn < PI - 0.1 || curve_radius(outer) > LARGEST * work->size)
            continue;
        box_index_find(work->memory, &work->strokes, work->boxes[i], 0, &near);
        double inner = inner_radius(work, outer, near);
        if (inner == 0)
            continue;
        box_index_find(work->memory, &work->strokes, box_at(outer->oval.centre), FARTHEST * curve_radius(outer), &near);
        for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
            projection_angle angle = angle_along(work, outer, inner, axis, near);
            if (angle != ANGLE_UNSTATED)
                return angle;
        }
    }
    return ANGLE_UNSTATED;
}
