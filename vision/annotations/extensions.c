#include "vision/annotations/extensions.h"

/* An extension line crosses its dimension line at least this steeply. */
static const double LEAST_CROSSING = 25 * DEGREE, STRAIGHT_ON = 3 * DEGREE;
/* In lengths of the arrowhead: how far its tip may miss the line, and how far the line may run on past it. */
static const double TIP_REACH = 0.3, OVERSHOOT = 4;
/* In the same lengths: how far the lines of a carelessly drawn corner may miss it. */
static const double CORNER_SLACK = 0.15;
enum { MOST_PIECES = 64 };

typedef struct {
    int_list strokes; /* outwards from the dimension line */
    vec2 end;
    bool is_free; /* it ends in the open, or on a heavier line, rather than at a corner of the part */
} arm;

static bool is_candidate(const sheet_stroke *stroke, double pen)
{
    return stroke->shape.kind == FLAT_LINE && pen_within(stroke, pen) && !stroke->is_sure_edge &&
           (stroke->role == ROLE_UNKNOWN || stroke->role == ROLE_DIMENSION);
}

/* Follows a line that may be in pieces, as far as the first corner that could be the part's. */
static arm arm_from(const survey *work, int first, vec2 heading, double pen, double slack)
{
    arm found = {0};
    int_list near = {0};
    for (int index = first; index >= 0 && found.strokes.count < MOST_PIECES;) {
        const sheet_stroke *stroke = stroke_at(work, index);
        PUSH(work->memory, found.strokes, index);
        found.end = stroke_end(stroke, v2_dot(segment_span(stroke_chord(stroke)), heading) > 0);
        strokes_near(work, found.end, work->touch + slack, &near);
        index = -1;
        EACH (int, other, near) {
            const sheet_stroke *next = stroke_at(work, *other);
            vec2 far = stroke_end(next, !stroke_nearer_end(next, found.end));
            bool goes_on = next->shape.kind == FLAT_LINE && v2_skew(stroke_leaving(next, 0), heading) < STRAIGHT_ON;
            if (!goes_on && stroke_is_open(next) && pen_within(next, pen))
                return found;
            /* One that starts further back is an edge along which the extension line runs. */
            bool starts_here = work->page->is_scan || next->role == ROLE_DIMENSION ||
                               v2_distance(stroke_end(next, stroke_nearer_end(next, found.end)), found.end) <
                                   2 * (work->touch + slack);
            if (goes_on && starts_here && is_candidate(next, pen) && next->pattern == PATTERN_SOLID &&
                v2_dot(v2_sub(far, found.end), heading) > work->touch)
                index = *other;
        }
    }
    found.is_free = true;
    return found;
}

/* The first point past `start` at which a line of the part ends on the stroke, if no other stroke goes on from it. A
 * stroke that ends in the open is an edge only between two such points, beyond which it is another extension line. */
static bool turns_into_an_edge(const survey *work, int index, ray from, double pen, bool is_free, vec2 *corner)
{
    segment line = stroke_chord(stroke_at(work, index));
    double nearest = INFINITY, furthest = -INFINITY, doubled = -INFINITY;
    int_list near = {0};
    box_index_find(work->memory, &work->strokes, work->boxes[index], work->touch, &near);
    EACH (int, other, near) {
        const sheet_stroke *stroke = stroke_at(work, *other);
        bool alongside =
            stroke->shape.kind == FLAT_LINE && v2_skew(stroke_leaving(stroke, 0), from.along) < STRAIGHT_ON;
        for (int end = 0; end < 2 && *other != index && stroke_is_open(stroke) && pen_within(stroke, pen); end++) {
            double position = ray_position(from, stroke_end(stroke, end));
            if (segment_distance(line, stroke_end(stroke, end)) > work->touch || position < 2 * work->touch)
                continue;
            doubled = alongside ? greater(doubled, position) : doubled;
            nearest = alongside ? nearest : lesser(nearest, position);
            furthest = alongside ? furthest : greater(furthest, position);
        }
    }
    *corner = v2_step(from.origin, from.along, nearest);
    return nearest < greater(ray_position(from, line.from), ray_position(from, line.to)) - 2 * work->touch &&
           doubled < nearest + work->touch &&
           (!is_free || (furthest > nearest + work->lettering && !work->page->is_scan));
}

