#include "vision/annotations/thread_lines.h"

/* How far a line may be from its place, as a share of the thread's radius. */
static const double OFF_PLACE = 0.02;
/* The sine of the angle by which a line may miss being along the axis, or square to it. */
static const double SQUARE = 0.05;
/* This much of a thread's line runs beside the wall of its hole or shaft. */
static const double LEAST_BESIDE = 0.7;

int_list lines_beside(const placed_view *view, ray axis, double offset, double slack)
{
    const survey *work = &view->contents->work;
    double length = box_diagonal(laid_view_of(view)->box);
    vec2 middle = v2_step(axis.origin, axis.along, ray_position(axis, box_centre(laid_view_of(view)->box)));
    middle = v2_step(middle, v2_left(axis.along), offset);
    box2 place = box_joined(box_at(v2_step(middle, axis.along, -length)), box_at(v2_step(middle, axis.along, length)));
    int_list near = {0}, lines = {0};
    box_index_find(work->memory, &work->strokes, place, slack, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        bool is_fine = stroke->role == ROLE_DIMENSION && !work->page->is_scan; /* and claimed for that alone */
        if (stroke->shape.kind == FLAT_LINE && (stroke_is_open(stroke) || is_fine) &&
            box_holds(laid_view_of(view)->figure.box, work->boxes[*index], work->touch) &&
            fabs(ray_offset(axis, stroke->shape.from) - offset) < slack &&
            fabs(ray_offset(axis, stroke->shape.to) - offset) < slack)
            PUSH(work->memory, lines, *index);
    }
    return lines;
}

double line_accompanied(const survey *work, ray axis, int index, int_list others)
{
    segment own = stroke_chord(stroke_at(work, index));
    double low = lesser(ray_position(axis, own.from), ray_position(axis, own.to)), length = segment_length(own),
           shared = 0;
    EACH (int, other, others) {
        segment line = stroke_chord(stroke_at(work, *other));
        double from = ray_position(axis, line.from) - low, to = ray_position(axis, line.to) - low;
        shared += *other == index ? 0 : fabs(clamp(to, 0, length) - clamp(from, 0, length));
    }
    return length > 0 ? shared / length : 0;
}

/* The line across a thread's end meets the claimed lines, and at its own ends it turns no corner of the part. */
static void claim_end_lines(const survey *work, ray axis, int claimed, double major, double slack)
{
    int_list near = {0}, meeting = {0};
    for (int end = 0; end < 2; end++) {
        strokes_near(work, stroke_end(stroke_at(work, claimed), end), work->touch, &near);
        EACH (int, index, near) {
            sheet_stroke *stroke = stroke_at(work, *index);
            int outer = fabs(ray_offset(axis, stroke->shape.to)) > fabs(ray_offset(axis, stroke->shape.from));
            vec2 tip = stroke_end(stroke, outer);
            if (!stroke_is_open(stroke) || stroke->shape.kind != FLAT_LINE ||
                fabs(v2_dot(stroke_leaving(stroke, 0), axis.along)) > SQUARE ||
                fabs(fabs(ray_offset(axis, tip)) - major) > slack)
                continue;
            bool ways[2] = {false}, is_corner = false;
            strokes_near(work, tip, work->touch, &meeting);
            EACH (int, other, meeting) {
                const sheet_stroke *line = stroke_at(work, *other);
                if (*other == *index || !stroke_is_open(line))
                    continue;
                is_corner |= fabs(v2_cross(stroke_leaving(line, 0), axis.along)) > SQUARE;
                for (int side = 0; side < 2; side++) {
                    double ahead = ray_position(axis, stroke_end(line, side)) - ray_position(axis, tip);
                    ways[ahead > 0] |= fabs(ahead) > 2 * work->touch;
                }
            }
            if (!is_corner && ways[0] == ways[1])
                stroke->role = ROLE_THREAD;
        }
    }
}

static double slack_of(const survey *work, double plain, double other)
{
    return lesser(fabs(other - plain) / 2.5, work->touch + OFF_PLACE * other);
}

