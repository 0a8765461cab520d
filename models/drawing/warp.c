#include "models/drawing/warp.h"

double warped(warp knots, double at)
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

vec2 warped_point(const warp knots[2], vec2 point)
{
    return (vec2){warped(knots[0], point.x), warped(knots[1], point.y)};
}

flat_curve warped_curve(arena *memory, const warp knots[2], const flat_curve *shape)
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

void areas_warp(sheet_areas areas, const warp knots[2])
{
    EACH (sheet_area, area, areas)
        EACH (vec2_list, loop, *area)
            EACH (vec2, point, *loop)
                *point = warped_point(knots, *point);
}
