/* A hole is drilled as its callout says. A bare circle may go through, be blind, or be the mouth of a narrower one. */
#include "recon/features/options.h"
#include "recon/features/prices.h"

/* A twist drill's point, and a countersink whose angle is not given: between their two sides. */
static const double DRILL_POINT = 118 * DEGREE, USUAL_SINK = 90 * DEGREE;
/* In millimetres: a wider blind hole is likelier to be milled flat than drilled. */
static const double WIDEST_DRILLED = 13;
/* A blind hole whose depth nothing gives: in diameters, and at most this share of its wall. A counterbore's is the
 * diameter of its hole. */
static const double GUESSED_DIAMETERS = 2.5, GUESSED_SHARE = 0.7;
/* A tapped hole is drawn between this share of its major diameter and all of it. */
static const double LEAST_MINOR = 0.7;
/* A circle is a callout's if it is within this share of the diameter. */
static const double NEAR_DIAMETER = 0.03;
/* In millimetres: inch figures are often rounded to two places. */
static const double FIGURE_ROUNDING = 0.13;
/* Of its radius: where the material round a circle's edge is looked for. */
static const double NEAR_EDGE = 0.96;
/* A tie goes to the earlier option by this much. */
static const double TIE = 1e-4;

static wall wall_round(const option_source *from, double radius, int side)
{
    vec2 points[4];
    for (int i = 0; i < COUNT_OF(points); i++)
        points[i] = v2_step(from->at->group->at, v2_polar(i * PI / 2 + 0.01), NEAR_EDGE * radius);
    return wall_at(from, points, COUNT_OF(points), side);
}

/* Corners are a radius and a place along the axis, from the mouth down. The first and the last are joined to the axis.
 */
static tool turned(const option_source *from, const vec2 *corners, int count)
{
    outline profile = {0};
    PUSH(from->memory, profile, (outline_corner){{0, corners[0].y}, 0});
    for (int i = 0; i < count; i++)
        PUSH(from->memory, profile, (outline_corner){corners[i], 0});
    PUSH(from->memory, profile, (outline_corner){{0, corners[count - 1].y}, 0});
    return tool_about_axis(from->at->group->centre, from->at->view->depth,
                           outline_tidied(from->memory, profile, from->all->reach / 100));
}

static tool drilled(const option_source *from, double radius, int side, double floor, bool is_pointed)
{
    double mouth = beyond_part(from, side);
    if (is_pointed)
        return turned(from,
                      (vec2[]){{radius, mouth}, {radius, floor}, {0, floor - side * radius / tan(DRILL_POINT / 2)}}, 3);
    return tool_through_view(from->at->view, outline_circle(from->memory, from->at->group->at, radius),
                             lesser(floor, mouth), greater(floor, mouth));
}

/* From a radius on the surface down through a narrower one to a point, so that it leaves no floor. */
static tool countersunk(const option_source *from, int side, vec2 top, vec2 bottom)
{
    return turned(from,
                  (vec2[]){{top.x, beyond_part(from, side)}, top, v2_mix(top, bottom, top.x / (top.x - bottom.x))}, 3);
}

static void add_option(const option_source *from, tool body, double price, int outwards, drawn_features *found)
{
    drawn_feature next = feature_of(from->memory, body, price + TIE * found->count);
    next.outwards = v3_scale(v3_axis(from->at->view->depth), outwards);
    PUSH(from->memory, *found, next);
}

/* Flat and pointed, the likelier first. */
static void add_blind(const option_source *from, double radius, double floor, double price, bool is_written,
                      drawn_features *found)
{
    int side = from->at->side;
    bool is_pointed = 2 * radius < WIDEST_DRILLED && !(from->at->note && from->at->note->hole.is_flat);
    EACH (outlined_view, view, from->all->views) /* which would show the point */
        is_pointed &= view->is->depth == from->at->view->depth || !view->is->shows_hidden || view->is->source < 0;
    for (int i = 0; i < 2; i++)
        add_option(from, drilled(from, radius, side, floor, is_pointed != i), price, is_written ? 0 : side, found);
}

static void add_through(const option_source *from, double radius, wall met, drawn_features *found)
{
    int side = from->at->side;
    add_option(from, drilled(from, radius, side, beyond_part(from, -side), false), THROUGH_PRICE, 0, found);
    if (isfinite(met.gap))
        add_option(from, drilled(from, radius, side, met.gap, false), WALL_PRICE, 0, found);
}

static double guessed_floor(const option_source *from, wall met, double depth, int side)
{
    return guess_settled(from, met.entry - side * lesser(depth, GUESSED_SHARE * fabs(met.entry - met.exit)));
}

