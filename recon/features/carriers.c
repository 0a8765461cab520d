#include "recon/features/carriers.h"

/* Directions and slopes are one if they agree to this. */
static const double SAME_SLOPE = 2e-3;
/* Faces that meet at less than this show no edge. */
static const double SMOOTH = 3 * DEGREE;

/* With its axis pointing one agreed way, and its origin as near to that of space as the surface allows. */
static surface in_standard_form(surface on)
{
    if (v3_dot(on.axis, (vec3){{1, 0.71, 0.37}}) < 0) {
        on.axis = v3_scale(on.axis, -1);
        on.minor = on.kind == SURFACE_CONE ? -on.minor : on.minor;
    }
    double run = v3_dot(on.origin, on.axis);
    if (on.kind == SURFACE_PLANE)
        on.origin = v3_scale(on.axis, run);
    if (on.kind == SURFACE_CYLINDER || on.kind == SURFACE_CONE) {
        on.origin = v3_step(on.origin, on.axis, -run);
        on.radius -= on.minor * run;
    }
    return on;
}

int carrier_number(carriers *known, surface on)
{
    on = in_standard_form(on);
    uint64_t key = key_with(key_with(on.kind, llround(on.radius / known->slack)),
                            llround(on.minor / (on.kind == SURFACE_CONE ? SAME_SLOPE : known->slack)));
    for (int axis = 0; axis < AXES; axis++)
        key =
            key_with(key_with(key, llround(on.origin.at[axis] / known->slack)), llround(on.axis.at[axis] / SAME_SLOPE));
    int *number = table_slot(known->memory, &known->numbers, key);
    if (!*number) {
        *number = FIRST_FACE + known->all.count;
        PUSH(known->memory, known->all, on);
    }
    return *number;
}

static bool are_parallel(vec3 a, vec3 b)
{
    return fabs(v3_dot(a, b)) > cos(SMOOTH);
}

/* The distance from the centre of a ring's tube to a plane, a cylinder or a cone about the same axis. */
static double height_of_tube(const surface *on, const surface *ring)
{
    return fabs(surface_height(on, v3_step(ring->origin, v3_square_to(ring->axis), ring->radius)));
}

static bool are_tangent(const surface *a, const surface *b, double slack)
{
    vec3 apart = v3_sub(b->origin, a->origin);
    if (b->kind == SURFACE_PLANE) /* as two sides of an outline that was a spline */
        return are_parallel(a->axis, b->axis) &&
               (fabs(v3_dot(a->axis, b->axis)) < 1 - square(SAME_SLOPE) || v3_length(apart) < slack);
    if (b->kind == SURFACE_TORUS && a->kind == SURFACE_TORUS)
        return are_parallel(a->axis, b->axis);
    if (b->kind == SURFACE_TORUS)
        return fabs(height_of_tube(a, b) - b->minor) < slack;
    if (b->kind == SURFACE_CONE)
        return a->kind == SURFACE_CONE && fabs(a->minor - b->minor) < SMOOTH && v3_length(apart) < slack &&
               fabs(a->radius - b->radius) < 2 * slack;
    double give = slack + (1 - cos(SMOOTH)) * b->radius;
    if (a->kind == SURFACE_PLANE)
        return fabs(v3_dot(a->axis, b->axis)) < SMOOTH && fabs(fabs(v3_dot(apart, a->axis)) - b->radius) < give;
    double between = v3_length(apart);
    return are_parallel(a->axis, b->axis) &&
           lesser(fabs(between - a->radius - b->radius), fabs(between - fabs(a->radius - b->radius))) < give;
}

bool carriers_are_tangent(const carriers *known, int first, int second)
{
    if (first == second || first < FIRST_FACE || second < FIRST_FACE)
        return first == second;
    const surface *a = &known->all.at[first - FIRST_FACE], *b = &known->all.at[second - FIRST_FACE];
    return a->kind < b->kind ? are_tangent(a, b, known->slack) : are_tangent(b, a, known->slack);
}

bool carrier_faces(const carriers *known, int number, vec3 along)
{
    const surface *on = number >= FIRST_FACE ? &known->all.at[number - FIRST_FACE] : NULL;
    return on && on->kind == SURFACE_PLANE && are_parallel(on->axis, along);
}
