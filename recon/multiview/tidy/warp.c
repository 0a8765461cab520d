/* Stretches a view piece by piece, where it puts the same thing somewhere else than another view does. */
#include "recon/multiview/tidy/warp.h"

static const double FURTHEST_MOVE = 0.06; /* of the part's size */
static const double MOST_STRETCH = 0.25;  /* by which two views' overall lengths may differ */

/* 1 for stations that agree, falling to 0 at the furthest move. */
static double likeness(const draft *plan, ranking fixed, ranking moving, int there, int here)
{
    double fixed_length = fixed.at[fixed.count - 1].key - fixed.at[0].key;
    double stretch = fixed_length / (moving.at[moving.count - 1].key - moving.at[0].key);
    double miss = fabs(fixed.at[there].key - moving.at[here].key);
    if (fabs(stretch - 1) < MOST_STRETCH)
        miss = lesser(miss,
                      fabs(fixed.at[there].key - fixed.at[0].key - stretch * (moving.at[here].key - moving.at[0].key)));
    return 1 - miss / (FURTHEST_MOVE * plan->size);
}

warp warp_between(arena *memory, const draft *plan, ranking fixed, ranking moving)
{
    warp knots = {0};
    if (fixed.count < 2 || moving.count < 2)
        return knots;
    /* The best sum of likenesses among the stations from each pair on, matched in order. */
    int width = moving.count + 1;
    double *best = NEW(memory, double, (fixed.count + 1) * width);
    for (int i = fixed.count - 1; i >= 0; i--)
        for (int j = moving.count - 1; j >= 0; j--)
            best[i * width + j] = greater(greater(best[(i + 1) * width + j], best[i * width + j + 1]),
                                          best[(i + 1) * width + j + 1] + likeness(plan, fixed, moving, i, j));
    for (int i = 0, j = 0; i < fixed.count && j < moving.count;) {
        if (best[i * width + j] == best[(i + 1) * width + j])
            i++;
        else if (best[i * width + j] == best[i * width + j + 1])
            j++;
        else
            PUSH(memory, knots, (vec2){moving.at[j++].key, fixed.at[i++].key});
    }
    return knots;
}

static double warped(warp knots, double at)
{
    int next = 0;
    while (next < knots.count && knots.at[next].x < at)
        next++;
    if (!knots.count)
        return at;
    vec2 before = knots.at[next ? next - 1 : 0], after = knots.at[next < knots.count ? next : next - 1];
    vec2 knot = before.x < after.x ? v2_mix(before, after, (at - before.x) / (after.x - before.x)) : before;
    return at + knot.y - knot.x;
}

static vec2 warped_point(const warp knots[2], vec2 point)
{
    return (vec2){warped(knots[0], point.x), warped(knots[1], point.y)};
}

/* The curve is mapped as its box is. A circle stays round. */
static flat_curve warped_curve(arena *memory, const warp knots[2], const flat_curve *shape)
{
    if (shape->kind == FLAT_LINE)
        return curve_line(warped_point(knots, shape->from), warped_point(knots, shape->to));
    box2 box = curve_box(shape);
    vec2 low = warped_point(knots, box.low), high = warped_point(knots, box.high);
    vec2 was = v2_sub(box.high, box.low), is = v2_sub(high, low);
    double both = v2_length(was) > 0 ? v2_length(is) / v2_length(was) : 1;
    bool is_even = shape->kind == FLAT_CIRCLE || lesser(was.x, was.y) <= 0;
    homography map = homography_scaling(is_even ? both : is.x / was.x, is_even ? both : is.y / was.y);
    vec2 slide = v2_sub(v2_mix(low, high, 0.5), homography_apply(map, v2_mix(box.low, box.high, 0.5)));
    map.rows[0][2] = slide.x;
    map.rows[1][2] = slide.y;
    return curve_mapped(memory, shape, map);
}

void warp_view(arena *memory, const draft *plan, draft_view *view, const warp knots[2])
{
    double furthest = plan->tolerance;
    EACH (inked_line, line, view->lines) {
        flat_curve moved = warped_curve(memory, knots, &line->shape);
        double move = curve_distance(&line->shape, curve_point(&moved, 0.5));
        if (move > furthest) {
            furthest = move;
            view->is_warped = true;
            view->most_moved = *line;
        }
        line->shape = moved;
    }
    EACH (sheet_area, area, view->hatched)
        EACH (vec2_list, loop, *area)
            EACH (vec2, point, *loop)
                *point = warped_point(knots, *point);
}
