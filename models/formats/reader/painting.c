#include "models/formats/reader/painting.h"

static double gap_to(const flat_curve *curve, vec2 point)
{
    return lesser(v2_distance(curve->from, point), v2_distance(curve->to, point));
}

vec2_list loop_polygon(arena *memory, flat_curves sides, double sag)
{
    vec2_list corners = {0};
    vec2 last = {0, 0};
    EACH (flat_curve, side, sides) {
        box2 box = curve_box(side);
        if (!(v2_distance(box.low, box.high) > 0))
            continue;
        vec2_list points = curve_polyline(memory, side, sag * v2_distance(box.low, box.high));
        bool has_next = side + 1 < sides.at + sides.count;
        bool backwards = corners.count ? v2_distance(side->to, last) < v2_distance(side->from, last)
                                       : has_next && gap_to(side + 1, side->from) < gap_to(side + 1, side->to);
        for (int i = 0; i < points.count; i++) {
            vec2 point = points.at[backwards ? points.count - 1 - i : i];
            if (!corners.count || v2_distance(point, last) > 0)
                PUSH(memory, corners, point);
            last = point;
        }
    }
    corners.count -= corners.count > 1 && v2_distance(corners.at[0], corners.at[corners.count - 1]) == 0;
    return corners;
}

double loop_roundness(vec2_list corners)
{
    return 4 * PI * fabs(polygon_area(corners)) / square(path_length(corners, true));
}
