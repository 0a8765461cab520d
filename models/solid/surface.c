#include "models/solid/surface.h"

#include <stdbool.h>

/* The height, and its gradient, in the half plane of distance from the axis (x) and run along it (y). */
static double height_in_section(const surface *carrier, vec2 at, vec2 *gradient)
{
    if (carrier->kind == SURFACE_SPHERE || carrier->kind == SURFACE_TORUS) {
        bool is_torus = carrier->kind == SURFACE_TORUS;
        at.x -= is_torus ? carrier->radius : 0;
        double distance = v2_length(at);
        *gradient = distance > 0 ? v2_scale(at, 1 / distance) : (vec2){1, 0};
        return distance - (is_torus ? carrier->minor : carrier->radius);
    }
    double slope = carrier->kind == SURFACE_CONE ? carrier->minor : 0, radius = carrier->radius + slope * at.y;
    *gradient = v2_unit((vec2){1, radius < 0 ? slope : -slope});
    return (at.x - fabs(radius)) * gradient->x;
}

double surface_height(const surface *carrier, vec3 point)
{
    vec3 step = v3_sub(point, carrier->origin);
    double run = v3_dot(step, carrier->axis);
    vec2 gradient;
    if (carrier->kind == SURFACE_PLANE || carrier->kind == SURFACE_OTHER)
        return carrier->kind == SURFACE_PLANE ? run : INFINITY;
    return height_in_section(carrier, (vec2){v3_length(v3_step(step, carrier->axis, -run)), run}, &gradient);
}

vec3 surface_normal(const surface *carrier, vec3 point)
{
    if (carrier->kind == SURFACE_PLANE || carrier->kind == SURFACE_OTHER)
        return carrier->axis;
    vec3 step = v3_sub(point, carrier->origin), out = v3_across(step, carrier->axis);
    vec2 gradient;
    height_in_section(carrier, (vec2){v3_length(out), v3_dot(step, carrier->axis)}, &gradient);
    out = v3_length(out) > 0 ? v3_unit(out) : v3_square_to(carrier->axis);
    return v3_step(v3_scale(out, gradient.x), carrier->axis, gradient.y);
}
