#include "recon/sweeps/rim_fillets.h"

static const double SAME_LEVEL = 1e-9;
/* A line is searched in steps of this share of the radius, and then by halving. */
static const double SEARCH_STEP = 0.15;
enum { MOST_STEPS = 60, HALVINGS = 8 };

fillet_place fillet_place_at(const sweep *own, double level)
{
    for (int end = 0; end < 2; end++) {
        double radius = own->fillets[end].radius, depth = fabs(level - own->ends[end]);
        if (radius > 0 && depth < radius + SAME_LEVEL) {
            double sine = greater(1 - depth / radius, 0);
            return (fillet_place){end, sqrt(1 - square(sine)), sine};
        }
    }
    return (fillet_place){-1, 1, 0};
}

double fillet_inset(const sweep *own, fillet_place place)
{
    const rim_fillet *fillet = &own->fillets[place.end];
    return (fillet->flares ? -1 : 1) * fillet->radius * (1 - place.cosine);
}

vec3 fillet_point(const sweep *own, fillet_place place, vec2 on_wall, vec2 outwards)
{
    double depth = own->fillets[place.end].radius * (1 - place.sine);
    return point_on_level(own->axis, v2_step(on_wall, outwards, -fillet_inset(own, place)),
                          own->ends[place.end] + (place.end ? -depth : depth));
}

vec3 fillet_normal(const sweep *own, fillet_place place, vec2 outwards)
{
    bool faces_up = place.end != own->fillets[place.end].flares;
    return point_on_level(own->axis, v2_scale(outwards, place.cosine), faces_up ? place.sine : -place.sine);
}

bool fillet_holds(const cast_sweep *own, fillet_place place, vec2 at, bool is_in_profile)
{
    double least = INFINITY;
    for (int side = 0; side < own->count; side++)
        least = lesser(least, cast_side_distance(&own->sides[side], at));
    return (is_in_profile ? least : -least) >= fillet_inset(own->own, place);
}

/* The first run from `from` towards `to` that the sweep holds, or `to`. */
static double first_held(const cast_sweep *own, vec3 start, vec3 along, double from, double to)
{
    double radius = greater(own->own->fillets[0].radius, own->own->fillets[1].radius);
    int steps = (int)clamp(fabs(to - from) / (SEARCH_STEP * radius), 2, MOST_STEPS), step = 1;
    double stride = (to - from) / steps;
    while (step < steps && !cast_sweep_holds(own, v3_step(start, along, from + step * stride)))
        step++;
    double inside = from + step * stride;
    for (int i = 0; i < HALVINGS && step < steps; i++) {
        stride /= 2;
        inside -= cast_sweep_holds(own, v3_step(start, along, inside - stride)) ? stride : 0;
    }
    return step < steps ? inside : to;
}

int fillets_trim(const cast_sweep *own, vec3 start, vec3 along, crossing *found, int count)
{
    int kept = 0, axis = own->own->axis;
    for (int i = 0; i + 1 < count; i += 2) {
        crossing ends[] = {found[i], found[i + 1]};
        for (int k = 0; k < 2 && ends[0].run < ends[1].run; k++) {
            fillet_place place = fillet_place_at(own->own, start.at[axis] + ends[k].run * along.at[axis]);
            if (place.end >= 0 && !own->own->fillets[place.end].flares)
                ends[k].run = first_held(own, start, along, ends[k].run, ends[!k].run);
        }
        if (ends[0].run < ends[1].run) {
            found[kept++] = ends[0];
            found[kept++] = ends[1];
        }
    }
    return kept;
}
