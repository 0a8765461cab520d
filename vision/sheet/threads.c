#include "vision/sheet/threads.h"

/* The arc that stands for a thread is about three quarters of a circle. */
static const double SHORTEST_ARC = 230 * DEGREE, LONGEST_ARC = 335 * DEGREE;
/* A thread's minor diameter over its major one, and how well a drawn major matches the callout. */
static const double LEAST_MINOR = 0.7, MOST_MINOR = 0.96, NOMINAL = 0.04;
/* An outline's pen is at least this much wider than a thread line's. */
static const double HEAVIER = 1.3;

static const survey *work_of(const placed_view *view)
{
    return &view->contents->work;
}

static bool may_pair(double a, double b)
{
    return lesser(a, b) > LEAST_MINOR * greater(a, b) && lesser(a, b) < MOST_MINOR * greater(a, b);
}

/* Of the open circles round `centre` that could pair with `radius`, the nearest to it; -1 if there is none. */
static int ring_beside(const survey *work, vec2 centre, double radius, double least_turn)
{
    int_list near = {0};
    int best = -1;
    double least = INFINITY;
    box_index_find(work->memory, &work->strokes, box_at(centre), radius, &near);
    EACH (int, index, near) {
        const flat_curve *ring = &stroke_at(work, *index)->shape;
        if (stroke_is_open(stroke_at(work, *index)) && ring->kind == FLAT_CIRCLE && ring->turn > least_turn &&
            v2_distance(ring->oval.centre, centre) < work->touch + NOMINAL * radius &&
            may_pair(curve_radius(ring), radius)) {
            /* A thread in a hole is commoner than one on a shaft, and may have a chamfer's circle just outside it. */
            double cost = fabs(curve_radius(ring) - radius) + (curve_radius(ring) > radius ? radius : 0);
            best = cost < least ? *index : best;
            least = lesser(least, cost);
        }
    }
    return best;
}

static bool is_loose_arc(const survey *work, int index)
{
    const sheet_stroke *arc = stroke_at(work, index);
    if (arc->shape.kind != FLAT_CIRCLE || arc->shape.turn < SHORTEST_ARC || arc->shape.turn > LONGEST_ARC)
        return false;
    int_list near = {0};
    for (int end = 0; end < 2; end++) {
        strokes_near(work, stroke_end(arc, end), work->touch, &near);
        EACH (int, other, near) {
            const sheet_stroke *stroke = stroke_at(work, *other);
            if (*other != index && stroke_is_open(stroke) && !curve_is_closed(&stroke->shape))
                return false;
        }
    }
    return true;
}

static void find_arcs(arena *memory, placed_views views, int number, drawn_threads *threads)
{
    const placed_view *view = &views.at[number];
    const survey *work = work_of(view);
    int_list near = {0};
    box_index_find(memory, &work->strokes, laid_view_of(view)->box, 0, &near);
    EACH (int, index, near) {
        sheet_stroke *arc = stroke_at(work, *index);
        if ((!stroke_is_open(arc) && arc->role != ROLE_DIMENSION) || !is_loose_arc(work, *index))
            continue;
        int ring = ring_beside(work, arc->shape.oval.centre, curve_radius(&arc->shape), LONGEST_ARC);
        if (ring < 0)
            continue;
        const flat_curve *plain = &stroke_at(work, ring)->shape;
        arc->role = ROLE_THREAD;
        PUSH(memory, *threads,
             (drawn_thread){number, plain->oval.centre, curve_radius(plain) * view->scale,
                            curve_radius(&arc->shape) * view->scale, NULL});
    }
}

static bool suits_callout(double major_radius, written_thread named)
{
    return fabs(2 * major_radius / named.major - 1) < NOMINAL;
}

/* A callout that points at a circle with no arc: a second full circle may stand for the thread, or nothing does. */
static bool find_called_circle(placed_views views, int number, vec2 tip, written_thread named, drawn_threads *threads)
{
    const placed_view *view = &views.at[number];
    const survey *work = work_of(view);
    double major = named.major / 2 / view->scale;
    int_list near = {0};
    strokes_near(work, tip, work->touch + major / 4, &near);
    EACH (int, index, near) {
        const flat_curve *shape = &stroke_at(work, *index)->shape;
        if (shape->kind != FLAT_CIRCLE || !curve_is_closed(shape) || !stroke_is_open(stroke_at(work, *index)))
            continue;
        int minor = ring_beside(work, shape->oval.centre, major, LONGEST_ARC);
        if (minor < 0 || curve_radius(&stroke_at(work, minor)->shape) > major)
            continue;
        double plain = curve_radius(&stroke_at(work, minor)->shape);
        int outer = ring_beside(work, shape->oval.centre, plain, LONGEST_ARC);
        bool is_drawn = outer >= 0 && suits_callout(curve_radius(&stroke_at(work, outer)->shape) * view->scale, named);
        if (is_drawn && stroke_at(work, outer)->pattern == PATTERN_SOLID &&
            stroke_at(work, minor)->pattern == PATTERN_DASHED) {
            int swap = outer;
            outer = minor;
            minor = swap;
        }
        double other = is_drawn ? curve_radius(&stroke_at(work, outer)->shape) : major;
        if (is_drawn)
            stroke_at(work, outer)->role = ROLE_THREAD;
        PUSH(work->memory, *threads,
             (drawn_thread){number, shape->oval.centre, curve_radius(&stroke_at(work, minor)->shape) * view->scale,
                            other * view->scale, named.callout});
        return true;
    }
    return false;
}

