#include "recon/sweeps/complexity.h"

static const double SWEEP_COST = 1.2, SIDE_COST = 0.3, DIMENSION_COST = 0.4, PERSPECTIVE_COST = 3;
/* A side that is slanted, and more if by less than this, since a hand that aimed at an axis misses by as much. */
static const double SLANT_COST = 0.8, SLIGHT_SLANT_COST = 3, SLIGHT_SLANT = 12 * DEGREE;
/* An arc that meets its neighbour at a slight angle was likely meant to run into it, and one that turns by little was
 * likely meant to be straight. */
static const double KINK_COST = 1.5, KINK = 25 * DEGREE, SHALLOW_ARC_COST = 3, SHALLOW_ARC = 35 * DEGREE;
/* A sharp corner at which neither side follows an axis. */
static const double ODD_CORNER_COST = 1.5;
enum { MOST_VALUES = MOST_SWEEPS * MOST_SIDES };

typedef struct {
    double values[MOST_VALUES];
    int count;
} value_set;

static void note(value_set *set, double value)
{
    for (int i = 0; i < set->count; i++)
        if (set->values[i] == value)
            return;
    if (set->count < MOST_VALUES)
        set->values[set->count++] = value;
}

static double side_cost(const sweep *own, int side)
{
    const sweep_corner *corner = &own->corners.at[side], *before = sweep_corner_at(own, side - 1);
    vec2 heading = sweep_heading(own, side, 0);
    double cost = SIDE_COST, slant = lesser(fabs(heading.x), fabs(heading.y));
    if (sweep_is_circle(own))
        return cost;
    bool joins_arcs = corner->is_tangent && sweep_corner_at(own, side + 1)->is_tangent;
    if (!corner->turn && slant > 0)
        cost += joins_arcs ? SLANT_COST : SLANT_COST + SLIGHT_SLANT_COST * greater(0, 1 - square(slant / SLIGHT_SLANT));
    if (corner->turn && fabs(sweep_arc(own, side).turn) < SHALLOW_ARC)
        cost += SHALLOW_ARC_COST;
    if (!corner->is_tangent && v2_skew(sweep_heading(own, side - 1, 1), heading) < KINK)
        cost += corner->turn || before->turn ? KINK_COST : KINK_COST / 2;
    if (!corner->is_tangent && !sweep_is_square(own, side) && !sweep_is_square(own, side - 1))
        cost += corner->turn || before->turn ? ODD_CORNER_COST : ODD_CORNER_COST / 3;
    return cost;
}

/* Where an arc ends follows from its neighbours, so only a corner between straight sides counts in full. */
static void note_corner(value_set *set, const sweep *own, int side)
{
    const sweep_corner *corner = &own->corners.at[side], *next = sweep_corner_at(own, side + 1);
    bool is_sharp = !corner->turn && !sweep_corner_at(own, side - 1)->turn;
    for (int which = CORNER_U; which <= CORNER_V && !corner->turn; which++)
        if (is_sharp || corner->number[which] == next->number[which])
            note(set, corner->number[which]);
    bool is_fillet = corner->is_tangent && next->is_tangent;
    for (int which = is_fillet ? CORNER_RADIUS : CENTRE_U; which < CORNER_NUMBERS && corner->turn; which++)
        note(set, corner->number[which]);
}

double complexity_of(const trial *own)
{
    value_set distinct;
    distinct.count = 0;
    double cost = own->lens == LENS_PERSPECTIVE ? PERSPECTIVE_COST : 0;
    EACH (sweep, part, own->sweeps) {
        if (part->is_implied)
            continue;
        cost += SWEEP_COST;
        note(&distinct, part->ends[0]);
        note(&distinct, part->ends[1]);
        for (int side = 0; side < part->corners.count; side++) {
            cost += side_cost(part, side);
            note_corner(&distinct, part, side);
        }
    }
    return cost + DIMENSION_COST * distinct.count;
}
