#include "vision/primitives/rounds/circles.h"

#include "vision/primitives/rounds/turned_bodies.h"

enum { RIM_PROBES = 60, GROWTH_ROUNDS = 5, MOST_CIRCLES = 40, MOST_BENDS = 300, BEND_PARTS = 6 };
/* A rim is broken only where other lines cross it. Part of one that is in more pieces is hatching that happens to
 * fit. */
enum { MOST_BREAKS = 5 };
/* Bends are sought over these lengths. One turns by at least this much, and by at most this share in one part. */
static const double BEND_LENGTHS[] = {0.04, 0.09, 0.2};
static const double LEAST_TURN = 24 * DEGREE, SHARPEST_SHARE = 0.46;
/* An ellipse may take any shape once this much of it shows. Until then it is a circle square to a main direction. */
static const double FREE_SHARE = 0.62;
/* Part of a circle is easily found by chance, so it must fit within this share of the tolerance. */
static const double PART_CLOSENESS = 0.35;
/* In tolerances and in figure units: the least half width of an ellipse, and the range of its half length.
 * Smaller ones are letters and figures. */
static const double LEAST_HALF_WIDTH = 1.6, LEAST_HALF_LENGTH = 0.02, GREATEST_HALF_LENGTH = 0.55;

typedef struct {
    ellipse oval;
    support found;
} candidate;

static bool bends_steadily(const field_point *points, int count)
{
    double total = 0, sharpest = 0;
    for (int part = 0; part < BEND_PARTS; part++) {
        const field_point *from = &points[part * (count - 1) / BEND_PARTS],
                          *to = &points[(part + 1) * (count - 1) / BEND_PARTS];
        double turn = atan2(v2_cross(from->tangent, to->tangent), v2_dot(from->tangent, to->tangent));
        total += turn;
        sharpest = greater(sharpest, fabs(turn));
    }
    return fabs(total) > LEAST_TURN && sharpest < SHARPEST_SHARE * fabs(total);
}

bend_list bends_find(arena *memory, const ink_field *field)
{
    bend_list bends = {0};
    for (int scale = COUNT_OF(BEND_LENGTHS) - 1; scale >= 0; scale--) {
        int count = (int)(BEND_LENGTHS[scale] / field->added.spacing);
        for (int first = 0; count > BEND_PARTS && first + count <= field->points.count && bends.count < MOST_BENDS;
             first += count / 4) {
            const field_point *points = &field->points.at[first];
            if (points[0].run != points[count - 1].run || !bends_steadily(points, count))
                continue;
            vec2_list bend = {0};
            for (int i = 0; i < count; i += 1 + count / 24)
                PUSH(memory, bend, points[i].at);
            PUSH(memory, bends, bend);
            first += count / 4;
        }
    }
    return bends;
}

static probe_list rim_probes(ellipse oval, ray storage[RIM_PROBES + 1])
{
    for (int i = 0; i <= RIM_PROBES; i++)
        storage[i] =
            (ray){ellipse_point(oval, 2 * PI * i / RIM_PROBES), ellipse_tangent(oval, 2 * PI * i / RIM_PROBES)};
    return (probe_list){storage, RIM_PROBES + 1, 0};
}

/* The share of its turning that an ellipse's ink shows. A long, thin one can hug straight lines, but not at its
 * ends. */
static double turning_shown(const ink_field *field, ellipse oval)
{
    ellipse axes = ellipse_principal(oval);
    ray probes[RIM_PROBES];
    for (int i = 0; i < RIM_PROBES; i++) {
        vec2 normal = v2_polar(2 * PI * i / RIM_PROBES);
        double angle = atan2(v2_length(axes.v) * normal.y, v2_length(axes.u) * normal.x);
        probes[i] = (ray){ellipse_point(axes, angle), ellipse_tangent(axes, angle)};
    }
    return field_support(NULL, field, (probe_list){probes, RIM_PROBES, 0}, field->tolerance).share;
}

static bool has_likely_size(const ink_field *field, ellipse oval)
{
    ellipse axes = ellipse_principal(oval);
    return v2_length(axes.v) > LEAST_HALF_WIDTH * field->tolerance && v2_length(axes.u) > LEAST_HALF_LENGTH &&
           v2_length(axes.u) < GREATEST_HALF_LENGTH && v2_length(axes.v) > 0.12 * v2_length(axes.u);
}

