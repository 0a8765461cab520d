#include "vision/rounds/bodies.h"

enum { SIDE_PROBES = 10, END_PROBES = 30, HULL_POINTS = 24 };
/* The far end's size over the near's: a cylinder, a cone's point, and then cones cut short. */
static const double RATIOS[] = {1, 0, 1.15, 1.3, 1.45, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 0.87, 0.75, 0.62, 0.5};
/* A cone must explain this much more ink than a cylinder. */
static const double CONE_HANDICAP = 0.8;
/* The shares of a silhouette line, of a far end and of a hole's inner rim that must show. */
static const double LEAST_SIDE = 0.74, LEAST_END = 0.4, LEAST_INNER_RIM = 0.7;
/* The two silhouette lines and, counted twice, the far end must add up to this. */
static const double LEAST_TOTAL = 2.6;
/* The shape of a circle square to an axis is matched to within this share. */
static const double SAME_SHAPE = 0.22;
static const double LONGEST_BODY = 1;

typedef struct {
    ray sides[2][SIDE_PROBES], end[END_PROBES];
    double side_length, end_length;
    ellipse far;
    double score;
} outline;

/* The picture's direction of the axis that a circle is square to. On a slanted face that is its shorter axis. */
static vec2 axis_direction(const camera *view, ellipse oval)
{
    vec2 direction = v2_unit(ellipse_principal(oval).v);
    double least = SAME_SHAPE;
    for (int axis = 0; view && axis < AXES; axis++) {
        ellipse seen = ellipse_principal((ellipse){{0, 0},
                                                   ellipse_unmapped(oval, view->axis[(axis + 1) % AXES]),
                                                   ellipse_unmapped(oval, view->axis[(axis + 2) % AXES])});
        double mismatch = 1 - v2_length(seen.v) / v2_length(seen.u);
        if (mismatch < least) {
            least = mismatch;
            direction = camera_direction(view, axis, oval.centre);
        }
    }
    return direction;
}

static ellipse moved(ellipse near, vec2 shift, double ratio)
{
    return (ellipse){v2_add(near.centre, shift), v2_scale(near.u, ratio), v2_scale(near.v, ratio)};
}

static double arc_probes(ellipse oval, double middle, double half, ray probes[END_PROBES])
{
    double length = 0;
    for (int i = 0; i < END_PROBES; i++) {
        double angle = middle + half * (2 * (i + 0.5) / END_PROBES - 1);
        probes[i] = (ray){ellipse_point(oval, angle), ellipse_tangent(oval, angle)};
        length += i ? v2_distance(probes[i].origin, probes[i - 1].origin) : 0;
    }
    return length;
}

/* The length of ink that the outline explains, less what it lacks. 0 if too little of it shows. */
static outline try_outline(const ink_field *field, ellipse near, vec2 shift, double ratio)
{
    outline body = {.far = moved(near, shift, ratio)};
    vec2 unit_shift = ellipse_unmapped(near, shift);
    if (v2_length(unit_shift) < 1.05 * fabs(ratio - 1))
        return body;
    double middle = v2_angle(unit_shift), half = acos((1 - ratio) / v2_length(unit_shift)), shares[2];
    for (int side = 0; side < 2; side++) {
        segment line = {ellipse_point(near, middle + (side ? half : -half)),
                        ellipse_point(body.far, middle + (side ? half : -half))};
        for (int i = 0; i < SIDE_PROBES; i++)
            body.sides[side][i] =
                (ray){v2_mix(line.from, line.to, (double)i / (SIDE_PROBES - 1)), v2_unit(segment_span(line))};
        body.side_length = segment_length(line);
        shares[side] =
            field_support(NULL, field, (probe_list){body.sides[side] + 2, SIDE_PROBES - 2, 0}, field->tolerance).share;
    }
    if ((ratio == 1 ? greater(shares[0], shares[1]) : lesser(shares[0], shares[1])) < LEAST_SIDE)
        return body;
    body.end_length = ratio > 0 ? arc_probes(body.far, middle, half, body.end) : 0;
    support end = ratio > 0 ? field_support(NULL, field, (probe_list){body.end, END_PROBES, 0}, field->tolerance)
                            : (support){.share = 1};
    if (end.share >= LEAST_END && end.angle < ROUNDEST_POLYGON && shares[0] + shares[1] + 2 * end.share >= LEAST_TOTAL)
        body.score = body.side_length * (shares[0] + shares[1] - 0.7) +
                     body.end_length * end.share * (1 - 0.5 * end.distance / field->tolerance);
    body.score *= ratio == 1 ? 1 : CONE_HANDICAP;
    return body;
}

