#include "models/drawing/tidy/adjust_arcs.h"

#include "models/drawing/tidy/curve_fit.h"

static const double LONG_ARC = 45 * DEGREE;
enum { ADOPTION_CHORDS = 4, MOST_ADOPTION_TESTS = 5000000 };
/* In chords of the circle: the most that may have been dropped, and the shortest line that is not itself one. */
static const double MOST_DROPPED = 2.2, SHORTEST_TANGENT = 3;

static bool lies_on(const flat_curve *arc, ellipse oval, double tolerance)
{
    for (int i = 0; i <= ADOPTION_CHORDS; i++)
        if (oval_distance(oval, curve_point(arc, (double)i / ADOPTION_CHORDS)) > tolerance)
            return false;
    return true;
}

void mend_short_arcs(arena *memory, sheet *page)
{
    LIST(flat_curve *) by_length[2] = {0};
    EACH (sheet_stroke, stroke, page->strokes)
        if (stroke->shape.kind == FLAT_CIRCLE || stroke->shape.kind == FLAT_ELLIPSE)
            PUSH(memory, by_length[stroke->shape.turn >= LONG_ARC], &stroke->shape);
    if ((double)by_length[0].count * by_length[1].count > MOST_ADOPTION_TESTS)
        return;
    EACH (flat_curve *, arc, by_length[0])
        EACH (flat_curve *, host, by_length[1]) {
            ellipse oval = (*host)->oval;
            if (!lies_on(*arc, oval, page->noise))
                continue;
            vec2 from = ellipse_unmapped(oval, v2_sub((*arc)->from, oval.centre)),
                 to = ellipse_unmapped(oval, v2_sub((*arc)->to, oval.centre));
            **arc = curve_ellipse(oval, v2_angle(from), atan2(v2_cross(from, to), v2_dot(from, to)));
            break;
        }
}

void mend_tangent(flat_curve *circle, flat_curve *line, double chord_angle, double slack)
{
    double radius = curve_radius(circle);
    if (curve_is_closed(circle) || curve_length(line) < SHORTEST_TANGENT * radius * chord_angle)
        return;
    for (int choice = 0; choice < 4; choice++) {
        vec2 *near = choice % 2 ? &line->from : &line->to, far = choice % 2 ? line->to : line->from;
        bool is_start = choice / 2;
        vec2 spoke = v2_sub(far, circle->oval.centre);
        if (v2_distance(*near, is_start ? circle->from : circle->to) > slack || v2_length(spoke) <= radius)
            continue;
        double touch = v2_angle(spoke) + (is_start ? 1 : -1) * acos(radius / v2_length(spoke));
        double gain = remainder(is_start ? circle->start - touch : touch - circle->start - circle->turn, 2 * PI);
        if (fabs(gain) > MOST_DROPPED * chord_angle || radius * (1 - cos(gain)) > slack)
            continue;
        *circle = curve_circle(circle->oval.centre, radius, circle->start - (is_start ? gain : 0), circle->turn + gain);
        *near = is_start ? circle->from : circle->to;
        return;
    }
}
