#include "recon/multiview/wireframe/conic.h"

enum { POINTS = 5, TERMS = 6 };
/* A conic may be a parabola if the eigenvalues of its quadratic part are in at most this ratio. */
static const double NEARLY_PARABOLIC = 0.02;
/* Points that are scaled to about unit size leave the conic undetermined if a pivot is less than this. */
static const double LEAST_PIVOT = 1e-12;

/* xx x² + 2 xy x y + yy y² + 2 x x + 2 y y + one = 0 */
typedef struct {
    double xx, xy, yy, x, y, one;
} equation;

/* Exact to first order. */
static double conic_distance(const conic *shape, vec2 point)
{
    vec2 step = v2_sub(point, shape->centre), at = {v2_dot(step, shape->axis), v2_cross(shape->axis, step)};
    if (shape->kind == CONIC_CIRCLE)
        return fabs(v2_length(at) - shape->a);
    if (shape->kind == CONIC_PARABOLA)
        return fabs(square(at.y) - 2 * shape->a * at.x) / (2 * hypot(at.y, shape->a));
    vec2 slope = {at.x / square(shape->a), (shape->kind == CONIC_ELLIPSE ? at.y : -at.y) / square(shape->b)};
    return fabs(v2_dot(slope, at) - 1) / (2 * v2_length(slope));
}

static bool holds(const conic *shape, vec2_list path, double reach)
{
    EACH (vec2, point, path)
        if (!(conic_distance(shape, *point) < reach))
            return false;
    return true;
}

/* Those of the path's own points that lie nearest to even steps along it. False if there are too few. */
static bool pick_points(vec2_list path, vec2 picked[POINTS])
{
    double length = 0, travelled = 0;
    for (int i = 1; i < path.count; i++)
        length += v2_distance(path.at[i - 1], path.at[i]);
    if (path.count < POINTS)
        return false;
    double step = lesser(length / (POINTS - 1), (length + v2_distance(path.at[0], path.at[path.count - 1])) / POINTS);
    for (int i = 0, next = 0; next < POINTS; i++) {
        double ahead = i + 1 < path.count ? v2_distance(path.at[i], path.at[i + 1]) : 0;
        if (travelled + ahead / 2 >= next * step || path.count - i == POINTS - next)
            picked[next++] = path.at[i];
        travelled += ahead;
    }
    return true;
}

/* Gauss-Jordan elimination with full pivoting. The column that is left over spans the null space. */
static bool equation_through(const vec2 points[POINTS], equation *found)
{
    double rows[POINTS][TERMS], terms[TERMS];
    int pivots[POINTS], spare = TERMS * (TERMS - 1) / 2;
    for (int i = 0; i < POINTS; i++) {
        vec2 at = points[i];
        double row[TERMS] = {at.x * at.x, 2 * at.x * at.y, at.y * at.y, 2 * at.x, 2 * at.y, 1};
        for (int term = 0; term < TERMS; term++)
            rows[i][term] = row[term];
    }
    for (int i = 0; i < POINTS; i++) {
        int pivot = 0;
        for (int term = 1; term < TERMS; term++)
            pivot = fabs(rows[i][term]) > fabs(rows[i][pivot]) ? term : pivot;
        if (!(fabs(rows[i][pivot]) > LEAST_PIVOT))
            return false;
        for (int other = 0; other < POINTS; other++) {
            double factor = other == i ? 0 : rows[other][pivot] / rows[i][pivot];
            for (int term = 0; term < TERMS; term++)
                rows[other][term] = term == pivot && other != i ? 0 : rows[other][term] - factor * rows[i][term];
        }
        pivots[i] = pivot;
        spare -= pivot;
    }
    terms[spare] = 1;
    for (int i = 0; i < POINTS; i++)
        terms[pivots[i]] = -rows[i][spare] / rows[i][pivots[i]];
    *found = (equation){terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]};
    return true;
}

static conic circle_through(vec2 first, vec2 second, vec2 third)
{
    vec2 a = v2_sub(second, first), b = v2_sub(third, first);
    vec2 spoke = v2_scale(v2_left(v2_sub(v2_scale(b, v2_dot(a, a)), v2_scale(a, v2_dot(b, b)))), -0.5 / v2_cross(a, b));
    return (conic){CONIC_CIRCLE, v2_add(first, spoke), {1, 0}, v2_length(spoke), v2_length(spoke)};
}

/* By divided differences, with x along the axis and y across it. */
static conic parabola_through(vec2 first, vec2 second, vec2 third, vec2 axis)
{
    double x[] = {v2_dot(first, axis), v2_dot(second, axis), v2_dot(third, axis)};
    double y[] = {v2_cross(axis, first), v2_cross(axis, second), v2_cross(axis, third)};
    double rise = (x[1] - x[0]) / (y[1] - y[0]), bend = ((x[2] - x[1]) / (y[2] - y[1]) - rise) / (y[2] - y[0]);
    double across = (y[0] + y[1] - rise / bend) / 2, along = x[0] - bend * square(y[0] - across);
    return (conic){CONIC_PARABOLA, v2_step(v2_scale(axis, along), v2_left(axis), across),
                   v2_scale(axis, bend < 0 ? -1 : 1), 0.5 / fabs(bend), 0};
}

/* `values` are the eigenvalues of the quadratic part, along `axis` and across it. */
static conic central_conic(equation is, vec2 axis, vec2 values)
{
    double determinant = values.x * values.y;
    vec2 centre = {(is.xy * is.y - is.yy * is.x) / determinant, (is.xy * is.x - is.xx * is.y) / determinant};
    double level = is.x * centre.x + is.y * centre.y + is.one, along = -level / values.x, across = -level / values.y;
    bool turned = across > along;
    return (conic){determinant > 0 ? CONIC_ELLIPSE : CONIC_HYPERBOLA, centre, turned ? v2_left(axis) : axis,
                   sqrt(greater(along, across)), sqrt(fabs(lesser(along, across)))};
}

conic conic_fit(vec2_list path, double reach)
{
    vec2 picked[POINTS], scaled[POINTS];
    if (!pick_points(path, picked))
        return (conic){0};
    double bow = 0, size = 0;
    for (int i = 0; i < POINTS; i++) {
        bow = greater(bow, segment_distance((segment){picked[0], picked[POINTS - 1]}, picked[i]));
        size = greater(size, v2_distance(picked[2], picked[i]));
    }
    if (!(bow > reach))
        return (conic){0};
    conic shape = circle_through(picked[0], picked[2], picked[4]);
    if (holds(&shape, path, reach))
        return shape;
    for (int i = 0; i < POINTS; i++)
        scaled[i] = v2_scale(v2_sub(picked[i], picked[2]), 1 / size);
    equation is;
    if (!equation_through(scaled, &is))
        return (conic){0};
    vec2 axis = v2_polar(atan2(2 * is.xy, is.xx - is.yy) / 2);
    double mean = (is.xx + is.yy) / 2, spread = hypot((is.xx - is.yy) / 2, is.xy);
    shape = parabola_through(picked[0], picked[2], picked[4], mean > 0 ? v2_left(axis) : axis);
    if (fabs(fabs(mean) - spread) < NEARLY_PARABOLIC * (fabs(mean) + spread) && holds(&shape, path, reach))
        return shape;
    shape = central_conic(is, axis, (vec2){mean + spread, mean - spread});
    shape = (conic){shape.kind, v2_step(picked[2], shape.centre, size), shape.axis, shape.a * size, shape.b * size};
    return holds(&shape, path, reach) ? shape : (conic){0};
}
