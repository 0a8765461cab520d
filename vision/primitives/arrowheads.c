#include "vision/primitives/arrowheads.h"

#include "models/drawing/meeting.h"
#include "models/geometry/boxes.h"

/* In pixels: the shortest head, the radius given to a dot, and how far a head may lie from its shaft. */
static const double SHORTEST_HEAD = 5, DOT_RADIUS = 4, SHAFT_REACH = 3;
static const double SHAFT_SKEW = 20 * DEGREE, HALF_WIDTH = 0.15, LONGEST_HEAD = 1.25; /* of its length as it was seen */
static const double TIP_SLACK = 0.2;                                                  /* likewise */
enum { DOT_CORNERS = 12 };

static void add_fill(arena *memory, const vec2 *corners, int count, sheet *page)
{
    vec2_list outline = {COPY(memory, vec2, corners, count), count, count};
    PUSH(memory, page->fills, (sheet_area){COPY(memory, vec2_list, &outline, 1), 1, 1});
}

static void add_dot(arena *memory, vec2 centre, sheet *page)
{
    vec2 corners[DOT_CORNERS];
    for (int i = 0; i < DOT_CORNERS; i++)
        corners[i] = v2_step(centre, v2_polar(2 * PI * i / DOT_CORNERS), DOT_RADIUS);
    add_fill(memory, corners, DOT_CORNERS, page);
}

/* A sharp tip is lost in the ink of what it points at. It lies on the nearest line that crosses its shaft. */
static vec2 tip_of(const sheet *page, int_list near, seen_head head, ray shaft)
{
    vec2 seen = v2_step(shaft.origin, shaft.along, ray_position(shaft, head.tip)), best = seen;
    flat_curve axis = curve_line(shaft.origin, v2_add(shaft.origin, shaft.along));
    double least = SHAFT_REACH + TIP_SLACK * 2 * v2_distance(head.tip, head.middle);
    EACH (int, index, near) {
        const flat_curve *other = &page->strokes.at[*index].shape;
        meeting met = curves_meeting(&axis, other, 0);
        for (int i = 0; i < met.count; i++)
            if (v2_distance(met.at[i], seen) < least && curve_distance(other, met.at[i]) < SHAFT_REACH / 2 &&
                v2_skew(curve_heading(other, curve_share(other, met.at[i])), shaft.along) > SHAFT_SKEW) {
                least = v2_distance(met.at[i], seen);
                best = met.at[i];
            }
    }
    return best;
}

static void add_head(arena *memory, seen_head head, ray shaft, vec2 tip, sheet *page)
{
    vec2 back = v2_scale(shaft.along, 2 * (ray_position(shaft, head.middle) - ray_position(shaft, head.tip)));
    vec2 base = v2_add(tip, back);
    add_fill(memory, (vec2[]){tip, v2_step(base, v2_left(back), HALF_WIDTH), v2_step(base, v2_left(back), -HALF_WIDTH)},
             3, page);
}

/* The tangent of the nearest stroke that runs the head's way. It has no direction if there is none. */
static ray shaft_of(const sheet *page, int_list near, seen_head head, bool is_dot)
{
    ray best = {head.middle, {0, 0}};
    double least = SHAFT_REACH;
    EACH (int, index, near) {
        const flat_curve *shape = &page->strokes.at[*index].shape;
        double share = curve_share(shape, head.middle), miss = curve_distance(shape, head.middle);
        ray own = {curve_point(shape, share), curve_heading(shape, share)};
        if (miss < least && (is_dot || v2_skew(own.along, v2_sub(head.tip, head.middle)) < SHAFT_SKEW)) {
            least = miss;
            best = own;
        }
    }
    return best;
}

/* A line may be lost under a broad head, and is drawn on to its tip. */
static void lengthen_shaft(sheet *page, int_list near, seen_head head)
{
    vec2 base = v2_mix(head.tip, head.middle, 2);
    flat_curve *best = NULL;
    int best_end = 0;
    double length = v2_distance(head.tip, base), longest = 0;
    EACH (int, index, near) {
        flat_curve *shape = &page->strokes.at[*index].shape;
        ray line = {shape->from, curve_heading(shape, 0)};
        int end = v2_dot(line.along, v2_sub(head.tip, base)) > 0;
        double short_by = (end ? 1 : -1) * (ray_position(line, head.tip) - (end ? curve_length(shape) : 0));
        if (shape->kind == FLAT_LINE && v2_skew(line.along, v2_sub(head.tip, base)) < SHAFT_SKEW &&
            fabs(ray_offset(line, head.middle)) < SHAFT_REACH && short_by < LONGEST_HEAD * length &&
            curve_length(shape) > longest) {
            longest = curve_length(shape);
            best = short_by > SHAFT_REACH ? shape : NULL;
            best_end = end;
        }
    }
    if (!best)
        return;
    ray line = {best->from, curve_heading(best, 0)};
    vec2 tip = v2_step(line.origin, line.along, ray_position(line, head.tip));
    *best = best_end ? curve_line(best->from, tip) : curve_line(tip, best->to);
}

/* A broad head may be redrawn with lines along its sides. */
static void drop_strokes_within(const sheet *page, int_list near, seen_head head, bool *is_dropped)
{
    segment axis = {head.tip, v2_mix(head.tip, head.middle, 2 * LONGEST_HEAD)};
    double length = segment_length(axis);
    EACH (int, index, near) {
        const flat_curve *shape = &page->strokes.at[*index].shape;
        bool is_within = true, is_shaft = true;
        for (int i = 0; i <= 2; i++) {
            vec2 at = curve_point(shape, i / 2.0);
            is_within &=
                segment_distance(axis, at) < SHAFT_REACH + HALF_WIDTH * length * clamp(segment_share(axis, at), 0, 1);
            is_shaft &= segment_distance(axis, at) < SHAFT_REACH / 2;
        }
        is_dropped[*index] |= is_within && !is_shaft;
    }
}

void arrowheads_add(arena *memory, seen_heads heads, sheet *page)
{
    arena *scratch = arena_child(memory);
    box2 *boxes = NEW(scratch, box2, page->strokes.count);
    for (int i = 0; i < page->strokes.count; i++)
        boxes[i] = curve_box(&page->strokes.at[i].shape);
    box_index index = box_index_build(scratch, boxes, page->strokes.count);
    int_list near = {0};
    bool *is_dropped = NEW(scratch, bool, page->strokes.count);
    EACH (seen_head, head, heads) {
        bool is_dot = 2 * v2_distance(head->tip, head->middle) < SHORTEST_HEAD;
        box_index_find(scratch, &index, box_at(head->middle), SHAFT_REACH + 2 * v2_distance(head->tip, head->middle),
                       &near);
        if (!is_dot)
            lengthen_shaft(page, near, *head);
        ray shaft = shaft_of(page, near, *head, is_dot);
        if (v2_length(shaft.along) > 0 && is_dot) {
            add_dot(memory, head->middle, page);
        } else if (v2_length(shaft.along) > 0) {
            add_head(memory, *head, shaft, tip_of(page, near, *head, shaft), page);
            drop_strokes_within(page, near, *head, is_dropped);
        }
    }
    sheet_drop_strokes(page, is_dropped);
    arena_destroy(scratch);
}
