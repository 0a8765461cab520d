#include "models/geometry/ellipse.h"

#include "models/geometry/lsq.h"

vec2 ellipse_point(ellipse oval, double angle)
{
    return v2_step(v2_step(oval.centre, oval.u, cos(angle)), oval.v, sin(angle));
}

vec2 ellipse_tangent(ellipse oval, double angle)
{
    return v2_unit(v2_step(v2_scale(oval.u, -sin(angle)), oval.v, cos(angle)));
}

vec2 ellipse_unmapped(ellipse oval, vec2 step)
{
    return v2_scale((vec2){v2_cross(step, oval.v), v2_cross(oval.u, step)}, 1 / v2_cross(oval.u, oval.v));
}

ellipse ellipse_principal(ellipse oval)
{
    double angle = atan2(2 * v2_dot(oval.u, oval.v), v2_dot(oval.u, oval.u) - v2_dot(oval.v, oval.v)) / 2;
    return (ellipse){oval.centre, v2_sub(ellipse_point(oval, angle), oval.centre),
                     v2_sub(ellipse_point(oval, angle + PI / 2), oval.centre)};
}

static vec2 mean_of(vec2_list points)
{
    vec2 mean = {0, 0};
    EACH (vec2, point, points)
        mean = v2_step(mean, *point, 1.0 / points.count);
    return mean;
}

/* Fits a x^2 + b x y + c y^2 + d x + e y = 1 about the points' mean, which lies inside any arc. */
bool ellipse_fit(vec2_list points, ellipse *oval)
{
    enum { TERMS = 5 };
    double normal[TERMS * TERMS] = {0}, k[TERMS] = {0};
    lsq system = {TERMS, normal, k};
    vec2 mean = mean_of(points);
    EACH (vec2, point, points) {
        vec2 p = v2_sub(*point, mean);
        lsq_add(&system, (lsq_term[]){{0, p.x * p.x}, {1, p.x * p.y}, {2, p.y * p.y}, {3, p.x}, {4, p.y}}, TERMS, 1, 1);
    }
    if (points.count <= TERMS || !lsq_solve(&system) || k[0] <= 0 || 4 * k[0] * k[2] <= square(k[1]))
        return false;
    double determinant = 4 * k[0] * k[2] - square(k[1]);
    vec2 centre = {(k[1] * k[4] - 2 * k[2] * k[3]) / determinant, (k[1] * k[3] - 2 * k[0] * k[4]) / determinant};
    double level = 1 - (k[3] * centre.x + k[4] * centre.y) / 2, spread = hypot(k[0] - k[2], k[1]);
    vec2 shorter = v2_polar(atan2(k[1], k[0] - k[2]) / 2);
    *oval = (ellipse){v2_add(mean, centre), v2_scale(v2_left(shorter), sqrt(2 * level / (k[0] + k[2] - spread))),
                      v2_scale(shorter, sqrt(2 * level / (k[0] + k[2] + spread)))};
    return isfinite(v2_cross(oval->u, oval->v));
}

bool ellipse_fit_alike(vec2_list points, ellipse *oval)
{
    enum { TERMS = 3 };
    double normal[TERMS * TERMS] = {0}, k[TERMS] = {0};
    lsq system = {TERMS, normal, k};
    vec2 mean = mean_of(points);
    EACH (vec2, point, points) {
        vec2 p = ellipse_unmapped(*oval, v2_sub(*point, mean));
        lsq_add(&system, (lsq_term[]){{0, 2 * p.x}, {1, 2 * p.y}, {2, 1}}, TERMS, v2_dot(p, p), 1);
    }
    if (points.count <= TERMS || !lsq_solve(&system))
        return false;
    double radius = sqrt(k[2] + square(k[0]) + square(k[1]));
    *oval = (ellipse){v2_step(v2_step(mean, oval->u, k[0]), oval->v, k[1]), v2_scale(oval->u, radius),
                      v2_scale(oval->v, radius)};
    return radius > 0;
}