/* Cuts a line back to the stretch that others run beside. False if there is none. */
static bool trim_to(const survey *work, ray axis, int index, int_list model)
{
    sheet_stroke *stroke = stroke_at(work, index);
    double from = ray_position(axis, stroke->shape.from), to = ray_position(axis, stroke->shape.to), first = 1,
           last = 0;
    for (int i = 0; i < 2 * model.count; i++) {
        double share =
            clamp((ray_position(axis, stroke_end(stroke_at(work, model.at[i / 2]), i % 2)) - from) / (to - from), 0, 1);
        first = lesser(first, share);
        last = greater(last, share);
    }
    if ((last - first) * fabs(to - from) < 2 * work->touch)
        return false;
    stroke->shape = curve_part(work->memory, &stroke->shape, first, last);
    return true;
}

/* Where `model` has lines, those at this place also show the wall of another hole, and stay. */
static void claim_one_side(const placed_view *view, ray axis, double plain, double other, int_list model)
{
    const survey *work = &view->contents->work;
    double slack = slack_of(work, fabs(plain), fabs(other));
    int_list walls = lines_beside(view, axis, plain, slack), lines = lines_beside(view, axis, other, slack),
             claimed = {0};
    EACH (int, index, lines)
        if (line_accompanied(work, axis, *index, walls) >= LEAST_BESIDE && !trim_to(work, axis, *index, model))
            PUSH(work->memory, claimed, *index);
    strokes_claim(work, claimed, ROLE_THREAD);
    EACH (int, index, claimed)
        claim_end_lines(work, axis, *index, greater(fabs(plain), fabs(other)), slack);
}

void thread_lines_claim(const placed_view *view, ray axis, double plain, double other)
{
    for (int side = -1; side <= 1; side += 2)
        claim_one_side(view, axis, side * plain, side * other, (int_list){0});
}

/* How far to the left of the axis, in the side view, something in the end view is drawn. */
static double offset_in(const placed_view *side, ray axis, const placed_view *end, vec2 point)
{
    return ray_offset(axis, placed_drop(side, placed_lift(end, point)));
}

/* If the wall of a plain hole is drawn at `offset` too, the lines of another wall of that size, which show how far
 * along the axis such holes run. */
static int_list rival_wall(const placed_view *side, ray axis, double offset, const placed_view *end, double slack)
{
    const survey *work = &end->contents->work;
    double radius = 0;
    for (int pass = 0; pass < 2 && (pass == 0 || radius > 0); pass++)
        EACH (int, index, laid_view_of(end)->figure.strokes) {
            const sheet_stroke *stroke = stroke_at(work, *index);
            if (stroke->shape.kind != FLAT_CIRCLE || !stroke_is_open(stroke))
                continue;
            double centre = offset_in(side, axis, end, stroke->shape.oval.centre);
            double own = curve_radius(&stroke->shape) * end->scale / side->scale;
            for (int sense = -1; sense <= 1; sense += 2) {
                double wall = centre + sense * own;
                if (pass == 0 && fabs(wall - offset) < slack)
                    radius = own;
                if (pass == 1 && fabs(own - radius) < slack && fabs(fabs(wall) - fabs(offset)) > slack)
                    return lines_beside(side, axis, wall, slack);
            }
        }
    return (int_list){0};
}

void thread_lines_claim_across(placed_views views, const drawn_thread *thread)
{
    const placed_view *end = &views.at[thread->view];
    vec3 point = placed_lift(end, thread->at), along = pose_normal(placed_pose(end));
    EACH (placed_view, view, views) {
        vec2 origin = placed_drop(view, point), step = v2_sub(placed_drop(view, v3_add(point, along)), origin);
        ray axis = {origin, v2_unit(step)};
        for (int side = -1; side <= 1 && v2_length(step) * view->scale > 0.5; side += 2) {
            double plain = side * thread->plain / view->scale, other = side * thread->other / view->scale;
            double slack = slack_of(&view->contents->work, fabs(plain), fabs(other));
            if (lines_beside(view, axis, other, slack).count)
                claim_one_side(view, axis, plain, other, rival_wall(view, axis, other, end, slack));
        }
    }
}
