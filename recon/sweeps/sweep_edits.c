/* The edits that change a whole sweep, or how the trial is seen. */
#include "recon/sweeps/complexity.h"
#include "recon/sweeps/editor.h"
#include "recon/sweeps/reframing.h"
#include "recon/sweeps/turnings.h"

/* The logarithm of the proportions of a profile that may be a hexagon. */
static const double ROUNDISH = 0.4;

bool edit_make_rectangle(editor *work)
{
    if (work->own->is_turned || sweep_is_primitive(work->own))
        return false;
    *work->own = sweep_blank(work->memory, work->own);
    return true;
}

bool edit_drop_sweep(editor *work)
{
    sweep_list *sweeps = &work->changed.sweeps;
    for (int i = work->index + 1; i < sweeps->count; i++)
        sweeps->at[i - 1] = sweeps->at[i];
    return --sweeps->count > 0;
}

bool edit_taper_cylinder(editor *work)
{
    sweep *own = work->own;
    if (own->is_turned || !sweep_is_circle(own))
        return false;
    double radius = own->corners.at[0].number[CORNER_RADIUS];
    bool adds = own->adds;
    *own = turning_between(work->memory, own->axis, corner_centre(own->corners.at),
                           (vec2){radius * 1.001, own->ends[0]}, (vec2){radius * 0.999, own->ends[1]});
    own->adds = adds;
    return true;
}

bool edit_make_cylinder(editor *work)
{
    sweep *own = work->own;
    box2 box = sweep_profile_box(own);
    vec2 size = v2_sub(box.high, box.low);
    bool adds = own->adds;
    double radius = own->is_turned ? sweep_area(own) / size.y : sqrt(sweep_area(own) / PI);
    if (own->is_turned ? box.low.x != 0 || radius < 0.85 * box.high.x
                       : sweep_is_circle(own) || fabs(size.x / radius - 2) + fabs(size.y / radius - 2) > 0.7)
        return false;
    *own = own->is_turned ? turning_between(work->memory, own->axis, (vec2){own->ends[0], own->ends[1]},
                                            (vec2){radius, box.low.y}, (vec2){radius, box.high.y})
                          : turning_between(work->memory, own->axis, v2_mix(box.low, box.high, 0.5),
                                            (vec2){radius, own->ends[0]}, (vec2){radius, own->ends[1]});
    own->adds = adds;
    return true;
}

bool edit_complete_circle(editor *work)
{
    sweep *own = work->own;
    int longest = 0;
    for (int side = 0; side < own->corners.count; side++)
        longest = sweep_side_length(own, side) > sweep_side_length(own, longest) ? side : longest;
    sweep_corner arc = own->corners.at[longest];
    if (own->is_turned || sweep_is_circle(own) || arc.turn <= 0)
        return false;
    own->corners.at[0] = corner_of_circle(corner_centre(&arc), arc.number[CORNER_RADIUS]);
    own->corners.count = 1;
    return true;
}

/* Its corners lie along u, or along v. */
static bool make_hexagon(editor *work, bool is_along_v)
{
    static const double SINES[] = {0, 1, 1, 0, -1, -1}, COSINES[] = {1, 0.5, -0.5, -1, -0.5, 0.5};
    sweep *own = work->own;
    box2 box = sweep_profile_box(own);
    vec2 size = v2_sub(box.high, box.low), centre = v2_mix(box.low, box.high, 0.5);
    if (own->is_turned || fabs(log(size.x / size.y)) > ROUNDISH || (sweep_is_circle(own) && !own->adds))
        return false;
    double radius = sqrt(sweep_area(own) / (1.5 * sqrt(3))), flat = radius * sqrt(0.75);
    own->corners.count = 0;
    for (int i = 0; i < COUNT_OF(SINES); i++) {
        vec2 spoke = {radius * COSINES[i], flat * SINES[i]};
        PUSH(work->memory, own->corners, corner_of_line(v2_add(centre, is_along_v ? v2_left(spoke) : spoke)));
    }
    return true;
}

bool edit_make_hexagon_along_u(editor *work)
{
    return make_hexagon(work, false);
}

bool edit_make_hexagon_along_v(editor *work)
{
    return make_hexagon(work, true);
}

bool edit_make_slot(editor *work)
{
    sweep *own = work->own;
    box2 box = sweep_profile_box(own);
    vec2 size = v2_sub(box.high, box.low), middle = v2_mix(box.low, box.high, 0.5);
    double radius = lesser(size.x, size.y) / 2;
    vec2 half = {size.x / 2 - radius, size.y / 2 - radius};
    if (own->is_turned || v2_length(half) < radius / 2)
        return false;
    sweep_make_link(work->memory, own, (circular_arc){v2_sub(middle, half), radius, 0, 0},
                    (circular_arc){v2_add(middle, half), radius, 0, 0});
    return true;
}

