#include "recon/sweeps/reframing.h"

#include "recon/sweeps/lens.h"

static const double NEARLY_SQUARE = 3 * DEGREE;
/* An arc that turns by this much is an end, and no fillet. */
static const double HALF_ROUND = 0.7 * PI;
/* A shorter side is not worth turning the part for. */
static const double SHORTEST_GUIDE = 0.08;
enum { LINK_SIDES = 4 };

bool sweeps_share_an_axis(sweep_list sweeps)
{
    EACH (sweep, own, sweeps)
        if (own->axis != sweeps.at[0].axis)
            return false;
    return true;
}

bool sweeps_are_prisms(sweep_list sweeps)
{
    EACH (sweep, own, sweeps)
        EACH (sweep_corner, corner, own->corners)
            if (corner->turn || own->is_turned)
                return false;
    return sweeps_share_an_axis(sweeps);
}

static vec2 longer_of(vec2 a, vec2 b)
{
    return v2_length(b) > v2_length(a) ? b : a;
}

static vec2 furthest_centre(sweep_list sweeps, vec2 from)
{
    vec2 longest = {0, 0};
    EACH (sweep, own, sweeps)
        for (int side = 0; side < own->corners.count && !own->is_turned; side++)
            if (own->corners.at[side].turn && fabs(sweep_arc(own, side).turn) > HALF_ROUND)
                longest = longer_of(longest, v2_sub(corner_centre(&own->corners.at[side]), from));
    return longest;
}

bool sweeps_follow_centres(sweep_list sweeps)
{
    bool has_end = false;
    EACH (sweep, own, sweeps)
        for (int side = 0; side < own->corners.count && !own->is_turned && !sweep_is_circle(own); side++) {
            if (own->corners.count > LINK_SIDES ||
                (!own->corners.at[side].turn &&
                 !(sweep_corner_at(own, side - 1)->turn && sweep_corner_at(own, side + 1)->turn)))
                return false;
            has_end |= own->corners.at[side].turn && fabs(sweep_arc(own, side).turn) > HALF_ROUND;
        }
    return has_end;
}

static int add_spin(double angles[MOST_SPINS], int count, vec2 span)
{
    double angle = -remainder(v2_angle(span), PI / 2);
    for (int i = 0; i < count; i++)
        if (fabs(angles[i] - angle) < NEARLY_SQUARE)
            return count;
    if (span.x * span.y != 0 && count < MOST_SPINS)
        angles[count++] = angle;
    return count;
}

int sweeps_find_spins(sweep_list sweeps, double angles[MOST_SPINS])
{
    if (!sweeps_share_an_axis(sweeps))
        return 0;
    vec2 between = {0, 0};
    EACH (sweep, own, sweeps)
        for (int side = 0; side < own->corners.count && !own->is_turned; side++)
            if (own->corners.at[side].turn && fabs(sweep_arc(own, side).turn) > HALF_ROUND)
                between = longer_of(between, furthest_centre(sweeps, corner_centre(&own->corners.at[side])));
    int count = add_spin(angles, 0, between);
    if (sweeps_follow_centres(sweeps))
        return count;
    EACH (sweep, own, sweeps)
        for (int side = 0; side < own->corners.count && !own->is_turned; side++)
            if (!own->corners.at[side].turn && sweep_side_length(own, side) > SHORTEST_GUIDE)
                count = add_spin(angles, count, sweep_heading(own, side, 0));
    return count;
}

static void turn_pair(double *u, double *v, vec2 turn)
{
    vec2 turned = v2_step(v2_scale(turn, *u), v2_left(turn), *v);
    *u = turned.x;
    *v = turned.y;
}

static void square_up(sweep *own)
{
    for (int i = 0; i < 2 * own->corners.count; i++) {
        vec2 heading = sweep_heading(own, i / 2, 0);
        double *from = &own->corners.at[i / 2].number[i % 2], *to = &sweep_corner_at(own, i / 2 + 1)->number[i % 2];
        if (!own->corners.at[i / 2].turn && fabs(i % 2 ? heading.y : heading.x) < sin(NEARLY_SQUARE))
            *from = *to = (*from + *to) / 2;
    }
}