static const ring *next_narrower(const site *at)
{
    for (const ring *next = at->circle + 1; next < at->group->rings.at + at->group->rings.count; next++)
        if (next->turn >= WHOLE_TURN)
            return next;
    return NULL;
}

/* As deep as the sheet's other counterbores, or else as the hole is wide. */
static double usual_sinking(const option_source *from, double inner)
{
    EACH (site, other, from->every) {
        const hole_spec *hole =
            other->kind == SITE_CALLOUT && other->view->depth == from->at->view->depth ? &other->note->hole : NULL;
        if (hole && hole->mouth_count && hole->mouths[0].depth > 0)
            return hole->mouths[0].depth;
        if (hole && hole->depth > 0 && hole->major == 0 && other->group->rings.count > 1)
            return hole->depth;
    }
    return 2 * inner;
}

/* A second circle so close round a hole can only be a broken edge. */
static void add_mouths(const option_source *from, wall met, double inner, ranking levels, drawn_features *found)
{
    int side = from->at->side;
    double radius = from->at->circle->radius, width = radius - inner;
    bool is_edge_break = width < EDGE_BREAK_MM + lesser(from->all->reach, EDGE_BREAK_MM / 4);
    vec2 top = {radius, met.entry};
    add_option(from, countersunk(from, side, top, (vec2){inner, met.entry - side * width}),
               is_edge_break ? WRITTEN_PRICE : LEVEL_PRICE, is_edge_break ? 0 : side, found);
    EACH (rank, next, levels) {
        add_option(from, drilled(from, radius, side, next->key, false), LEVEL_PRICE, side, found);
        add_option(from, countersunk(from, side, top, (vec2){inner, next->key}), LEVEL_PRICE + END_PRICE, side, found);
    }
    if (from->at->circle->turn >= WHOLE_TURN)
        add_option(from, drilled(from, radius, side, guessed_floor(from, met, usual_sinking(from, inner), side), false),
                   GUESS_PRICE - END_PRICE, side, found);
}

static ranking levels_within(const option_source *from, wall met, double least_depth)
{
    ranking levels = levels_beside(from), kept = {0};
    int side = from->at->side;
    EACH (rank, next, levels)
        if (side * (met.entry - next->key) > greater(least_depth - from->all->reach, from->all->reach) &&
            side * (next->key - met.exit) > from->all->reach)
            PUSH(from->memory, kept, *next);
    return kept;
}

drawn_features ring_options(const option_source *from)
{
    const site *at = from->at;
    double radius = at->circle->radius;
    drawn_features found = {0};
    wall met = wall_round(from, radius, at->side);
    if (!met.is_there)
        return found;
    const ring *inner = next_narrower(at);
    if (!inner || inner->seen[0] + inner->seen[1] < WHOLE_TURN || isfinite(met.gap))
        add_through(from, radius, met, &found);
    ranking depths = written_depths(from), levels = levels_within(from, met, 0);
    EACH (rank, depth, depths)
        add_option(from, drilled(from, radius, at->side, met.entry - at->side * depth->key, false),
                   depth->index ? WRITTEN_PRICE : WALL_PRICE, 0, &found);
    if (inner) {
        add_mouths(from, met, inner->radius, levels, &found);
        return found;
    }
    if (at->circle->turn >= WHOLE_TURN)
        add_blind(from, radius, guessed_floor(from, met, GUESSED_DIAMETERS * 2 * radius, at->side), GUESS_PRICE, false,
                  &found);
    EACH (rank, next, levels)
        add_blind(from, radius, next->key, LEVEL_PRICE, false, &found);
    return found;
}

/* The drawn circle's radius where there is one, since the drawing has been made to meet its figures. */
static double as_drawn(const option_source *from, double diameter)
{
    EACH (ring, own, from->at->group->rings)
        if (fabs(2 * own->radius - diameter) < lesser(2 * from->all->reach + FIGURE_ROUNDING, NEAR_DIAMETER * diameter))
            return own->radius;
    return diameter / 2;
}

static double drill_radius(const option_source *from, const hole_spec *hole)
{
    if (hole->diameter > 0)
        return as_drawn(from, hole->diameter);
    double radius = 0;
    EACH (ring, own, from->at->group->rings)
        if (own->turn > PI && (hole->major == 0 || (2 * own->radius > LEAST_MINOR * hole->major &&
                                                    2 * own->radius < (1 + NEAR_DIAMETER) * hole->major)))
            radius = own->radius;
    return radius > 0 ? radius : (hole->major - hole->pitch) / 2;
}

static int side_of(const option_source *from, hole_mouth mouth)
{
    return mouth.is_far == from->at->note->hole.is_far ? from->at->side : -from->at->side;
}

