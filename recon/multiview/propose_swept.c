#include "recon/multiview/propose.h"

flat_curves monotone_pieces(arena *memory, const flat_curve *shape, double tolerance)
{
    flat_curves pieces = {0};
    if (shape->kind == FLAT_LINE)
        PUSH(memory, pieces, *shape);
    if (shape->kind != FLAT_CIRCLE)
        return pieces;
    double end = shape->start + shape->turn, radius = curve_radius(shape);
    for (int quarter = (int)floor(shape->start / (PI / 2)); quarter * PI / 2 < end; quarter++) {
        double from = greater(shape->start, quarter * PI / 2), to = lesser(end, (quarter + 1) * PI / 2);
        if ((to - from) * radius > tolerance / 2)
            PUSH(memory, pieces, curve_circle(shape->oval.centre, radius, from, to - from));
    }
    return pieces;
}

static void sweep(arena *memory, const draft *plan, const draft_view *view, const flat_curve *piece, box2 reach,
                  wall_set *set)
{
    surface carrier = {SURFACE_CYLINDER, draft_point(view, piece->oval.centre, 0), v3_axis(view->depth),
                       curve_radius(piece), 0};
    if (piece->kind == FLAT_LINE)
        carrier = (surface){.kind = SURFACE_PLANE,
                            .origin = draft_point(view, piece->from, 0),
                            .axis = draft_point(view, v2_left(curve_heading(piece, 0)), 0)};
    vec3 points[3];
    for (int i = 0; i < 3; i++)
        points[i] = draft_point(view, curve_point(piece, i / 2.0), i * plan->size / 2);
    box3 box = {draft_point(view, reach.low, -INFINITY), draft_point(view, reach.high, INFINITY)};
    walls_add(memory, set,
              (wall){walls_carrier(memory, set, plan, carrier, points), grid_box_around(plan, box), false});
}

void propose_swept(arena *memory, const draft *plan, trust stage, wall_set *set)
{
    static const box2 EVERYWHERE = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    EACH (draft_view, view, plan->views) {
        if (plan->is_turned && view->source >= 0)
            continue;
        EACH (inked_line, line, view->lines) {
            bool carries_on = may_omit(view, stage) && is_drawn(line->ink);
            flat_curve shape = line->shape;
            if (level_part(&shape) >= 0)
                continue;
            if (carries_on && shape.kind == FLAT_CIRCLE)
                shape = curve_circle(shape.oval.centre, curve_radius(&shape), 0, 2 * PI);
            flat_curves pieces = monotone_pieces(memory, &shape, plan->tolerance);
            EACH (flat_curve, piece, pieces)
                sweep(memory, plan, view, piece, carries_on && shape.kind == FLAT_LINE ? EVERYWHERE : curve_box(piece),
                      set);
        }
    }
}