void trial_spin(trial *own, double angle)
{
    vec2 turn = v2_polar(angle);
    EACH (sweep, part, own->sweeps) {
        if (part->is_turned) {
            turn_pair(&part->ends[0], &part->ends[1], turn);
            continue;
        }
        EACH (sweep_corner, corner, part->corners)
            for (int first = CORNER_U; first <= CENTRE_U; first += CENTRE_U)
                turn_pair(&corner->number[first], &corner->number[first + 1], turn);
        square_up(part);
    }
    int u = axis_after(own->sweeps.at[0].axis, 1), v = axis_after(u, 1);
    turn_pair(&own->view.axis[u].x, &own->view.axis[v].x, turn);
    turn_pair(&own->view.axis[u].y, &own->view.axis[v].y, turn);
    turn_pair(&own->view.taper.at[u], &own->view.taper.at[v], turn);
}

static void shear(trial *own, int which, double slope)
{
    EACH (sweep, part, own->sweeps)
        EACH (sweep_corner, corner, part->corners)
            corner->number[which] += slope * corner->number[!which];
    int moved = axis_after(own->sweeps.at[0].axis, 1 + which), other = axis_after(own->sweeps.at[0].axis, 2 - which);
    own->view.axis[other] = v2_step(own->view.axis[other], own->view.axis[moved], -slope);
    own->view.taper.at[other] -= slope * own->view.taper.at[moved];
}

void trial_shear(trial *own, int which, double slope)
{
    shear(own, which, slope);
    EACH (sweep, part, own->sweeps)
        square_up(part);
}

static void stretch(trial *own, int axis, double scale)
{
    EACH (sweep, part, own->sweeps) {
        for (int end = 0; end < 2 && axis == part->axis; end++)
            part->ends[end] *= scale;
        for (int side = 0; side < part->corners.count && axis != part->axis; side++)
            part->corners.at[side].number[axis == axis_after(part->axis, 1) ? CORNER_U : CORNER_V] *= scale;
    }
    own->view.axis[axis] = v2_scale(own->view.axis[axis], 1 / scale);
    own->view.taper.at[axis] /= scale;
}

/* The moves are a stretch along each axis, and a shear each way. */
static void move_gauge(trial *own, int move, double step)
{
    if (move < AXES)
        stretch(own, move, exp(step));
    else
        shear(own, move - AXES, step);
}

/* A compass search. */
void trial_suit_lens(trial *own)
{
    enum { MOVES = AXES + 2, HALVINGS = 9, MOST_ROUNDS = 12 };
    double least = lens_cost(&own->view, own->lens);
    for (int halving = 2; halving < HALVINGS; halving++)
        for (int round = 0, gains = 1; round < MOST_ROUNDS && gains; round++) {
            gains = 0;
            for (int i = 0; i < 2 * MOVES; i++) {
                double step = ldexp(i % 2 ? 1 : -1, -halving);
                trial bare = *own;
                bare.sweeps.count = 0;
                move_gauge(&bare, i / 2, step);
                double cost = lens_cost(&bare.view, own->lens);
                gains += cost < least;
                if (cost < least)
                    move_gauge(own, i / 2, step);
                least = lesser(cost, least);
            }
        }
    EACH (sweep, part, own->sweeps)
        square_up(part);
}

static void reflect_in_y(arena *memory, sweep *own)
{
    int across = axis_after(own->axis, 1) == AXIS_Y ? CORNER_U : CORNER_V;
    if (own->is_turned && own->axis != AXIS_Y) {
        own->ends[across] *= -1;
    } else if (!own->is_turned && own->axis == AXIS_Y) {
        double low = own->ends[0];
        own->ends[0] = -own->ends[1];
        own->ends[1] = -low;
        rim_fillet fillet = own->fillets[0];
        own->fillets[0] = own->fillets[1];
        own->fillets[1] = fillet;
    } else {
        EACH (sweep_corner, corner, own->corners) {
            corner->number[own->is_turned ? CORNER_V : across] *= -1;
            corner->number[CENTRE_U + (own->is_turned ? CORNER_V : across)] *= -1;
            corner->turn *= sweep_is_circle(own) ? 1 : -1;
        }
        sweep_reverse(memory, own);
    }
}

void trial_reverse_depth(arena *memory, trial *own)
{
    own->view = camera_reversed(&own->view);
    EACH (sweep, part, own->sweeps)
        reflect_in_y(memory, part);
}