static double radius_of(const option_source *from, hole_mouth mouth)
{
    return mouth.diameter > 0 ? as_drawn(from, mouth.diameter) : from->at->group->rings.at[0].radius;
}

/* What the callout leaves out comes from the circles, or is as it is for a cap screw. A counterbore whose depth is not
 * written goes to `level`, unless that is NAN. */
static void add_mouth(const option_source *from, hole_mouth mouth, double drill, double level, drawn_feature *hole)
{
    int side = side_of(from, mouth);
    double radius = radius_of(from, mouth);
    wall met = wall_round(from, radius, side);
    if (!met.is_there || radius < drill + from->all->reach)
        return;
    for (int i = 0; i < from->at->note->hole.mouth_count && mouth.is_cone; i++) {
        hole_mouth outer = from->at->note->hole.mouths[i];
        met.entry -=
            !outer.is_cone && outer.is_far == mouth.is_far && outer.diameter > 2 * radius ? side * outer.depth : 0;
    }
    double sunk = (radius - drill) / tan((mouth.angle > 0 ? mouth.angle : USUAL_SINK) / 2);
    double floor = mouth.depth > 0 ? met.entry - side * mouth.depth
                   : isnan(level)  ? guessed_floor(from, met, 2 * drill, side)
                                   : level;
    tool body = mouth.is_cone
                    ? countersunk(from, side, (vec2){radius, met.entry}, (vec2){drill, met.entry - side * sunk})
                    : drilled(from, radius, side, floor, false);
    if (!mouth.is_cone && mouth.depth == 0)
        hole->outwards = v3_scale(v3_axis(from->at->view->depth), side);
    PUSH(from->memory, hole->steps, (feature_step){.body = body});
}

static drawn_features drill_options(const option_source *from, const hole_spec *hole, double radius, wall met)
{
    drawn_features found = {0};
    int side = from->at->side;
    double thickness = fabs(met.entry - met.exit) - from->all->reach;
    if (hole->end != END_BLIND || greater(hole->depth, hole->depth > 0 ? 0 : hole->least_depth) > thickness) {
        add_through(from, radius, met, &found);
        if (hole->end != END_UNSTATED)
            return found;
    }
    if (hole->depth > 0) {
        add_blind(from, radius, met.entry - side * hole->depth, WRITTEN_PRICE, true, &found);
        return found;
    }
    if (hole->least_depth > 0) {
        add_blind(from, radius, met.entry - side * hole->least_depth, WRITTEN_PRICE, true, &found);
        EACH (drawn_feature, next, found)
            next->assumed = "a tapped hole is drilled no deeper than its thread must go";
        add_through(from, radius, met, &found);
    } else {
        add_blind(from, radius, guessed_floor(from, met, GUESSED_DIAMETERS * 2 * radius, side), GUESS_PRICE, false,
                  &found);
    }
    ranking levels = levels_within(from, met, hole->least_depth);
    EACH (rank, next, levels)
        add_blind(from, radius, next->key, LEVEL_PRICE, false, &found);
    return found;
}

/* Where the floor of a callout's only counterbore may be, if its depth is not written. The first is NAN. */
static ranking mouth_levels(const option_source *from, const hole_spec *hole)
{
    ranking levels = {0}, drawn = {0};
    PUSH(from->memory, levels, (rank){NAN, 0});
    hole_mouth mouth = hole->mouths[0];
    if (hole->mouth_count == 1 && !mouth.is_cone && mouth.depth == 0) {
        wall met = wall_round(from, radius_of(from, mouth), from->at->side);
        drawn = met.is_there ? levels_within(from, met, 0) : drawn;
    }
    EACH (rank, level, drawn)
        PUSH(from->memory, levels, *level);
    return levels;
}

drawn_features callout_options(const option_source *from)
{
    const hole_spec *hole = &from->at->note->hole;
    double radius = drill_radius(from, hole);
    wall met = radius > 0 ? wall_round(from, radius, from->at->side) : (wall){0};
    drawn_features drills = met.is_there ? drill_options(from, hole, radius, met) : (drawn_features){0}, found = {0};
    ranking levels = mouth_levels(from, hole);
    bool is_bare = hole->end == END_UNSTATED && !hole->mouth_count;
    EACH (rank, level, levels)
        EACH (drawn_feature, drill, drills) {
            drawn_feature next = *drill;
            DETACH(from->memory, next.steps);
            next.price += (is_bare || from->at->is_implied ? IMPLIED_PRICE : CALLOUT_PRICE) +
                          (isnan(level->key) ? 0 : LEVEL_PRICE - GUESS_PRICE);
            for (int i = 0; i < hole->mouth_count; i++)
                add_mouth(from, hole->mouths[i], radius, level->key, &next);
            PUSH(from->memory, found, next);
        }
    return found;
}
