#include "vision/layout/strays.h"

/* A pen is fine if it is at most this share of the outline's. */
static const double FINE = 0.72;
/* A centre line passes this near a circle's centre, and this far beyond its rim, in radii. */
static const double CENTRED = 0.02, BEYOND_RIM = 0.05;
static const double IN_THE_MIDDLE = 0.5; /* in radii: where an extension line may take over from a centre mark */
/* In heights of lettering: the radius of a circle that a centre mark fills. */
static const double LARGEST_CROSS = 2;
/* And how far its arm reaches beyond its circle. */
static const double LONGEST_ARM = 2;
/* Its arms together are longer than this many radii, so that a slot across a screw's head is none. */
static const double CROSS_RADII = 2.5;
enum { PRUNING_ROUNDS = 6 };

/* The pen in which most of the open, solid ink is drawn. */
static double outline_pen(const survey *work)
{
    ranking pens = {0};
    double total = 0;
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        if (stroke_is_open(stroke) && stroke->pattern == PATTERN_SOLID) {
            PUSH(work->memory, pens, (rank){stroke->width, i});
            total += box_diagonal(work->boxes[i]);
        }
    }
    ranking_sort(pens);
    double passed = 0;
    EACH (rank, pen, pens)
        if ((passed += box_diagonal(work->boxes[pen->index])) >= total / 2)
            return pen->key;
    return 0;
}

static bool has_loose_end(const survey *work, int index)
{
    return stroke_end_is_free(work, index, 0, INFINITY) || stroke_end_is_free(work, index, 1, INFINITY);
}

static bool marks_a_centre(const survey *work, int index, int_list *near)
{
    segment line = stroke_chord(stroke_at(work, index));
    box_index_find(work->memory, &work->strokes, work->boxes[index], 0, near);
    EACH (int, other, *near) {
        const flat_curve *ring = &stroke_at(work, *other)->shape;
        double radius = curve_radius(ring);
        if (ring->kind != FLAT_CIRCLE || ring->turn < PI / 2 ||
            segment_distance(line, ring->oval.centre) > work->touch + CENTRED * radius)
            continue;
        double from = v2_distance(line.from, ring->oval.centre), to = v2_distance(line.to, ring->oval.centre);
        if (lesser(fabs(from - radius), fabs(to - radius)) > BEYOND_RIM * radius + 2 * work->touch &&
            lesser(from, to) > 2 * work->touch)
            return true;
    }
    return false;
}

/* No edge runs from the centre of a hole to end in the open. */
static bool hangs_from_a_centre(const survey *work, int index, int_list *near)
{
    for (int end = 0; end < 2; end++) {
        vec2 at = stroke_end(stroke_at(work, index), end);
        if (!stroke_end_is_free(work, index, !end, INFINITY))
            continue;
        box_index_find(work->memory, &work->strokes, box_at(at), 0, near);
        EACH (int, other, *near) {
            const flat_curve *ring = &stroke_at(work, *other)->shape;
            if (ring->kind == FLAT_CIRCLE && ring->turn > PI / 3 &&
                v2_distance(ring->oval.centre, at) < work->touch + IN_THE_MIDDLE * curve_radius(ring))
                return true;
        }
    }
    return false;
}

/* An arm that is drawn apart from its cross starts within the circle, and ends in the open not far beyond it. */
static bool is_arm_of_a_mark(const survey *work, int index, int_list *near)
{
    const sheet_stroke *line = stroke_at(work, index);
    box_index_find(work->memory, &work->strokes, work->boxes[index], 0, near);
    EACH (int, other, *near) {
        const flat_curve *ring = &stroke_at(work, *other)->shape;
        if (ring->kind != FLAT_CIRCLE || ring->turn < PI)
            continue;
        int inner = stroke_nearer_end(line, ring->oval.centre);
        ray out = {stroke_end(line, inner), stroke_leaving(line, inner)};
        double start = -ray_position(out, ring->oval.centre), radius = curve_radius(ring);
        double beyond = start + curve_length(&line->shape) - radius;
        if (fabs(ray_offset(out, ring->oval.centre)) < work->touch + CENTRED * radius && start > 0 &&
            start < radius + work->touch && beyond > 0 && beyond < LONGEST_ARM * work->lettering &&
            stroke_end_is_free(work, index, !inner, INFINITY) &&
            (start < (1 - BEYOND_RIM) * radius || !pen_within(stroke_at(work, *other), line->width)))
            return true;
    }
    return false;
}

