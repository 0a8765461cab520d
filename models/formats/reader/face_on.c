#include "models/formats/reader/face_on.h"

/* A drawing is flat if no point is further from its plane than this share of its size. */
static const double FLAT = 1e-4;
/* A plane is level if its normal leans less: it then foreshortens by a part in a million. */
static const double LEVEL = 1.5e-3;
/* A normal with less than this along both X and Y counts as running along Z. */
static const double NEARLY_UPRIGHT = 1.0 / 64;

placement axes_about(vec3 normal)
{
    vec3 z = v3_length(normal) > 0 ? v3_unit(normal) : v3_axis(AXIS_Z);
    bool is_upright = fabs(z.at[AXIS_X]) < NEARLY_UPRIGHT && fabs(z.at[AXIS_Y]) < NEARLY_UPRIGHT;
    vec3 x = v3_unit(v3_cross(v3_axis(is_upright ? AXIS_Y : AXIS_Z), z));
    return (placement){.axis = {x, v3_cross(z, x), z}};
}

vec2 space_point(drawing_space *space, placement place, vec3 point)
{
    point = placement_point(place, point);
    if (space)
        PUSH(space->memory, space->points, point);
    return v3_plan(point);
}

homography space_plane(drawing_space *space, placement place, double height)
{
    for (int corner = 0; corner < 3 && space; corner++)
        space_point(space, place, (vec3){{corner == 1, corner == 2, height}});
    return placement_plan(place, height);
}

/* The step from the first point to the one that lies furthest from it, across `along`, which may be zero. */
static vec3 furthest_step(vec3_list points, vec3 along)
{
    vec3 best = {{0}};
    EACH (vec3, point, points) {
        vec3 step = v3_sub(*point, points.at[0]);
        step = v3_step(step, along, -v3_dot(step, along));
        best = v3_length(step) > v3_length(best) ? step : best;
    }
    return best;
}

/* Without lettering, a drawing is seen from the front, the right or above. */
bool space_face_on(const drawing_space *space, placement *sight)
{
    static const vec3 USUAL_EYE = {{1, -1, 1}};
    vec3 length = furthest_step(space->points, (vec3){{0}});
    if (!(v3_length(length) > 0))
        return false;
    vec3 width = furthest_step(space->points, v3_unit(length));
    if (!(v3_length(width) > FLAT * v3_length(length)))
        return false;
    vec3 normal = v3_unit(v3_cross(length, width));
    EACH (vec3, point, space->points)
        if (!(fabs(v3_dot(v3_sub(*point, space->points.at[0]), normal)) <= FLAT * v3_length(length)))
            return false;
    double facing = v3_dot(space->facing, normal);
    int main = v3_main_axis(normal);
    facing = fabs(facing) > M_SQRT1_2 ? facing : normal.at[main] * USUAL_EYE.at[main];
    placement axes = axes_about(v3_scale(normal, facing < 0 ? -1 : 1));
    *sight = (placement){0};
    for (int i = 0; i < AXES * AXES; i++)
        sight->axis[i / AXES].at[i % AXES] = axes.axis[i % AXES].at[i / AXES];
    return v2_length(v3_plan(normal)) > LEVEL;
}
