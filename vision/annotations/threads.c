#include "vision/annotations/threads.h"

#include "vision/annotations/thread_lines.h"

/* The arc that stands for a thread is about three quarters of a circle. */
static const double SHORTEST_ARC = 215 * DEGREE, LONGEST_ARC = 335 * DEGREE;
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
    bool is_joined[2] = {false};
    for (int end = 0; end < 2; end++) {
        strokes_near(work, stroke_end(arc, end), work->touch, &near);
        EACH (int, other, near) {
            const sheet_stroke *stroke = stroke_at(work, *other);
            is_joined[end] |= *other != index && stroke_is_open(stroke) && !curve_is_closed(&stroke->shape);
        }
    }
    return !is_joined[0] || !is_joined[1];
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
        if (ring < 0 && arc->pattern == PATTERN_DASHED)
            ring = ring_beside(work, arc->shape.oval.centre, curve_radius(&arc->shape), SHORTEST_ARC);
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

/* A thread that is seen only from the side: two pairs of lines about an axis, the outer at the callout's size. */
static bool find_beside_axis(placed_views views, int number, ray axis, written_thread named, drawn_threads *threads)
{
    const placed_view *view = &views.at[number];
    const survey *work = work_of(view);
    double major = named.major / 2 / view->scale, middle = major * (LEAST_MINOR + MOST_MINOR) / 2;
    int_list outer = lines_beside(view, axis, major, NOMINAL * major / 2 + work->touch);
    int_list inner = lines_beside(view, axis, middle, middle - LEAST_MINOR * major);
    EACH (int, index, inner) {
        if (!outer.count || line_accompanied(work, axis, *index, outer) < 0.5)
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
        thread_lines_claim(view, axis, is_hole ? minor : major, is_hole ? major : minor);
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
        written_thread named = thread_read(memory, note->words.text);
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

/* A callout points at one hole, and stands for its fellows. */
static void follow_fellows(arena *memory, placed_views views, int number, drawn_threads *threads)
{
    const placed_view *view = &views.at[number];
    EACH (shape_note, note, view->contents->notes) {
        written_thread named = thread_read(memory, note->text);
        double minor = (named.major - named.pitch) / 2 / view->scale;
        for (int i = 1; i < note->at.count && note->kind == NOTE_HOLE && note->view == view->index && named.callout;
             i++) {
            bool is_known = false;
            EACH (drawn_thread, thread, *threads)
                is_known |= thread->view == number && v2_distance(thread->at, note->at.at[i]) < minor;
            if (!is_known)
                find_called_circle(views, number, v2_add(note->at.at[i], (vec2){minor, 0}), named, threads);
        }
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
        follow_fellows(memory, views, i, &threads);
    }
    const drawn_thread *last = NULL;
    EACH (drawn_thread, thread, threads) {
        if (thread->other > 0)
            thread_lines_claim_across(views, thread);
        if (!thread->callout)
            thread->callout =
                last && last->other == thread->other ? last->callout : borrowed_callout(memory, views, thread);
        last = thread;
    }
    return threads;
}
