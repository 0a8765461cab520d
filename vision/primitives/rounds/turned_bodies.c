#include "vision/primitives/rounds/turned_bodies.h"

enum { SIDE_PROBES = 10, END_PROBES = 30, HULL_POINTS = 24 };
/* Silhouette lines are sought at this many angles, and a cone's are at least this long. */
enum { TANGENT_ANGLES = 900 };
static const double SHORTEST_CONE = 0.05;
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

static outline best_cylinder(const ink_field *field, ellipse near, vec2 along)
{
    outline best = {0};
    double step = greater(field->tolerance, 0.003);
    int steps = (int)(LONGEST_BODY / step);
    for (int i = -steps; i <= steps; i++)
        for (int aside = -1; aside <= 1 && (i < -3 || i > 3); aside++) {
            vec2 shift = v2_step(v2_scale(along, i * step), v2_left(along),
                                 aside * field->tolerance * (0.5 + 2 * fabs(i * step)));
            outline body = try_outline(field, near, shift, 1);
            best = body.score > best.score ? body : best;
        }
    return best;
}

/* The angle at which the longest stretch of ink leaves an ellipse along its tangent, one way round or the other. */
static bool longest_tangent(const ink_field *field, ellipse oval, double way, double *angle)
{
    const double step = 0.01;
    double most = SHORTEST_CONE / step;
    for (int i = 0; i < TANGENT_ANGLES; i++) {
        ray line = {ellipse_point(oval, 2 * PI * i / TANGENT_ANGLES),
                    v2_scale(ellipse_tangent(oval, 2 * PI * i / TANGENT_ANGLES), way)};
        double score = 0;
        for (int probe = 2, missed = 0; missed < 6 && probe * step < LONGEST_BODY; probe++) {
            const field_point *ink = field_nearest(
                field, (ray){v2_step(line.origin, line.along, probe * step), line.along}, field->tolerance);
            score += ink ? 1 - 0.5 * fabs(ray_offset(line, ink->at)) / field->tolerance : 0;
            missed += !ink;
        }
        if (score > most) {
            most = score;
            *angle = 2 * PI * i / TANGENT_ANGLES;
        }
    }
    return most > SHORTEST_CONE / step;
}

/* A cone's two silhouette lines give its axis and its taper, which leaves only its length to find. */
static outline best_cone(const ink_field *field, ellipse near)
{
    outline best = {0};
    double first = 0, second = 0, step = greater(field->tolerance / 2, 0.002);
    if (!longest_tangent(field, near, 1, &first) || !longest_tangent(field, near, -1, &second))
        return best;
    double half = fmod(second - first + 2 * PI, 2 * PI) / 2;
    vec2 unit_shift = v2_sub(ellipse_point(near, first + half), near.centre);
    for (int i = 1; i * step < LONGEST_BODY; i++) {
        double length = i * step / v2_length(unit_shift), ratio = 1 - length * cos(half);
        bool pointed = ratio * v2_length(near.u) < 2 * field->tolerance;
        outline body =
            try_outline(field, near, v2_scale(unit_shift, pointed ? 1 / cos(half) : length), pointed ? 0 : ratio);
        best = body.score > best.score ? body : best;
        if (pointed)
            break;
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

bool body_shows(const ink_field *field, const camera *view, ellipse near)
{
    return best_cylinder(field, near, axis_direction(view, near)).score > 0 || best_cone(field, near).score > 0;
}

void body_take(ink_field *field, const camera *view, round_mark *mark)
{
    const double whole_share = 0.9;
    vec2 along = axis_direction(view, mark->near);
    outline body = best_cylinder(field, mark->near, along), cone = best_cone(field, mark->near);
    body = cone.score > body.score ? cone : body;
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
