#include "vision/skeleton/medial_paths.h"

#include "models/base/ranking.h"
#include "vision/skeleton/centre.h"

/* In pen widths. */
static const double WIDEST_GAP = 7, MOST_OFFSET = 0.55, END_LENGTH = 3;
static const double SHARPEST_TURN = 50 * DEGREE;
/* What an offset of one pen, and a turn of one radian, cost in pens of gap. */
static const double OFFSET_COST = 6, TURN_COST = 8;

/* An outline is exact only to half a pixel, but the line's centre of weight is to a tenth. */
static vec2 centred(image chances, const centre_point *point)
{
    enum { SAMPLES = 8 };
    double sum = 0, moment = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double offset = ((i + 0.5) / SAMPLES - 0.5) * (point->width + 1);
        vec2 at = v2_step(point->at, v2_left(point->along), offset);
        double chance = image_between(chances, (vec2){at.x, -at.y});
        sum += chance;
        moment += chance * offset;
    }
    return v2_step(point->at, v2_left(point->along), sum > 0 ? moment / sum : 0);
}

medial_axis medial_gather(arena *memory, image chances)
{
    arena *scratch = arena_child(memory);
    tracing traced = mask_trace(scratch, chances, (placement){{0, 0}, 1}, REDRAWN_WIDTH);
    medial_axis middle = {0};
    EACH (centre_run, given, traced.centres.runs) {
        int_list run = {NEW(memory, int, given->count), 0, given->count};
        EACH (centre_point, point, *given) {
            PUSH(memory, run, middle.points.count);
            PUSH(memory, middle.points, (medial_point){centred(chances, point), point->along, false});
        }
        PUSH(memory, middle.runs, run);
    }
    box2 *boxes = NEW(scratch, box2, middle.points.count);
    for (int i = 0; i < middle.points.count; i++)
        boxes[i] = box_at(middle.points.at[i].at);
    middle.index = box_index_build(memory, boxes, middle.points.count);
    arena_destroy(scratch);
    return middle;
}

/* Run r has the ends 2r, at its first point, and 2r + 1. */
static ray run_end(const medial_axis *middle, int end, double pen)
{
    int_list run = middle->runs.at[end / 2];
    int last = end % 2 ? run.count - 1 : 0, step = end % 2 ? -1 : 1;
    const medial_point *tip = &middle->points.at[run.at[last]], *inner = tip;
    for (int i = 0; i < run.count && v2_distance(inner->at, tip->at) < END_LENGTH * pen; i++)
        inner = &middle->points.at[run.at[last + i * step]];
    if (v2_distance(inner->at, tip->at) > pen)
        return (ray){tip->at, v2_unit(v2_sub(tip->at, inner->at))};
    return (ray){tip->at, v2_scale(middle->points.at[run.at[run.count / 2]].along, -step)};
}

/* Ends on one circle point equally far to either side of the line between them. */
static double link_cost(ray a, ray b, double pen)
{
    vec2 apart = v2_sub(b.origin, a.origin), mean = v2_unit(v2_sub(a.along, b.along));
    double turn = PI - v2_turn(a.along, b.along), gap = v2_dot(apart, mean) / pen,
           offset = fabs(v2_cross(apart, mean)) / pen;
    if (turn > SHARPEST_TURN || gap < -1 || gap > WIDEST_GAP || offset > MOST_OFFSET)
        return INFINITY;
    return fabs(gap) + OFFSET_COST * offset + TURN_COST * turn;
}

static int *pair_ends(arena *memory, const medial_axis *middle, double pen)
{
    int count = 2 * middle->runs.count, *partners = NEW(memory, int, count);
    ray *ends = NEW(memory, ray, count);
    box2 *boxes = NEW(memory, box2, count);
    for (int i = 0; i < count; i++) {
        ends[i] = run_end(middle, i, pen);
        boxes[i] = box_at(ends[i].origin);
        partners[i] = -1;
    }
    box_index index = box_index_build(memory, boxes, count);
    int_list near = {0}, pairs = {0};
    ranking order = {0};
    for (int i = 0; i < count; i++) {
        box_index_find(memory, &index, boxes[i], WIDEST_GAP * pen, &near);
        EACH (int, other, near) {
            double cost = *other / 2 > i / 2 ? link_cost(ends[i], ends[*other], pen) : INFINITY;
            if (isinf(cost))
                continue;
            PUSH(memory, order, (rank){cost, pairs.count});
            PUSH(memory, pairs, i);
            PUSH(memory, pairs, *other);
        }
    }
    ranking_sort(order);
    EACH (rank, link, order) {
        int a = pairs.at[link->index], b = pairs.at[link->index + 1];
        if (partners[a] < 0 && partners[b] < 0) {
            partners[a] = b;
            partners[b] = a;
        }
    }
    return partners;
}

medial_paths medial_link(arena *memory, const medial_axis *middle, double pen)
{
    const int *partners = pair_ends(memory, middle, pen);
    bool *is_used = NEW(memory, bool, middle->runs.count);
    medial_paths paths = {0};
    /* Open paths start at a free end. What is left then is closed. */
    for (int closed = 0; closed < 2; closed++)
        for (int start = 0; start < 2 * middle->runs.count; start++) {
            int_list path = {0};
            for (int end = closed || partners[start] < 0 ? start : -1; end >= 0 && !is_used[end / 2];
                 end = partners[end ^ 1]) {
                int_list run = middle->runs.at[end / 2];
                is_used[end / 2] = true;
                for (int i = 0; i < run.count; i++)
                    PUSH(memory, path, run.at[end % 2 ? run.count - 1 - i : i]);
            }
            if (path.count)
                PUSH(memory, paths, path);
        }
    return paths;
}