bool edit_make_link(editor *work)
{
    sweep *own = work->own;
    circular_arc ends[2];
    int count = 0;
    for (int side = 0; side < own->corners.count && !own->is_turned && !sweep_is_circle(own); side++)
        if (own->corners.at[side].turn > 0 && sweep_arc(own, side).turn > PI / 2 + NEARLY_SQUARE && count++ < 2)
            ends[count - 1] = sweep_arc(own, side);
    EACH (sweep, other, work->changed.sweeps)
        if (count == 1 && own->adds && other->adds && !other->is_turned && sweep_is_circle(other) &&
            other->axis == own->axis && v2_distance(corner_centre(other->corners.at), ends[0].centre) > ends[0].radius)
            ends[count++] = sweep_arc(other, 0);
    if (count != 2 || v2_distance(ends[0].centre, ends[1].centre) < 2 * fabs(ends[0].radius - ends[1].radius))
        return false;
    ends[1].radius *=
        ends[0].radius == ends[1].radius && own->adds ? 0.999 : 1; /* so that the two may come to differ */
    sweep_make_link(work->memory, own, ends[0], ends[1]);
    return true;
}

bool edit_make_concentric(editor *work)
{
    sweep *own = work->own;
    vec2 centre;
    if (!sweep_is_round(own, &centre))
        return false;
    vec2 best = centre;
    double largest = 0;
    EACH (sweep, other, work->changed.sweeps)
        for (int side = 0; side < other->corners.count && other != own && other->axis == own->axis; side++) {
            circular_arc hub;
            if (sweep_has_hub(other, side, &hub) && hub.radius > largest &&
                v2_distance(centre, hub.centre) < hub.radius / 2) {
                largest = hub.radius;
                best = hub.centre;
            }
        }
    if (v2_distance(centre, best) == 0)
        return false;
    if (!own->is_turned)
        own->corners.at[0] = corner_of_circle(best, sweep_radius(own));
    for (int end = 0; end < 2 && own->is_turned; end++)
        own->ends[end] = end ? best.y : best.x;
    return true;
}

bool edit_go_deeper(editor *work)
{
    sweep *own = work->own;
    int far = camera_eye(&work->changed.view).towards.at[own->axis] < 0;
    double sign = far ? 1 : -1, next = INFINITY;
    if (own->adds || own->is_turned)
        return false;
    box3 all = sweeps_box(work->changed.sweeps);
    next = sign * (far ? all.high : all.low).at[own->axis];
    if (next <= sign * own->ends[far])
        return false;
    own->ends[far] = sign * next;
    return true;
}

bool edit_fillet_rim(editor *work)
{
    sweep *own = work->own;
    fillet_wanted wanted = work->fillet;
    if (wanted.axis != AXIS_NONE)
        *own = sweep_filling(work->memory, sweep_box(own), wanted.axis, own->adds);
    int end = (camera_eye(&work->changed.view).towards.at[own->axis] > 0) != wanted.is_far;
    rim_fillet fillet = {wanted.radius, wanted.is_far == own->adds, 0};
    EACH (sweep_corner, corner, own->corners) {
        if (fillet.flares && !corner->is_tangent && !sweep_is_circle(own))
            return false;
        if (!fillet.flares && corner->turn > 0)
            fillet.radius = lesser(fillet.radius, 0.8 * corner->number[CORNER_RADIUS]);
    }
    own->fillets[end] = fillet;
    own->ends[end] += wanted.stands_on * (end ? fillet.radius : -fillet.radius);
    return !(wanted.stands_on && fillet.flares);
}

bool edit_suit_lens(editor *work)
{
    if (!sweeps_are_prisms(work->changed.sweeps))
        return false;
    trial_suit_lens(&work->changed);
    return true;
}

bool edit_change_lens(editor *work)
{
    trial *own = &work->changed;
    own->lens = own->lens == LENS_PARALLEL ? LENS_PERSPECTIVE : LENS_PARALLEL;
    own->view.taper = (vec3){{0}};
    return work->best->lens != LENS_OBLIQUE || work->best->asks.oddity > 0;
}

bool edit_change_kind(editor *work)
{
    work->changed.is_wireframe = !work->changed.is_wireframe;
    return true;
}

bool edit_turn_inside_out(editor *work)
{
    trial_reverse_depth(work->memory, &work->changed);
    work->changed.is_wireframe = false;
    return work->best->is_wireframe;
}