/* Refits the ellipse to the ink near it, again and again, reaching less far each time. */
static candidate grow(arena *memory, const ink_field *field, ellipse oval, bool shaped)
{
    ray storage[RIM_PROBES + 1];
    for (int round = 0; round < GROWTH_ROUNDS && has_likely_size(field, oval); round++) {
        double reach = field->tolerance * (round < 2 ? 2 : 1.3) + (round < 2 ? 0.05 * v2_length(oval.u) : 0);
        support found = field_support(memory, field, rim_probes(oval, storage), reach);
        if (!(shaped && found.share < FREE_SHARE ? ellipse_fit_alike(found.touched, &oval)
                                                 : ellipse_fit(found.touched, &oval)))
            return (candidate){0};
    }
    if (!has_likely_size(field, oval))
        return (candidate){0};
    support found = field_support(memory, field, rim_probes(oval, storage), field->tolerance);
    bool is_round = found.angle < ROUNDEST_POLYGON &&
                    found.breaks <= MOST_BREAKS * (found.share > FREE_SHARE ? 3 : 1) &&
                    (shaped || found.share > 0.7 * FREE_SHARE);
    if (found.share < FREE_SHARE)
        is_round &= turning_shown(field, oval) > 0.9 * found.share &&
                    found.distance < PART_CLOSENESS * field->tolerance && found.angle < ROUNDEST_POLYGON / 2;
    return is_round ? (candidate){oval, found} : (candidate){0};
}

static double score(const ink_field *field, const candidate *circle)
{
    return circle->found.share * (1 - 0.2 * circle->found.distance / field->tolerance);
}

static candidate best_circle_through(arena *memory, const ink_field *field, vec2_list bend, const camera *view)
{
    candidate best = {0};
    for (int axis = AXIS_NONE; axis < (view ? AXES : 0); axis++) {
        ellipse oval = {0};
        if (axis != AXIS_NONE)
            oval = (ellipse){{0, 0}, view->axis[(axis + 1) % AXES], view->axis[(axis + 2) % AXES]};
        if (!(axis == AXIS_NONE ? ellipse_fit(bend, &oval) : ellipse_fit_alike(bend, &oval)))
            continue;
        candidate grown = grow(memory, field, oval, axis != AXIS_NONE);
        best = score(field, &grown) > score(field, &best) ? grown : best;
    }
    return best;
}

/* Many bends lead to the same circle. */
static void pass_over(candidate *circles, int count, ellipse oval, double tolerance)
{
    for (int i = 0; i < count; i++)
        if (v2_distance(circles[i].oval.centre, oval.centre) < 3 * tolerance)
            circles[i].found.share = 0;
}

void circles_take(ink_field *field, bend_list bends, const camera *view, double least_share, bool bodies_only,
                  round_marks *marks)
{
    arena *scratch = arena_child(field->memory);
    candidate *circles = NEW(scratch, candidate, bends.count);
    for (int i = 0; i < bends.count; i++)
        circles[i] = best_circle_through(scratch, field, bends.at[i], view);
    ray storage[RIM_PROBES + 1];
    while (marks->count < MOST_CIRCLES) {
        candidate *best = NULL;
        for (candidate *circle = circles; circle < circles + bends.count; circle++) {
            if (circle->found.share >= least_share)
                circle->found = field_support(NULL, field, rim_probes(circle->oval, storage), field->tolerance);
            if (circle->found.share >= least_share && (!best || score(field, circle) > score(field, best)))
                best = circle;
        }
        if (!best)
            break;
        if (bodies_only && !body_shows(field, view, best->oval)) {
            pass_over(circles, bends.count, best->oval, field->tolerance);
            continue;
        }
        probe_list rim = rim_probes(best->oval, storage);
        round_mark mark = {.kind = MARK_HOLE,
                           .near = best->oval,
                           .shown = best->found.share,
                           .rim = field_support(field->memory, field, rim, field->tolerance).touched};
        field_take(field, rim);
        body_take(field, view, &mark);
        PUSH(field->memory, *marks, mark);
    }
    arena_destroy(scratch);
}