/* Cones are tried only if no cylinder is plainly there. */
static outline best_outline(const ink_field *field, ellipse near, vec2 along)
{
    outline best = {0};
    double step = greater(field->tolerance, 0.003);
    int steps = (int)(LONGEST_BODY / step);
    for (int kind = 0; kind < COUNT_OF(RATIOS) && (kind != 1 || best.score <= best.end_length); kind++)
        for (int i = -steps; i <= steps; i += kind ? 2 : 1)
            for (int aside = -1; aside <= 1 && (i < -3 || i > 3); aside++) {
                vec2 shift = v2_step(v2_scale(along, i * step), v2_left(along),
                                     aside * field->tolerance * (0.5 + 2 * fabs(i * step)));
                outline body = try_outline(field, near, shift, RATIOS[kind]);
                best = body.score > best.score ? body : best;
            }
    return best;
}

static void take_into(ink_field *field, probe_list probes, vec2_list *ink)
{
    vec2_list touched = field_support(field->memory, field, probes, field->tolerance).touched;
    EACH (vec2, point, touched)
        PUSH(field->memory, *ink, *point);
    field_take(field, probes);
}

static void take_body(ink_field *field, outline *body, round_mark *mark)
{
    mark->kind = MARK_TURNED;
    mark->far = body->far;
    if (body->end_length > 0)
        take_into(field, (probe_list){body->end, END_PROBES, 0}, &mark->others);
    for (int side = 0; side < 2; side++) {
        ray line[END_PROBES];
        for (int i = 0; i < END_PROBES; i++)
            line[i] = (ray){v2_mix(body->sides[side][0].origin, body->sides[side][SIDE_PROBES - 1].origin,
                                   (double)i / (END_PROBES - 1)),
                            body->sides[side][0].along};
        take_into(field, (probe_list){line, END_PROBES, 0}, &mark->others);
    }
    vec2_list points = {0};
    for (int i = 0; i < 2 * HULL_POINTS; i++)
        PUSH(field->memory, points, ellipse_point(i < HULL_POINTS ? mark->near : mark->far, 2 * PI * i / HULL_POINTS));
    field_cover(field, convex_hull(field->memory, points));
}

/* The far rim shows inside the mouth, on the side that it is shifted away from. */
static void take_inner_rim(ink_field *field, vec2 along, round_mark *mark)
{
    ray probes[END_PROBES], best[END_PROBES];
    double step = field->tolerance / 2, most = 0, reach = 2 / v2_length(ellipse_unmapped(mark->near, along));
    for (int i = (int)(-reach / step); i * step < reach; i++) {
        vec2 shift = v2_scale(along, i * step), unit_shift = ellipse_unmapped(mark->near, shift);
        if (v2_length(shift) < 2 * field->tolerance || v2_length(unit_shift) >= 2)
            continue;
        ellipse far = moved(mark->near, shift, 1);
        double length = arc_probes(far, v2_angle(unit_shift) + PI, acos(v2_length(unit_shift) / 2), probes);
        support found = field_support(NULL, field, (probe_list){probes + 4, END_PROBES - 8, 0}, field->tolerance);
        double score = length * found.share * (1 - found.distance / field->tolerance);
        if (found.share < LEAST_INNER_RIM || score <= most)
            continue;
        most = score;
        mark->far = far;
        for (int j = 0; j < END_PROBES; j++)
            best[j] = probes[j];
    }
    if (most > 0)
        take_into(field, (probe_list){best, END_PROBES, 0}, &mark->others);
}

void body_take(ink_field *field, const camera *view, round_mark *mark)
{
    const double whole_share = 0.9;
    vec2 along = axis_direction(view, mark->near);
    outline body = best_outline(field, mark->near, along);
    if (body.score <= 0) {
        take_inner_rim(field, along, mark);
        return;
    }
    take_body(field, &body, mark);
    if (mark->shown < whole_share && v2_length(mark->far.u) == 0) { /* a cone hides the back of its own base */
        ellipse base = mark->near;
        mark->near = mark->far;
        mark->far = base;
    }
}

void body_take_inside(ink_field *field, round_mark *hole)
{
    enum { STRIDE = 8 };
    int count = 0;
    EACH (field_point, point, field->points) {
        if (point->taken || v2_length(ellipse_unmapped(hole->near, v2_sub(point->at, hole->near.centre))) > 1)
            continue;
        point->taken = true;
        if (count++ % STRIDE == 0)
            PUSH(field->memory, hole->others, point->at);
    }
}
