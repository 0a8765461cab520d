#include "recon/sweeps/joints.h"

/* Faces this close touch, and are probed this far to either side. */
static const double TOUCHING = 1e-9, PROBE_DEPTH = 1e-4;
/* A joint is firm from this share of the smallest face of the smaller body's box. */
static const double FIRM_SHARE = 0.3;
enum { PROBES = 12 };

static int thinnest_axis(vec3 size)
{
    int axis = size.at[AXIS_Y] < size.at[AXIS_X] ? AXIS_Y : AXIS_X;
    return size.at[AXIS_Z] < size.at[axis] ? AXIS_Z : axis;
}

static double smallest_face(const box3 *box)
{
    vec3 size = v3_sub(box->high, box->low);
    double longest = greater(size.at[AXIS_X], greater(size.at[AXIS_Y], size.at[AXIS_Z]));
    return size.at[AXIS_X] * size.at[AXIS_Y] * size.at[AXIS_Z] / longest;
}

static bool is_solid_in(const casting *body, const cast_sweep *own, vec3 point, vec3 step)
{
    vec3 ahead = v3_add(point, step), behind = v3_sub(point, step);
    return (cast_sweep_holds(own, ahead) && casting_holds(body, ahead)) ||
           (cast_sweep_holds(own, behind) && casting_holds(body, behind));
}

/* Where their boxes overlap, across the direction in which they do so least. */
static double joint_area(const casting *body, const cast_sweep *first, const cast_sweep *second)
{
    box3 both;
    for (int axis = 0; axis < AXES; axis++) {
        both.low.at[axis] = greater(first->box.low.at[axis], second->box.low.at[axis]);
        both.high.at[axis] = lesser(first->box.high.at[axis], second->box.high.at[axis]);
    }
    vec3 size = v3_sub(both.high, both.low);
    int axis = thinnest_axis(size), joined = 0;
    vec2 across = point_across(axis, size);
    if (size.at[axis] < -TOUCHING || lesser(across.x, across.y) < PROBE_DEPTH)
        return 0;
    vec3 step = v3_scale(v3_axis(axis), PROBE_DEPTH);
    for (int i = 1; i <= 4 * PROBES && (i <= PROBES || !joined); i++) {
        vec3 point = box_probe(both, i);
        joined += is_solid_in(body, first, point, step) && is_solid_in(body, second, point, step);
    }
    return across.x * across.y * joined / PROBES;
}

static bool cuts_meet_bodies(const casting *body)
{
    for (int i = 1; i < body->count; i++) {
        bool meets = body->at[i].own->adds;
        for (int k = 0; k < i && !meets; k++)
            meets = body->at[k].own->adds && box3_near(body->at[i].box, body->at[k].box, TOUCHING);
        if (!meets)
            return false;
    }
    return true;
}

/* By Prim's method, along the firmest joints. */
double joints_weakness(const casting *body)
{
    double firmness[MOST_SWEEPS] = {0}, weakness = 0;
    bool is_joined[MOST_SWEEPS] = {0};
    for (int next = 0; next >= 0;) {
        const cast_sweep *own = &body->at[next];
        is_joined[next] = true;
        next = -1;
        for (int i = 0; i < body->count; i++) {
            if (is_joined[i] || !body->at[i].own->adds)
                continue;
            double least = FIRM_SHARE * lesser(smallest_face(&own->box), smallest_face(&body->at[i].box));
            firmness[i] += firmness[i] < 1 ? joint_area(body, own, &body->at[i]) / least : 0;
            next = next < 0 || firmness[i] > firmness[next] ? i : next;
        }
        weakness += next < 0 ? 0 : firmness[next] > 0 ? greater(0, 1 - firmness[next]) : INFINITY;
    }
    return cuts_meet_bodies(body) ? weakness : INFINITY;
}
