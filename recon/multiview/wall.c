#include "recon/multiview/wall.h"

static const double LIKE_DIRECTION = 0.995; /* a cosine */
static const double NEGLIGIBLE = 1e-12;

grid_box grid_box_around(const draft *plan, box3 box)
{
    grid_box around;
    for (int axis = 0; axis < AXES; axis++) {
        level_list levels = plan->levels[axis];
        int low = level_nearest(levels, box.low.at[axis]), high = level_nearest(levels, box.high.at[axis]);
        around.low[axis] = low - (low > 0 && levels.at[low].at > box.low.at[axis] + plan->tolerance);
        around.high[axis] =
            high + (high < levels.count - 1 && levels.at[high].at < box.high.at[axis] - plan->tolerance);
    }
    return around;
}

box3 grid_box_bounds(const draft *plan, grid_box box)
{
    box3 bounds;
    for (int axis = 0; axis < AXES; axis++) {
        bounds.low.at[axis] = plan->levels[axis].at[box.low[axis]].at;
        bounds.high.at[axis] = plan->levels[axis].at[box.high[axis]].at;
    }
    return bounds;
}

static bool is_alike(const surface *known, const surface *fresh, const vec3 points[3], double tolerance)
{
    if (known->kind != fresh->kind)
        return false;
    vec3 apart = v3_sub(known->origin, fresh->origin);
    bool has_centre = known->kind == SURFACE_SPHERE || known->kind == SURFACE_TORUS;
    if (known->kind != SURFACE_SPHERE && fabs(v3_dot(known->axis, fresh->axis)) < LIKE_DIRECTION)
        return false;
    if (known->kind != SURFACE_PLANE && v3_length(has_centre ? apart : v3_across(apart, known->axis)) > 2 * tolerance)
        return false;
    for (int i = 0; i < 3; i++)
        if (fabs(surface_height(known, points[i])) > tolerance)
            return false;
    return true;
}

int walls_carrier(arena *memory, wall_set *set, const draft *plan, surface carrier, const vec3 points[3])
{
    for (int i = 0; i < set->carriers.count; i++)
        if (is_alike(&set->carriers.at[i], &carrier, points, plan->tolerance))
            return i;
    PUSH(memory, set->carriers, carrier);
    return set->carriers.count - 1;
}

static bool box_holds(grid_box outer, grid_box inner)
{
    for (int axis = 0; axis < AXES; axis++)
        if (inner.low[axis] < outer.low[axis] || inner.high[axis] > outer.high[axis])
            return false;
    return true;
}

void walls_add(arena *memory, wall_set *set, wall fresh)
{
    for (int axis = 0; axis < AXES; axis++)
        if (fresh.within.low[axis] >= fresh.within.high[axis])
            return;
    EACH (wall, known, set->walls)
        if (known->carrier == fresh.carrier && known->is_inner == fresh.is_inner &&
            box_holds(known->within, fresh.within))
            return;
    PUSH(memory, set->walls, fresh);
}

/* The distance from a torus's axis of one side of its tube. */
static double torus_radius(const surface *torus, bool is_inner, double run)
{
    double bulge = sqrt(greater(0, square(torus->minor) - square(run)));
    return torus->radius + (is_inner ? -bulge : bulge);
}

bool wall_faces(const wall_set *set, const wall *part, vec3 point)
{
    const surface *carrier = &set->carriers.at[part->carrier];
    if (carrier->kind != SURFACE_TORUS)
        return surface_height(carrier, point) > 0;
    vec3 step = v3_sub(point, carrier->origin);
    double out = v3_length(v3_across(step, carrier->axis));
    return (out > torus_radius(carrier, part->is_inner, v3_dot(step, carrier->axis))) != part->is_inner;
}

static int either_side(double middle, double half_squared, double at[2])
{
    if (half_squared <= 0)
        return 0;
    at[0] = middle - sqrt(half_squared);
    at[1] = middle + sqrt(half_squared);
    return 2;
}

/* A torus always lies about X, Y or Z. */
static int torus_meetings(const surface *torus, bool is_inner, vec3 point, int axis, double at[2])
{
    vec3 step = v3_across(v3_sub(point, torus->origin), v3_axis(axis));
    double out = v3_length(v3_across(step, torus->axis)), middle = torus->origin.at[axis];
    if (v3_main_axis(torus->axis) == axis)
        return (out < torus->radius) == is_inner
                   ? either_side(middle, square(torus->minor) - square(out - torus->radius), at)
                   : 0;
    double radius = torus_radius(torus, is_inner, v3_dot(step, torus->axis));
    return radius > 0 ? either_side(middle, square(radius) - square(out), at) : 0;
}

int wall_meetings(const wall_set *set, const wall *part, vec3 point, int axis, double at[2])
{
    const surface *carrier = &set->carriers.at[part->carrier];
    if (carrier->kind == SURFACE_TORUS)
        return torus_meetings(carrier, part->is_inner, point, axis, at);
    double base = carrier->origin.at[axis];
    vec3 step = v3_across(v3_sub(point, carrier->origin), v3_axis(axis));
    vec3 along = carrier->kind == SURFACE_SPHERE ? (vec3){{0}} : carrier->axis;
    double run = v3_dot(step, along), pace = along.at[axis];
    /* The surface is a t^2 + 2 b t + c = 0, with t counted from `base`. */
    double a = 0, b = pace / 2, c = run;
    if (carrier->kind != SURFACE_PLANE) {
        double slope = carrier->kind == SURFACE_CONE ? carrier->minor : 0, radius = carrier->radius + slope * run;
        a = 1 - (1 + square(slope)) * square(pace);
        b = -(run + radius * slope) * pace;
        c = v3_dot(step, step) - square(run) - square(radius);
    }
    if (fabs(a) > NEGLIGIBLE)
        return either_side(base - b / a, square(b / a) - c / a, at);
    at[0] = fabs(b) > NEGLIGIBLE ? base - c / (2 * b) : 0;
    return fabs(b) > NEGLIGIBLE;
}
