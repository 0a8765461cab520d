#include "vision/annotations/arrows.h"

#include "models/base/sets.h"

/* The longest arrowhead in heights of lettering, kept between these shares of the sheet. */
static const double LONGEST_HEAD = 3, ANY_HEAD = 0.03, NO_HEAD = 0.12;
/* An arrowhead's width over its length, and the share of that rectangle which it fills. */
static const double SLIMMEST = 0.1, STOUTEST = 0.95, LEAST_FILLED = 0.38, MOST_FILLED = 0.72;
/* A dot fills this much of the circle round it. */
static const double DOT_FILLED = 0.75;
/* Between the barbs of an arrowhead drawn in lines. */
static const double NARROWEST_BARBS = 8 * DEGREE, WIDEST_BARBS = 65 * DEGREE, SHAFT_SKEW = 8 * DEGREE;
enum { MOST_CORNERS = 64, MOST_NEIGHBOURS = 32 };

static double longest_head(const survey *work)
{
    return clamp(LONGEST_HEAD * work->lettering, ANY_HEAD * work->size, NO_HEAD * work->size);
}

static vec2 centroid_of(vec2_list hull)
{
    vec2 sum = {0};
    double weight = 0;
    for (int i = 2; i < hull.count; i++) {
        double area = v2_cross(v2_sub(hull.at[i - 1], hull.at[0]), v2_sub(hull.at[i], hull.at[0]));
        sum = v2_step(sum, v2_add(hull.at[0], v2_add(hull.at[i - 1], hull.at[i])), area / 3);
        weight += area;
    }
    return weight != 0 ? v2_scale(sum, 1 / weight) : hull.at[0];
}

/* Has no size if the convex outline is neither an arrowhead nor a dot. */
static arrowhead head_shaped(vec2_list hull, double ink)
{
    vec2 centre = centroid_of(hull), tip = centre;
    EACH (vec2, corner, hull)
        tip = v2_distance(*corner, centre) > v2_distance(tip, centre) ? *corner : tip;
    double area = fabs(polygon_area(hull)), radius = v2_distance(tip, centre), back = 0, width = 0;
    if (area == 0 || ink < 0.6 * area)
        return (arrowhead){0};
    if (area > DOT_FILLED * PI * square(radius))
        return (arrowhead){.tip = centre, .size = 2 * radius};
    ray axis = {tip, v2_unit(v2_sub(tip, centre))};
    EACH (vec2, corner, hull) {
        back = greater(back, -ray_position(axis, *corner));
        width = greater(width, 2 * fabs(ray_offset(axis, *corner)));
    }
    bool fits = width > SLIMMEST * back && width < STOUTEST * back && area > LEAST_FILLED * back * width &&
                area < MOST_FILLED * back * width && radius > 0.56 * back;
    return fits ? (arrowhead){.tip = tip, .along = axis.along, .size = back} : (arrowhead){0};
}

static bool share_a_side(const survey *work, vec2_list a, vec2_list b)
{
    for (int i = 0; i < a.count; i++) {
        vec2 from = a.at[i], to = a.at[(i + 1) % a.count];
        bool has_from = false, has_to = false;
        EACH (vec2, corner, b) {
            has_from |= v2_distance(*corner, from) < work->touch / 10;
            has_to |= v2_distance(*corner, to) < work->touch / 10;
        }
        if (has_from && has_to && v2_distance(from, to) > work->touch / 5)
            return true;
    }
    return false;
}

typedef struct {
    vec2_list corners;
    double ink;
} component;

typedef LIST(component) components;

/* Plotters fill a shape as several triangles, so those that share a side are joined. */
static components small_components(const survey *work)
{
    components pieces = {0};
    LIST(box2) boxes = {0};
    EACH (sheet_area, fill, work->page->fills) {
        box2 box = area_box(*fill);
        EACH (vec2_list, loop, *fill) {
            box2 own = box2_around(loop->at, loop->count);
            bool is_lettering = fill->count == 2 && box_overlap(own, box, AXIS_X) > box_extent(box, AXIS_X) / 2 &&
                                box_overlap(own, box, AXIS_Y) > box_extent(box, AXIS_Y) / 2;
            if (loop->count < 3 || box_diagonal(own) > 1.2 * longest_head(work))
                continue;
            PUSH(work->memory, pieces, (component){*loop, is_lettering ? 0 : fabs(polygon_area(*loop))});
            PUSH(work->memory, boxes, own);
        }
    }
    box_index index = box_index_build(work->memory, boxes.at, boxes.count);
    int *sets = sets_create(work->memory, pieces.count), count = 0;
    int_list near = {0};
    for (int i = 0; i < pieces.count; i++) {
        box_index_find(work->memory, &index, boxes.at[i], work->touch, &near);
        for (int k = 0; k < near.count && k < MOST_NEIGHBOURS && pieces.at[i].corners.count <= 4; k++)
            if (pieces.at[near.at[k]].corners.count <= 4 &&
                share_a_side(work, pieces.at[i].corners, pieces.at[near.at[k]].corners))
                sets_join(sets, i, near.at[k]);
    }
    const int *numbers = sets_number(work->memory, sets, pieces.count, &count);
    components joined = {NEW(work->memory, component, count), count, count};
    for (int i = 0; i < pieces.count; i++) {
        joined.at[numbers[i]].ink += pieces.at[i].ink;
        EACH (vec2, corner, pieces.at[i].corners)
            PUSH(work->memory, joined.at[numbers[i]].corners, *corner);
    }
    return joined;
}