/* The arms of a centre mark may be dashes that end just on its circle. */
static void claim_cross(const survey *work, int circle, int_list *near)
{
    const flat_curve *ring = &stroke_at(work, circle)->shape;
    int_list arms = {0};
    strokes_near(work, ring->oval.centre, work->touch + CENTRED * curve_radius(ring), near);
    double length = 0;
    EACH (int, index, *near)
        if (stroke_at(work, *index)->role == ROLE_UNKNOWN &&
            box_holds(work->boxes[circle], work->boxes[*index], 2 * work->touch)) {
            PUSH(work->memory, arms, *index);
            length += curve_length(&stroke_at(work, *index)->shape);
        }
    if (arms.count > 1 && length > CROSS_RADII * curve_radius(ring) &&
        curve_radius(ring) < LARGEST_CROSS * work->lettering)
        strokes_claim(work, arms, ROLE_CENTRE);
}

/* A centre line may be drawn solid. It then sticks out at both ends, past edges that it halves. */
static bool halves_two_edges(const survey *work, int index, int_list *near)
{
    segment line = stroke_chord(stroke_at(work, index));
    int halved = 0;
    box_index_find(work->memory, &work->strokes, work->boxes[index], 0, near);
    EACH (int, other, *near) {
        const sheet_stroke *edge = stroke_at(work, *other);
        halved += stroke_is_open(edge) && edge->shape.kind == FLAT_LINE &&
                  pen_is_fine(stroke_at(work, index), edge->width) &&
                  v2_skew(segment_span(line), stroke_leaving(edge, 0)) > PI / 3 &&
                  segment_distance(line, curve_point(&edge->shape, 0.5)) < work->touch;
    }
    return halved >= 2;
}

void strays_claim(const survey *work, ranking pens)
{
    double fine = FINE * outline_pen(work), dimension_pen = ranking_quantile(pens, 0.5);
    int_list near = {0};
    for (int i = 0; i < work->page->strokes.count; i++) {
        sheet_stroke *stroke = stroke_at(work, i);
        if (stroke->role != ROLE_UNKNOWN || stroke->shape.kind != FLAT_LINE)
            continue;
        bool is_loose = stroke_end_is_free(work, i, 0, INFINITY) && stroke_end_is_free(work, i, 1, INFINITY);
        if ((is_loose && (marks_a_centre(work, i, &near) || halves_two_edges(work, i, &near))) ||
            (!work->page->is_scan && is_arm_of_a_mark(work, i, &near)))
            stroke->role = ROLE_CENTRE;
        else if (hangs_from_a_centre(work, i, &near))
            stroke->role = ROLE_DIMENSION;
    }
    for (int i = 0; i < work->page->strokes.count && !work->page->is_scan; i++)
        if (stroke_at(work, i)->shape.kind == FLAT_CIRCLE && curve_is_closed(&stroke_at(work, i)->shape))
            claim_cross(work, i, &near);
    for (int round = 0, pruned = 1; round < PRUNING_ROUNDS && pruned; round++) {
        pruned = 0;
        for (int i = 0; i < work->page->strokes.count; i++) {
            sheet_stroke *stroke = stroke_at(work, i);
            if (stroke->role != ROLE_UNKNOWN || stroke->pattern != PATTERN_SOLID || stroke->width == 0 ||
                stroke->width > fine || !pen_within(stroke, dimension_pen) || !has_loose_end(work, i))
                continue;
            stroke->role = ROLE_DIMENSION;
            pruned++;
        }
    }
}
