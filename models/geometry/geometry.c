#include "models/geometry/geometry.h"

#include <stdlib.h>

box2 box2_empty(void)
{
    return (box2){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

void box2_include(box2 *box, vec2 point)
{
    box->low = (vec2){lesser(box->low.x, point.x), lesser(box->low.y, point.y)};
    box->high = (vec2){greater(box->high.x, point.x), greater(box->high.y, point.y)};
}

void box2_include_box(box2 *box, box2 other)
{
    box2_include(box, other.low);
    box2_include(box, other.high);
}

box2 box2_around(const vec2 *points, int count)
{
    box2 box = box2_empty();
    for (int i = 0; i < count; i++)
        box2_include(&box, points[i]);
    return box;
}

bool box2_near(box2 a, box2 b, double margin)
{
    return a.low.x - margin <= b.high.x && b.low.x - margin <= a.high.x && a.low.y - margin <= b.high.y &&
           b.low.y - margin <= a.high.y;
}

box3 box3_empty(void)
{
    return (box3){{{INFINITY, INFINITY, INFINITY}}, {{-INFINITY, -INFINITY, -INFINITY}}};
}

void box3_include(box3 *box, vec3 point)
{
    for (int axis = 0; axis < AXES; axis++) {
        box->low.at[axis] = lesser(box->low.at[axis], point.at[axis]);
        box->high.at[axis] = greater(box->high.at[axis], point.at[axis]);
    }
}

vec2 segment_span(segment s)
{
    return v2_sub(s.to, s.from);
}

bool box3_near(box3 a, box3 b, double margin)
{
    for (int axis = 0; axis < AXES; axis++)
        if (a.low.at[axis] > b.high.at[axis] + margin || b.low.at[axis] > a.high.at[axis] + margin)
            return false;
    return true;
}

double segment_length(segment s)
{
    return v2_distance(s.from, s.to);
}

double segment_share(segment s, vec2 point)
{
    vec2 span = segment_span(s);
    double squared = v2_dot(span, span);
    return squared > 0 ? v2_dot(v2_sub(point, s.from), span) / squared : 0;
}

double segment_distance(segment s, vec2 point)
{
    return v2_distance(point, v2_mix(s.from, s.to, clamp(segment_share(s, point), 0, 1)));
}

bool lines_meet(segment a, segment b, double *share_a, double *share_b)
{
    vec2 span_a = segment_span(a), span_b = segment_span(b), apart = v2_sub(b.from, a.from);
    double cross = v2_cross(span_a, span_b);
    if (square(cross) <= 1e-18 * v2_dot(span_a, span_a) * v2_dot(span_b, span_b))
        return false;
    *share_a = v2_cross(apart, span_b) / cross;
    *share_b = v2_cross(apart, span_a) / cross;
    return true;
}

bool segments_cross(segment a, segment b, double *share_a, double *share_b)
{
    const double inside = 0.5 - 1e-9;
    return lines_meet(a, b, share_a, share_b) && fabs(*share_a - 0.5) < inside && fabs(*share_b - 0.5) < inside;
}

double ray_position(ray r, vec2 point)
{
    return v2_dot(r.along, v2_sub(point, r.origin));
}

double ray_offset(ray r, vec2 point)
{
    return v2_cross(r.along, v2_sub(point, r.origin));
}

double path_length(vec2_list points, bool is_closed)
{
    double length = 0;
    for (int i = !is_closed; i < points.count; i++)
        length += v2_distance(points.at[i], points.at[(i ? i : points.count) - 1]);
    return length;
}

double polygon_area(vec2_list corners)
{
    double twice = 0;
    for (int i = 0, before = corners.count - 1; i < corners.count; before = i++)
        twice += v2_cross(corners.at[before], corners.at[i]);
    return twice / 2;
}

bool polygon_contains(vec2_list corners, vec2 point)
{
    bool inside = false;
    for (int i = 0, before = corners.count - 1; i < corners.count; before = i++) {
        vec2 a = corners.at[before], b = corners.at[i];
        if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
            inside = !inside;
    }
    return inside;
}

double polygon_distance(vec2_list corners, vec2 point)
{
    return polygon_contains(corners, point) ? 0 : polygon_rim_distance(corners, point);
}

double polygon_rim_distance(vec2_list corners, vec2 point)
{
    double least = INFINITY;
    for (int i = 0, before = corners.count - 1; i < corners.count; before = i++)
        least = lesser(least, segment_distance((segment){corners.at[before], corners.at[i]}, point));
    return least;
}

static int left_to_right(const void *first, const void *second)
{
    const vec2 *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Andrew's monotone chain. */
vec2_list convex_hull(arena *memory, vec2_list points)
{
    DETACH(memory, points);
    if (points.count < 3)
        return points;
    qsort(points.at, (size_t)points.count, sizeof(vec2), left_to_right);
    vec2_list hull = {0};
    for (int upper = 0; upper < 2; upper++) {
        int base = hull.count;
        for (int i = 0; i < points.count; i++) {
            vec2 next = points.at[upper ? points.count - 1 - i : i];
            while (hull.count >= base + 2 && v2_cross(v2_sub(hull.at[hull.count - 1], hull.at[hull.count - 2]),
                                                      v2_sub(next, hull.at[hull.count - 1])) <= 0)
                hull.count--;
            PUSH(memory, hull, next);
        }
        hull.count--;
    }
    return hull;
}

void line_fit_add(line_fit *fit, vec2 point, double weight)
{
    fit->weight += weight;
    fit->x += weight * point.x;
    fit->y += weight * point.y;
    fit->xx += weight * point.x * point.x;
    fit->xy += weight * point.x * point.y;
    fit->yy += weight * point.y * point.y;
}

ray line_fit_result(const line_fit *fit)
{
    vec2 mean = {fit->x / fit->weight, fit->y / fit->weight};
    double xx = fit->xx - mean.x * fit->x, xy = fit->xy - mean.x * fit->y, yy = fit->yy - mean.y * fit->y;
    return (ray){mean, v2_polar(atan2(2 * xy, xx - yy) / 2)};
}

void point_fit_add(point_fit *fit, vec2 through, vec2 normal, double weight)
{
    double offset = v2_dot(through, normal);
    fit->xx += weight * normal.x * normal.x;
    fit->xy += weight * normal.x * normal.y;
    fit->yy += weight * normal.y * normal.y;
    fit->x += weight * normal.x * offset;
    fit->y += weight * normal.y * offset;
}

vec2 point_fit_result(const point_fit *fit)
{
    double determinant = fit->xx * fit->yy - square(fit->xy);
    return (vec2){(fit->x * fit->yy - fit->y * fit->xy) / determinant,
                  (fit->y * fit->xx - fit->x * fit->xy) / determinant};
}