static void claim_within(const survey *work, vec2_list hull, stroke_role role, int_list *near)
{
    box2 box = box2_around(hull.at, hull.count);
    box_index_find(work->memory, &work->strokes, box, 0, near);
    EACH (int, index, *near) {
        sheet_stroke *stroke = stroke_at(work, *index);
        bool inside = stroke->role == ROLE_UNKNOWN && box_holds(box, work->boxes[*index], work->touch);
        for (int i = 0; i <= 2 && inside; i++)
            inside = polygon_distance(hull, curve_point(&stroke->shape, i / 2.0)) <= work->touch;
        if (inside)
            stroke->role = role;
    }
}

static void find_filled(const survey *work, arrowheads *heads)
{
    components found = small_components(work);
    int_list near = {0};
    EACH (component, next, found) {
        vec2_list hull = convex_hull(work->memory, next->corners);
        if (hull.count < 3)
            continue;
        arrowhead head = head_shaped(hull, next->ink);
        if (head.size > 0)
            PUSH(work->memory, *heads, head);
        if (hull.count <= MOST_CORNERS)
            claim_within(work, hull, head.size > 0 ? ROLE_DIMENSION : ROLE_NOTE, &near);
    }
}

static bool is_short_line(const survey *work, const sheet_stroke *stroke)
{
    double length = segment_length(stroke_chord(stroke));
    return stroke->role == ROLE_UNKNOWN && stroke->shape.kind == FLAT_LINE && stroke->pattern == PATTERN_SOLID &&
           length < longest_head(work) && length > 2 * work->touch;
}

/* A shaft runs on behind the head, from its tip or from its base. */
static bool has_shaft(const survey *work, arrowhead head, int_list *near)
{
    vec2 behind = v2_step(head.tip, head.along, -1.2 * head.size);
    strokes_near(work, behind, work->touch + 0.08 * head.size, near);
    EACH (int, index, *near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        if (stroke->pattern == PATTERN_SOLID &&
            v2_skew(curve_heading(&stroke->shape, curve_share(&stroke->shape, behind)), head.along) < 2 * SHAFT_SKEW)
            return true;
    }
    return false;
}

/* Unlike a part's lines, a barb leads nowhere but to the other barb. */
static bool barb_is_loose(const survey *work, vec2 end, vec2_list head, int_list *near)
{
    strokes_near(work, end, work->touch, near);
    EACH (int, index, *near) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        for (int side = 0; side < 2 && stroke_is_open(stroke); side++)
            if (v2_distance(stroke_end(stroke, side), end) <= work->touch &&
                polygon_distance(head, stroke_end(stroke, !side)) > work->touch)
                return false;
    }
    return true;
}

static bool try_barbs(const survey *work, vec2 tip, vec2 first, vec2 second, arrowheads *heads, int_list *near)
{
    vec2 a = v2_sub(first, tip), b = v2_sub(second, tip), back = v2_mix(a, b, 0.5), corners[] = {tip, first, second};
    vec2_list outline = {corners, 3, 3};
    arrowhead head = {.tip = tip, .along = v2_unit(v2_scale(back, -1)), .size = v2_length(back)};
    double angle = v2_turn(a, b);
    if (angle < NARROWEST_BARBS || angle > WIDEST_BARBS ||
        fabs(v2_length(a) - v2_length(b)) > 0.1 * head.size + work->touch || !has_shaft(work, head, near) ||
        !barb_is_loose(work, first, outline, near) || !barb_is_loose(work, second, outline, near))
        return false;
    PUSH(work->memory, *heads, head);
    claim_within(work, outline, ROLE_DIMENSION, near);
    return true;
}

static void find_barbed(const survey *work, int index, arrowheads *heads, int_list *mates, int_list *near)
{
    const sheet_stroke *barb = stroke_at(work, index);
    for (int end = 0; end < 2; end++) {
        vec2 tip = stroke_end(barb, end);
        strokes_near(work, tip, work->touch, mates);
        for (int i = 0; i < mates->count && i < MOST_NEIGHBOURS; i++) {
            const sheet_stroke *mate = stroke_at(work, mates->at[i]);
            int own = stroke_nearer_end(mate, tip);
            if (mates->at[i] > index && is_short_line(work, mate) &&
                v2_distance(stroke_end(mate, own), tip) <= work->touch &&
                try_barbs(work, tip, stroke_end(barb, !end), stroke_end(mate, !own), heads, near))
                return;
        }
    }
}

/* A short loose stroke, at half a right angle to two lines that meet at its middle. */
static bool is_slash(const survey *work, int index, int_list *near)
{
    const sheet_stroke *slash = stroke_at(work, index);
    vec2 span = segment_span(stroke_chord(slash));
    bool sides[2] = {false};
    strokes_near(work, curve_point(&slash->shape, 0.5), work->touch, near);
    EACH (int, other, *near) {
        vec2 line = segment_span(stroke_chord(stroke_at(work, *other)));
        if (fabs(v2_skew(line, span) - PI / 4) < SHAFT_SKEW && v2_length(line) > v2_length(span))
            sides[v2_cross(line, span) * v2_dot(line, span) > 0] = true;
    }
    return sides[0] && sides[1] && stroke_end_is_free(work, index, 0, INFINITY) &&
           stroke_end_is_free(work, index, 1, INFINITY);
}

arrowheads arrows_find(const survey *work)
{
    arrowheads heads = {0};
    find_filled(work, &heads);
    int_list mates = {0}, near = {0};
    for (int i = 0; i < work->page->strokes.count; i++) {
        sheet_stroke *stroke = stroke_at(work, i);
        if (!is_short_line(work, stroke))
            continue;
        if (work->page->texts.count && is_slash(work, i, &near)) {
            PUSH(work->memory, heads,
                 (arrowhead){.tip = curve_point(&stroke->shape, 0.5), .size = curve_length(&stroke->shape)});
            stroke->role = ROLE_DIMENSION;
        } else {
            find_barbed(work, i, &heads, &mates, &near);
        }
    }
    return heads;
}
