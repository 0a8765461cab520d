#include "models/drawing/observations.h"

observed_stroke observed_as(flat_curve shape, edge_style style, double reach, stroke_role role)
{
    observed_stroke ink = {.shape = shape, .style = style, .reach = reach};
    for (int other = 0; other < STROKE_ROLES; other++)
        ink.costs[other] = other == (int)role ? 0 : COST_RULED_OUT;
    return ink;
}

void observed_allow(observed_stroke *ink, stroke_role role, double cost)
{
    ink->costs[role] = (float)lesser(ink->costs[role], cost);
}

double observed_other_cost(const observed_stroke *ink)
{
    double least = COST_RULED_OUT;
    for (int role = 0; role < STROKE_ROLES; role++)
        least = role == ROLE_PART ? least : lesser(least, ink->costs[role]);
    return least;
}

bool observations_are_valid(observations strokes)
{
    EACH (observed_stroke, ink, strokes)
        if (!isfinite(curve_length(&ink->shape)) || !(ink->reach > 0 && isfinite(ink->reach)) ||
            lesser(ink->costs[ROLE_PART], observed_other_cost(ink)) != 0)
            return false;
    return true;
}
