#include "models/drawing/meeting.h"

static meeting line_and_circle(ray line, const flat_curve *circle, double tolerance)
{
    double offset = fabs(ray_offset(line, circle->oval.centre)), radius = curve_radius(circle);
    vec2 foot = v2_step(line.origin, line.along, ray_position(line, circle->oval.centre));
    if (fabs(offset - radius) <= tolerance)
        return (meeting){{foot}, 1, true};
    if (offset > radius)
        return (meeting){0};
    double half = sqrt(square(radius) - square(offset));
    return (meeting){{v2_step(foot, line.along, half), v2_step(foot, line.along, -half)}, 2, false};
}

static meeting two_circles(const flat_curve *a, const flat_curve *b, double tolerance)
{
    double apart = v2_distance(a->oval.centre, b->oval.centre), first = curve_radius(a), second = curve_radius(b);
    if (apart <= 2 * tolerance)
        return (meeting){0};
    vec2 along = v2_unit(v2_sub(b->oval.centre, a->oval.centre));
    if (fabs(apart - first - second) <= tolerance)
        return (meeting){{v2_step(a->oval.centre, along, first)}, 1, true};
    if (fabs(apart - fabs(first - second)) <= tolerance)
        return (meeting){{v2_step(a->oval.centre, along, first > second ? first : -first)}, 1, true};
    double run = (square(apart) + square(first) - square(second)) / (2 * apart);
    return line_and_circle((ray){v2_step(a->oval.centre, along, run), v2_left(along)}, a, 0);
}

meeting curves_meeting(const flat_curve *a, const flat_curve *b, double tolerance)
{
    if (a->kind > FLAT_CIRCLE || b->kind > FLAT_CIRCLE)
        return (meeting){0};
    if (a->kind == FLAT_CIRCLE && b->kind == FLAT_CIRCLE)
        return two_circles(a, b, tolerance);
    const flat_curve *line = a->kind == FLAT_LINE ? a : b, *other = line == a ? b : a;
    if (other->kind == FLAT_CIRCLE)
        return line_and_circle((ray){line->from, curve_heading(line, 0)}, other, tolerance);
    double own, others;
    if (!lines_meet((segment){a->from, a->to}, (segment){b->from, b->to}, &own, &others))
        return (meeting){0};
    return (meeting){{v2_mix(a->from, a->to, own)}, 1, false};
}