/* The view's open lines that run along an axis, at a signed distance from it. */
static int_list lines_beside(const placed_view *view, ray axis, double offset, double slack)
{
    const survey *work = work_of(view);
    double length = box_diagonal(laid_view_of(view)->box);
    vec2 middle = v2_step(axis.origin, axis.along, ray_position(axis, box_centre(laid_view_of(view)->box)));
    middle = v2_step(middle, v2_left(axis.along), offset);
    box2 place = box_joined(box_at(v2_step(middle, axis.along, -length)), box_at(v2_step(middle, axis.along, length)));
    int_list near = {0}, lines = {0};
    box_index_find(work->memory, &work->strokes, place, slack, &near);
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->shape.kind == FLAT_LINE && stroke_is_open(stroke) &&
            box_holds(laid_view_of(view)->figure.box, work->boxes[*index], work->touch) &&
            fabs(ray_offset(axis, stroke->shape.from) - offset) < slack &&
            fabs(ray_offset(axis, stroke->shape.to) - offset) < slack)
            PUSH(work->memory, lines, *index);
    }
    return lines;
}

/* The share of a line that others run beside. */
static double accompanied(const survey *work, ray axis, int index, int_list others)
{
    segment own = stroke_chord(stroke_at(work, index));
    double low = lesser(ray_position(axis, own.from), ray_position(axis, own.to)), length = segment_length(own),
           shared = 0;
    EACH (int, other, others) {
        segment line = stroke_chord(stroke_at(work, *other));
        double from = ray_position(axis, line.from) - low, to = ray_position(axis, line.to) - low;
        shared += *other == index ? 0 : fabs(clamp(to, 0, length) - clamp(from, 0, length));
    }
    return shared / length;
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
                fabs(v2_dot(stroke_leaving(stroke, 0), axis.along)) > 0.05 ||
                fabs(fabs(ray_offset(axis, tip)) - major) > slack)
                continue;
            bool ways[2] = {false}, is_corner = false;
            strokes_near(work, tip, work->touch, &meeting);
            EACH (int, other, meeting) {
                const sheet_stroke *line = stroke_at(work, *other);
                if (*other == *index || !stroke_is_open(line))
                    continue;
                is_corner |= fabs(v2_cross(stroke_leaving(line, 0), axis.along)) > 0.05;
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

static void claim_side_lines(const placed_view *view, ray axis, double plain, double other)
{
    const survey *work = work_of(view);
    double slack = lesser(fabs(other - plain) / 2.5, work->touch + NOMINAL * other / 2);
    int_list claimed = {0};
    for (int side = -1; side <= 1; side += 2) {
        int_list walls = lines_beside(view, axis, side * plain, slack),
                 lines = lines_beside(view, axis, side * other, slack);
        int best = -1;
        double longest = 0;
        EACH (int, index, lines) {
            double length = curve_length(&stroke_at(work, *index)->shape);
            if (accompanied(work, axis, *index, walls) < 0.7)
                continue;
            /* Of lines that lie on each other, the shorter may be another hole's. */
            if (accompanied(work, axis, *index, lines) < 0.1)
                PUSH(work->memory, claimed, *index);
            else if (length > longest)
                best = *index, longest = length;
        }
        if (best >= 0)
            PUSH(work->memory, claimed, best);
    }
    strokes_claim(work, claimed, ROLE_THREAD);
    EACH (int, index, claimed)
        claim_end_lines(work, axis, *index, greater(plain, other), slack);
}

static void claim_in_other_views(placed_views views, vec3 point, vec3 along, const drawn_thread *thread)
{
    EACH (placed_view, view, views) {
        vec2 origin = placed_drop(view, point), step = v2_sub(placed_drop(view, v3_add(point, along)), origin);
        if (v2_length(step) * view->scale > 0.5)
            claim_side_lines(view, (ray){origin, v2_unit(step)}, thread->plain / view->scale,
                             thread->other / view->scale);
    }
}

/* A thread that is seen only from the side: two pairs of lines about an axis, the outer at the callout's size. */
static bool find_beside_axis(placed_views views, int number, ray axis, written_thread named, drawn_threads *threads)
{
    const placed_view *view = &views.at[number];
    const survey *work = work_of(view);
    double major = named.major / 2 / view->scale, middle = major * (LEAST_MINOR + MOST_MINOR) / 2;
    int_list outer = lines_beside(view, axis, major, NOMINAL * major / 2 + work->touch);
    int_list inner = lines_beside(view, axis, middle, middle - LEAST_MINOR * major);
    EACH (int, index, inner) {
        if (accompanied(work, axis, *index, outer) < 0.5)
            continue;
        const sheet_stroke *root = stroke_at(work, *index), *crest = stroke_at(work, outer.at[0]);
        double minor = ray_offset(axis, root->shape.from);
        bool is_shaft =
            crest->width > HEAVIER * root->width || (crest->pattern == PATTERN_SOLID && root->pattern != PATTERN_SOLID);
        bool is_hole = root->width > HEAVIER * crest->width || crest->pattern != PATTERN_SOLID;
        vec2 beyond = v2_step(curve_point(&root->shape, 0.5), v2_left(axis.along), 1.1 * major - minor);
        EACH (sheet_area, area, view->contents->sections[view->index].hatched)
            is_hole |= area_contains(*area, beyond);
        is_hole = is_hole && !is_shaft;
        claim_side_lines(view, axis, is_hole ? minor : major, is_hole ? major : minor);
        PUSH(work->memory, *threads,
             (drawn_thread){number, v2_step(axis.origin, axis.along, ray_position(axis, beyond)),
                            (is_hole ? minor : major) * view->scale, 0, named.callout});
        return true;
    }
    return false;
}

static bool name_found_thread(placed_views views, int number, vec2 tip, written_thread named, drawn_threads threads)
{
    EACH (drawn_thread, thread, threads) {
        double major = greater(thread->plain, thread->other);
        if (thread->view == number && v2_distance(thread->at, tip) * views.at[number].scale < 2 * major &&
            suits_callout(major, named)) {
            thread->callout = named.callout;
            return true;
        }
    }
    return false;
}

static void follow_callouts(arena *memory, placed_views views, int number, drawn_threads *threads)
{
    const placed_view *view = &views.at[number];
    box2 box = laid_view_of(view)->box;
    EACH (leader_note, note, view->contents->written.leaders) {
        written_thread named = thread_read(memory, note->text);
        double major = named.major / 2 / view->scale;
        if (!named.callout ||
            !box_holds(box, box_at(note->tip),
                       note->axis.along.x || note->axis.along.y ? box_diagonal(box) / 2 : major) ||
            name_found_thread(views, number, note->tip, named, *threads) ||
            find_called_circle(views, number, note->tip, named, threads) ||
            (v2_length(note->axis.along) > 0 && find_beside_axis(views, number, note->axis, named, threads)))
            continue;
        segment_list centres = centre_lines_in(work_of(view), box_grown(box_at(note->tip), 1.2 * major));
        EACH (segment, line, centres)
            if (find_beside_axis(views, number, (ray){line->from, v2_unit(segment_span(*line))}, named, threads))
                break;
    }
}

/* One callout stands for every thread of its size. Without any, the size itself is the name. */
static const char *borrowed_callout(arena *memory, placed_views views, const drawn_thread *thread)
{
    double major = greater(thread->plain, thread->other);
    EACH (placed_view, view, views)
        EACH (sheet_text, text, work_of(view)->page->texts) {
            written_thread named = thread_read(memory, text->text);
            if (named.callout && suits_callout(major, named))
                return named.callout;
        }
    return arena_printf(memory, "thread %.3g", 2 * major);
}

drawn_threads threads_claim(arena *memory, placed_views views)
{
    drawn_threads threads = {0};
    for (int i = 0; i < views.count; i++) {
        find_arcs(memory, views, i, &threads);
        follow_callouts(memory, views, i, &threads);
    }
    const drawn_thread *last = NULL;
    EACH (drawn_thread, thread, threads) {
        const placed_view *view = &views.at[thread->view];
        if (thread->other > 0)
            claim_in_other_views(views, placed_lift(view, thread->at), pose_normal(view_pose(view->side)), thread);
        if (!thread->callout)
            thread->callout =
                last && last->other == thread->other ? last->callout : borrowed_callout(memory, views, thread);
        last = thread;
    }
    return threads;
}