/* Where one stroke serves as the extension line and then as the part's edge, it is cut in two. */
static void claim_arm(const survey *work, arm *inward, ray from, double pen)
{
    int last = inward->strokes.at[inward->strokes.count - 1];
    sheet_stroke *stroke = stroke_at(work, last);
    vec2 corner;
    if (stroke->role == ROLE_UNKNOWN && turns_into_an_edge(work, last, from, pen, inward->is_free, &corner)) {
        sheet_stroke outer = *stroke;
        outer.shape = curve_line(stroke_end(stroke, !stroke_nearer_end(stroke, inward->end)), corner);
        outer.role = ROLE_DIMENSION;
        stroke->shape = curve_line(corner, inward->end);
        work->boxes[last] = curve_box(&stroke->shape);
        PUSH(work->memory, *work->offcuts, outer);
        inward->strokes.count--;
        inward->end = corner;
    }
    strokes_claim(work, inward->strokes, ROLE_DIMENSION);
}

/* The line that passes nearest the tip, of those that cross the dimension line; -1 if none does. */
static int crossing_line(const survey *work, const arrowhead *head, vec2 along, double pen)
{
    int_list near = {0};
    strokes_near(work, head->tip, work->touch + TIP_REACH * head->size, &near);
    int best = -1;
    double least = INFINITY;
    EACH (int, index, near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        double skew = v2_skew(stroke_leaving(stroke, 0), along), length = segment_length(stroke_chord(stroke));
        if (stroke->shape.kind != FLAT_LINE || skew < LEAST_CROSSING ||
            (stroke->role == ROLE_DIMENSION && length < 1.2 * head->size))
            continue;
        /* In an exact file, the edge that the tip touches beats another dimension's line that only passes near. */
        double miss = segment_distance(stroke_chord(stroke), head->tip);
        bool passes_by = !work->page->is_scan && miss > work->touch;
        double cost = miss + head->size * (cos(skew) + !is_candidate(stroke, pen) + passes_by);
        if (cost < least) {
            least = cost;
            best = *index;
        }
    }
    return best;
}

bool extension_crosses(const survey *work, const arrowhead *head, vec2 along)
{
    return crossing_line(work, head, along, 0) >= 0;
}

static vec2 claim_line(const survey *work, const arrowhead *head, vec2 along, double pen, int index)
{
    const sheet_stroke *stroke = stroke_at(work, index);
    ray line = {stroke->shape.from, stroke_leaving(stroke, 0)};
    vec2 foot = v2_step(line.origin, line.along, ray_position(line, head->tip));
    if (!is_candidate(stroke, pen))
        return foot;
    double slack = CORNER_SLACK * head->size;
    arm arms[2] = {arm_from(work, index, line.along, pen, slack),
                   arm_from(work, index, v2_scale(line.along, -1), pen, slack)};
    bool stops_near = false;
    for (int i = 0; i < 2; i++)
        stops_near |= arms[i].is_free && v2_distance(arms[i].end, foot) < OVERSHOOT * head->size;
    /* Gaps left for lettering make an extension line seem dashed, but a hidden edge would not stop just past the arrow.
     */
    if (stroke->pattern == PATTERN_SOLID ? !arms[0].is_free && !arms[1].is_free : !stops_near)
        return foot;
    bool second_is_longer = v2_distance(arms[1].end, foot) > v2_distance(arms[0].end, foot);
    int inner = arms[0].is_free == arms[1].is_free ? second_is_longer : arms[0].is_free;
    claim_arm(work, &arms[inner], (ray){foot, v2_scale(line.along, inner ? -1 : 1)}, pen);
    arms[!inner].strokes.at++;
    arms[!inner].strokes.count--;
    strokes_claim(work, arms[!inner].strokes, ROLE_DIMENSION);
    /* The foot fixes the measure; the inner end only says where on the part it is taken. */
    bool is_square = v2_skew(line.along, along) > PI / 2 - STRAIGHT_ON;
    vec2 across = v2_left(along);
    return is_square ? v2_step(foot, across, v2_dot(v2_sub(arms[inner].end, foot), across)) : foot;
}

vec2 extension_claim(const survey *work, const arrowhead *head, vec2 along, double pen)
{
    int index = crossing_line(work, head, along, pen);
    if (index < 0)
        return head->tip;
    vec2 heading = stroke_leaving(stroke_at(work, index), 0), measured = claim_line(work, head, along, pen, index);
    /* Dimensions that share an extension line may each draw their own. */
    int_list near = {0};
    strokes_near(work, head->tip, work->touch + TIP_REACH * head->size, &near);
    EACH (int, other, near) {
        const sheet_stroke *stroke = stroke_at(work, *other);
        if (*other != index && stroke->role == ROLE_UNKNOWN && is_candidate(stroke, pen) &&
            v2_skew(stroke_leaving(stroke, 0), heading) < STRAIGHT_ON)
            claim_line(work, head, along, pen, *other);
    }
    return measured;
}
