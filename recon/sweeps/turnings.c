#include "recon/sweeps/turnings.h"

#include "recon/sweeps/rims.h"

/* A first circle has at least this much ink. */
static const double LEAST_FIRST_RIM = 0.3;
/* A sweep adds if less than the first share of it is solid already, and cuts if more than the second is. */
static const double MOSTLY_EMPTY = 0.5, MOSTLY_SOLID = 0.6;
/* Of a dome, over its radius; and of a ring's section, over its outer radius. */
static const double DOME_HEIGHTS[] = {0.35, 0.55, 0.78, 1};
static const double RING_STEP = 0.025, FATTEST_RING = 0.42;
enum { MOST_SPINDLES = 3 };

static sweep turned_sweep(int axis, vec2 centre)
{
    return (sweep){.axis = axis, .adds = true, .is_turned = true, .ends = {centre.x, centre.y}};
}

sweep turning_between(arena *memory, int axis, vec2 centre, vec2 first, vec2 second)
{
    vec2 low = first.y < second.y ? first : second, high = first.y < second.y ? second : first;
    sweep own = turned_sweep(axis, centre);
    if (low.x == high.x) {
        own = (sweep){.axis = axis, .adds = true, .ends = {low.y, high.y}};
        PUSH(memory, own.corners, corner_of_circle(centre, low.x));
        return own;
    }
    vec2 corners[] = {{0, low.y}, low, high, {0, high.y}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        if (corners[i].x > 0 || i == 0 || i == 3)
            PUSH(memory, own.corners, corner_of_line(corners[i]));
    return own;
}

sweep turning_through(arena *memory, int axis, vec2 centre, vec2_list corners)
{
    sweep own = turned_sweep(axis, centre);
    for (int i = 0; i < corners.count; i++) {
        vec2 before = corners.at[(i + corners.count - 1) % corners.count], after = corners.at[(i + 1) % corners.count];
        if (v2_cross(v2_sub(corners.at[i], before), v2_sub(after, corners.at[i])) != 0)
            PUSH(memory, own.corners, corner_of_line(corners.at[i]));
    }
    if (sweep_area(&own) < 0)
        sweep_reverse(memory, &own);
    return own;
}

static bool is_solid_at(const spindle *on, vec2 rim)
{
    vec2 slant = v2_polar(1); /* off the main directions, along which faces lie */
    return casting_holds(on->left->body, point_on_level(on->axis, v2_step(on->centre, slant, rim.x), rim.y));
}

/* `seat` is the rim by which it meets the solid. What adds must stand on the solid, and what cuts must be open. */
static void offer_between(spindle *on, vec2 seat, vec2 other)
{
    leftovers *left = on->left;
    if (fabs(seat.y - other.y) < left->bench->ink.reach / 2)
        return;
    sweep own = turning_between(left->memory, on->axis, on->centre, seat, other);
    double solid = leftovers_solid_share(left, &own), beyond = seat.y + (seat.y > other.y ? 1e-3 : -1e-3);
    bool stands = is_solid_at(on, (vec2){0.97 * seat.x, beyond}) || is_solid_at(on, (vec2){seat.x / 2, beyond});
    if (!left->parent->sweeps.count || (solid < MOSTLY_EMPTY && stands))
        leftovers_offer(left, &own);
    own.adds = false;
    if (solid > 0.1 && (solid > MOSTLY_SOLID || is_solid_at(on, (vec2){0.97 * seat.x, 2 * seat.y - beyond})) &&
        !is_solid_at(on, (vec2){0.9 * seat.x, beyond}))
        leftovers_offer(left, &own);
}

static bool is_first_at_level(const spindle *on, const vec2 *rim)
{
    for (const vec2 *other = on->known.at; other < rim; other++)
        if (other->y == rim->y)
            return false;
    return true;
}

/* For a new rim that lies in the face of a known one. */
static void offer_from_face(spindle *on, const vec2 *rim, double level)
{
    vec2 seat = {rim->x, level};
    EACH (vec2, other, on->found)
        if (other != rim) {
            offer_between(on, seat, (vec2){rim->x, other->y});
            offer_between(on, seat, *other);
        }
    EACH (vec2, other, on->known)
        if (is_first_at_level(on, other))
            offer_between(on, seat, (vec2){rim->x, other->y});
}

static bool is_level_with(const spindle *on, vec2 rim, vec2 known)
{
    return fabs(known.y - rim.y) * v2_length(on->left->parent->view.axis[on->axis]) < 1.5 * on->left->bench->ink.reach;
}

static void offer_rim(spindle *on, const vec2 *rim)
{
    EACH (vec2, known, on->known) {
        if (is_first_at_level(on, known) && is_level_with(on, *rim, *known) && on->left->parent->sweeps.count)
            offer_from_face(on, rim, known->y);
        if (is_first_at_level(on, known) && on->left->parent->sweeps.count)
            offer_between(on, (vec2){rim->x, known->y}, *rim);
        offer_between(on, *known, *rim);
    }
}

static void offer_profile(spindle *on, const sweep_corner *corners, int count, bool adds)
{
    sweep own = turned_sweep(on->axis, on->centre);
    own.adds = adds;
    for (int i = 0; i < count; i++)
        PUSH(on->left->memory, own.corners, corners[i]);
    if (sweep_area(&own) < 0)
        sweep_reverse(on->left->memory, &own);
    leftovers_offer(on->left, &own);
}

/* A bore that was fitted to its mouth may narrow inside it, as a countersink or a counterbore does. */
static void offer_sunk(spindle *on, const sweep *bore, vec2 rim)
{
    int near = camera_eye(&on->left->parent->view).towards.at[on->axis] > 0;
    box3 all = sweeps_box(on->left->parent->sweeps);
    double mouth = bore->ends[near], exit = (near ? all.low : all.high).at[on->axis];
    double radius = bore->corners.at[0].number[CORNER_RADIUS];
    if (rim.x >= radius || (rim.y - mouth) * (rim.y - exit) >= 0)
        return;
    for (int is_square = 0; is_square < 2; is_square++) {
        vec2 turn = is_square ? (vec2){radius, rim.y} : rim,
             under = is_square ? rim : (vec2){rim.x, (rim.y + exit) / 2};
        vec2 points[] = {{0, mouth}, {radius, mouth}, turn, under, {rim.x, exit}, {0, exit}};
        sweep own = turning_through(on->left->memory, on->axis, on->centre, (vec2_list){points, COUNT_OF(points), 0});
        own.adds = false;
        leftovers_offer_instead(on->left, &own, bore);
    }
}

/* A first guess, which the fit corrects. */
static double groove_floor(double radius, double width)
{
    return radius - lesser(0.6 * width, radius / 2);
}

/* Square, V-shaped and round, between two levels of a cylinder. */
static void offer_grooves(spindle *on, double radius, double low, double high)
{
    double middle = (low + high) / 2, floor = groove_floor(radius, high - low);
    sweep_corner start = corner_of_line((vec2){radius, low}), end = corner_of_line((vec2){radius, high});
    offer_profile(on,
                  (sweep_corner[]){start, end, corner_of_line((vec2){floor, high}), corner_of_line((vec2){floor, low})},
                  4, false);
    offer_profile(on, (sweep_corner[]){start, end, corner_of_line((vec2){floor, middle})}, 3, false);
    offer_profile(
        on, (sweep_corner[]){start, corner_of_arc((vec2){radius, high}, (vec2){radius, middle}, high - middle, 1)}, 2,
        false);
}

static void offer_all_grooves(spindle *on)
{
    double reach = on->left->bench->ink.reach;
    EACH (vec2, known, on->known)
        for (int i = 0; i < square(on->found.count) && (known == on->known.at || known[-1].x != known->x); i++) {
            vec2 low = on->found.at[i / on->found.count], high = on->found.at[i % on->found.count];
            if (high.y > low.y + reach && fabs(low.x - known->x) < 2 * reach && fabs(high.x - known->x) < 2 * reach &&
                is_solid_at(on, (vec2){0.99 * known->x, low.y}) && is_solid_at(on, (vec2){0.99 * known->x, high.y}))
                offer_grooves(on, known->x, low.y, high.y);
        }
}

/* A neck or a V-shaped groove that leads from the solid's `end` to a flange, whose rims are `near` and `far`. */
static void offer_flange(spindle *on, vec2 end, vec2 near, vec2 far, double floor)
{
    for (int is_square = 0; is_square < 2; is_square++) {
        vec2 points[] = {{0, end.y},
                         {is_square ? floor : end.x, end.y},
                         {floor, is_square ? near.y : (end.y + near.y) / 2},
                         {end.x, near.y},
                         {end.x, far.y},
                         {0, far.y}};
        sweep own = turning_through(on->left->memory, on->axis, on->centre, (vec2_list){points, COUNT_OF(points), 0});
        leftovers_offer(on->left, &own);
    }
}

/* A pulley's far flange explains the ink well only together with the groove that joins it on. */
static void offer_flanges(spindle *on, vec2 end)
{
    double reach = on->left->bench->ink.reach;
    for (int i = 0; i < square(on->found.count); i++) {
        vec2 near = on->found.at[i / on->found.count], far = on->found.at[i % on->found.count];
        double sign = far.y > end.y ? 1 : -1, width = sign * (near.y - end.y);
        if (width < reach || sign * (far.y - near.y) < reach || fabs(near.x - end.x) > 2 * reach ||
            fabs(far.x - end.x) > 2 * reach || is_solid_at(on, (vec2){0.97 * end.x, end.y + sign * 1e-3}))
            continue;
        offer_flange(on, end, near, far, groove_floor(end.x, width));
        EACH (vec2, waist, on->found)
            if (waist->x < end.x - 2 * reach && (waist->y - end.y) * (waist->y - near.y) < square(reach))
                offer_flange(on, end, near, far, waist->x);
    }
}

/* Where the ink best bears out the two flanks of a cone on a rim; or at the rim's own level, if it nowhere does. */
static vec2 find_apex(const spindle *on, vec2 rim, int sign)
{
    const leftovers *left = on->left;
    sweep cone = turned_sweep(on->axis, on->centre);
    eye_point eye = camera_eye(&left->parent->view);
    vec2 best = {0, rim.y};
    double most = LEAST_RIM, step = left->bench->ink.reach;
    for (int i = 1; i * step < FURTHEST_LEVEL; i++) {
        vec2 apex = {0, rim.y + sign * i * step};
        double worth = 0;
        vec3 foot;
        for (int which = 0; which < 2 && graze_turned(eye, &cone, rim, v2_sub(apex, rim), which, &foot); which++)
            worth += leftovers_along(left, foot, point_on_level(on->axis, on->centre, apex.y)).worth;
        best = worth > most ? apex : best;
        most = greater(worth, most);
    }
    return best;
}

/* A pointed cone or a dome has no second rim. */
static void offer_caps(spindle *on, vec2 rim, int sign)
{
    bool is_first = !on->left->parent->sweeps.count;
    if (!is_first && (is_solid_at(on, (vec2){0.97 * rim.x, rim.y + sign * 1e-3}) ||
                      !is_solid_at(on, (vec2){0.97 * rim.x, rim.y - sign * 1e-3})))
        return;
    vec2 apex = find_apex(on, rim, sign);
    if (apex.y != rim.y)
        offer_between(on, rim, apex);
    for (int i = 0; i < COUNT_OF(DOME_HEIGHTS); i++) {
        double height = DOME_HEIGHTS[i] * rim.x, radius = (square(rim.x) + square(height)) / (2 * height);
        vec2 top = {0, rim.y + sign * height}, centre = {0, DOME_HEIGHTS[i] == 1 ? rim.y : top.y - sign * radius};
        sweep_corner corners[] = {corner_of_line((vec2){0, rim.y}),
                                  corner_of_arc(rim, centre, DOME_HEIGHTS[i] == 1 ? rim.x : radius, sign),
                                  corner_of_line(top)};
        offer_profile(on, corners, COUNT_OF(corners), true);
    }
}

/* On each new rim that lies in the face of a known one. */
static void offer_caps_on_face(spindle *on, const vec2 *known)
{
    EACH (vec2, rim, on->found)
        for (int sign = -1; sign <= 1 && is_first_at_level(on, known) && is_level_with(on, *rim, *known); sign += 2)
            offer_caps(on, (vec2){rim->x, known->y}, sign);
}

/* One cone may have been fitted across several steps, and end at a rim that lies between its own. */
static void offer_shorter(spindle *on, const sweep *cone, vec2 rim)
{
    box2 box = sweep_profile_box(cone);
    EACH (sweep_corner, corner, cone->corners)
        for (int is_square = 0;
             is_square < 2 && corner->number[CORNER_U] > 0 && rim.y > box.low.y && rim.y < box.high.y; is_square++) {
            vec2 end = corner_point(corner);
            sweep own =
                turning_between(on->left->memory, on->axis, on->centre, end, (vec2){is_square ? end.x : rim.x, rim.y});
            leftovers_offer_instead(on->left, &own, cone);
        }
}

/* A ring's outline is rounder than its circles are, by the radius of its section. So it is seen from lower down than
 * the outline suggests. */
static void offer_ring(spindle *on, vec2 outline, double share)
{
    const trial *parent = on->left->parent;
    double seeming = fabs(camera_eye(&parent->view).towards.at[on->axis]), tilt = (seeming - share) / (1 - share);
    trial lower = *parent;
    vec2 up = v2_unit(parent->view.axis[on->axis]);
    for (int axis = 0; axis < AXES; axis++) {
        double scale = axis == on->axis ? sqrt((1 - square(tilt)) / (1 - square(seeming))) : tilt / seeming;
        lower.view.axis[axis] = v2_step(lower.view.axis[axis], up, (scale - 1) * v2_dot(lower.view.axis[axis], up));
    }
    if (tilt < share || parent->lens != LENS_PARALLEL)
        return;
    vec2 middle = camera_project(&parent->view, point_on_level(on->axis, on->centre, outline.y));
    sweep own = turned_sweep(on->axis, plane_point(&lower.view, on->axis, middle, 0));
    PUSH(on->left->memory, own.corners, corner_of_circle((vec2){outline.x * (1 - share), 0}, outline.x * share));
    on->left->parent = &lower;
    leftovers_offer(on->left, &own);
    on->left->parent = parent;
}

static void offer_on(spindle *on)
{
    spindle_find_rims(on);
    EACH (vec2, rim, on->found) {
        offer_rim(on, rim);
        if (on->bore)
            offer_sunk(on, on->bore, *rim);
        if (on->cone)
            offer_shorter(on, on->cone, *rim);
    }
    offer_all_grooves(on);
    if (on->left->parent->sweeps.count && on->left->parent->unexplained < 3 * LEAST_RIM)
        return;
    EACH (vec2, rim, on->known) {
        for (int sign = -1; sign <= 1; sign += 2)
            offer_caps(on, *rim, sign);
        if (on->left->parent->sweeps.count) {
            offer_flanges(on, *rim);
            offer_caps_on_face(on, rim);
        }
    }
    for (int i = 2; i * RING_STEP < FATTEST_RING && !on->left->parent->sweeps.count && !on->left->parent->is_wireframe;
         i++)
        offer_ring(on, on->known.at[0], i * RING_STEP);
}

static void note_rim(spindle *on, vec2 rim)
{
    EACH (vec2, known, on->known)
        if (known->x == rim.x && known->y == rim.y)
            return;
    if (rim.x > 0)
        PUSH(on->left->memory, on->known, rim);
}

/* False if an earlier sweep has that axis. */
static bool gather_rims(spindle *on, const sweep *first)
{
    EACH (sweep, own, on->left->parent->sweeps) {
        vec2 centre;
        if (!sweep_is_round(own, &centre) || own->axis != on->axis || v2_distance(centre, on->centre) > 0)
            continue;
        if (own < first)
            return false;
        on->cone = own->adds && own->is_turned && own->corners.count == 4 ? own : on->cone;
        on->bore = !own->adds && !own->is_turned ? own : on->bore;
        for (int end = 0; end < 2 && !own->is_turned; end++)
            note_rim(on, (vec2){own->corners.at[0].number[CORNER_RADIUS], own->ends[end]});
        for (int side = 0; side < own->corners.count && own->is_turned && !sweep_is_circle(own); side++)
            note_rim(on, corner_point(&own->corners.at[side]));
    }
    return true;
}

static void offer_first(leftovers *left, const ink_carriers carriers[AXES])
{
    const ink_carrier *best = NULL;
    double most = LEAST_FIRST_RIM;
    spindle on = {.left = left};
    for (int axis = 0; axis < AXES; axis++)
        EACH (ink_carrier, own, carriers[axis]) {
            double worth = own->inked / (1 + square(2 * own->straying / left->bench->ink.reach));
            if (own->is_circle && worth > most && own->inked > 1.5 * own->radius) {
                most = worth;
                best = own;
                on.axis = axis;
            }
        }
    if (!best)
        return;
    on.centre = best->line.origin;
    note_rim(&on, (vec2){best->radius, 0});
    offer_on(&on);
}

void turnings_offer(leftovers *left, const ink_carriers carriers[AXES])
{
    if (!left->parent->sweeps.count)
        offer_first(left, carriers);
    int count = 0;
    EACH (sweep, own, left->parent->sweeps) {
        spindle on = {.left = left, .axis = own->axis};
        if (count < MOST_SPINDLES && plane_is_seen(&left->parent->view, own->axis) && sweep_is_round(own, &on.centre) &&
            gather_rims(&on, own)) {
            offer_on(&on);
            count++;
        }
    }
}
