#include "models/drawing/curve.h"

enum { MOST_CHORDS = 2048, MEASURING_CHORDS = 64, NEWTON_STEPS = 4 };
/* An ellipse whose axes agree to this share is a circle. */
static const double ROUND = 1e-9;

flat_curve curve_line(vec2 from, vec2 to)
{
    return (flat_curve){.kind = FLAT_LINE, .from = from, .to = to};
}

static flat_curve arc_of(flat_kind kind, ellipse oval, double start, double turn)
{
    flat_curve arc = {.kind = kind, .oval = oval, .start = lesser(start, start + turn)};
    arc.turn = lesser(fabs(turn), 2 * PI);
    arc.from = ellipse_point(oval, arc.start);
    arc.to = ellipse_point(oval, arc.start + arc.turn);
    return arc;
}

flat_curve curve_circle(vec2 centre, double radius, double start, double turn)
{
    return arc_of(FLAT_CIRCLE, (ellipse){centre, {radius, 0}, {0, radius}}, start, turn);
}

flat_curve curve_ellipse(ellipse oval, double start, double turn)
{
    double radius = v2_length(oval.u), sense = v2_cross(oval.u, oval.v) < 0 ? -1 : 1;
    if (v2_distance(v2_scale(v2_left(oval.u), sense), oval.v) > ROUND * radius)
        return arc_of(FLAT_ELLIPSE, oval, start, turn);
    return curve_circle(oval.centre, radius, v2_angle(oval.u) + sense * start, sense * turn);
}

flat_curve curve_free(vec2_list points)
{
    return (flat_curve){.kind = FLAT_FREE, .from = points.at[0], .to = points.at[points.count - 1], .points = points};
}

static bool is_arc(const flat_curve *curve)
{
    return curve->kind == FLAT_CIRCLE || curve->kind == FLAT_ELLIPSE;
}

bool curve_is_closed(const flat_curve *curve)
{
    if (is_arc(curve))
        return curve->turn > 2 * PI * (1 - ROUND);
    return curve->kind == FLAT_FREE && v2_distance(curve->from, curve->to) == 0;
}

/* The straight piece of a line or a free curve that holds `share`, which becomes a share of that piece. */
static segment chord_at(const flat_curve *curve, double *share)
{
    if (curve->kind == FLAT_LINE)
        return (segment){curve->from, curve->to};
    double along = *share * (curve->points.count - 1);
    int index = (int)clamp(along, 0, curve->points.count - 2);
    *share = along - index;
    return (segment){curve->points.at[index], curve->points.at[index + 1]};
}

vec2 curve_point(const flat_curve *curve, double share)
{
    if (is_arc(curve))
        return ellipse_point(curve->oval, curve->start + share * curve->turn);
    segment chord = chord_at(curve, &share);
    return v2_mix(chord.from, chord.to, share);
}

vec2 curve_heading(const flat_curve *curve, double share)
{
    if (is_arc(curve))
        return v2_unit(ellipse_tangent(curve->oval, curve->start + share * curve->turn));
    return v2_unit(segment_span(chord_at(curve, &share)));
}

static double circle_share(const flat_curve *arc, vec2 point)
{
    double from_middle = remainder(v2_angle(v2_sub(point, arc->oval.centre)) - arc->start - arc->turn / 2, 2 * PI);
    return arc->turn > 0 ? clamp(0.5 + from_middle / arc->turn, 0, 1) : 0;
}

static double polished_share(const flat_curve *arc, vec2 point, double share)
{
    for (int step = 0; step < NEWTON_STEPS; step++) {
        vec2 pace = v2_scale(v2_add(v2_scale(arc->oval.u, -sin(arc->start + share * arc->turn)),
                                    v2_scale(arc->oval.v, cos(arc->start + share * arc->turn))),
                             arc->turn);
        vec2 miss = v2_sub(point, curve_point(arc, share));
        double next = v2_dot(pace, pace) > 0 ? clamp(share + v2_dot(miss, pace) / v2_dot(pace, pace), 0, 1) : share;
        share = v2_distance(point, curve_point(arc, next)) < v2_length(miss) ? next : share;
    }
    return share;
}

static int chord_count(const flat_curve *curve)
{
    return curve->kind == FLAT_LINE ? 1 : is_arc(curve) ? MEASURING_CHORDS : curve->points.count - 1;
}

double curve_share(const flat_curve *curve, vec2 point)
{
    if (curve->kind == FLAT_CIRCLE)
        return circle_share(curve, point);
    int chords = chord_count(curve);
    double best = 0, least = INFINITY;
    segment chord = {.to = curve->from};
    for (int i = 0; i < chords; i++) {
        chord = (segment){chord.to, curve_point(curve, (i + 1.0) / chords)};
        double distance = segment_distance(chord, point);
        if (distance < least) {
            least = distance;
            best = (i + (segment_length(chord) > 0 ? clamp(segment_share(chord, point), 0, 1) : 0)) / chords;
        }
    }
    return is_arc(curve) ? polished_share(curve, point, best) : best;
}

double curve_distance(const flat_curve *curve, vec2 point)
{
    return v2_distance(point, curve_point(curve, curve_share(curve, point)));
}

double curve_length(const flat_curve *curve)
{
    if (curve->kind == FLAT_CIRCLE)
        return curve_radius(curve) * curve->turn;
    int chords = chord_count(curve);
    double length = 0;
    for (int i = 0; i < chords; i++)
        length += v2_distance(curve_point(curve, (double)i / chords), curve_point(curve, (i + 1.0) / chords));
    return length;
}

box2 curve_box(const flat_curve *curve)
{
    box2 box = box2_around(curve->points.at, curve->points.count);
    box2_include(&box, curve->from);
    box2_include(&box, curve->to);
    const ellipse *oval = &curve->oval;
    for (int side = 0; side < 4 && is_arc(curve); side++) {
        double extreme = (side & 1 ? atan2(oval->v.y, oval->u.y) : atan2(oval->v.x, oval->u.x)) + (side & 2 ? PI : 0);
        if (fabs(remainder(extreme - curve->start - curve->turn / 2, 2 * PI)) <= curve->turn / 2)
            box2_include(&box, ellipse_point(*oval, extreme));
    }
    return box;
}

vec2_list curve_polyline(arena *memory, const flat_curve *curve, double sag)
{
    int chords = chord_count(curve);
    if (is_arc(curve)) {
        double radius = v2_length(ellipse_principal(curve->oval).u);
        chords = (int)clamp(ceil(curve->turn * greater(sqrt(radius / (8 * sag)), 2 / PI)), 1, MOST_CHORDS);
    }
    vec2_list points = {0};
    for (int i = 0; i <= chords; i++)
        PUSH(memory, points, curve_point(curve, (double)i / chords));
    return points;
}

flat_curve curve_part(arena *memory, const flat_curve *curve, double first, double last)
{
    if (is_arc(curve))
        return arc_of(curve->kind, curve->oval, curve->start + first * curve->turn, (last - first) * curve->turn);
    if (curve->kind == FLAT_LINE)
        return curve_line(curve_point(curve, first), curve_point(curve, last));
    vec2_list points = {0};
    int chords = chord_count(curve);
    PUSH(memory, points, curve_point(curve, first));
    for (int i = (int)(first * chords) + 1; i < last * chords; i++)
        PUSH(memory, points, curve->points.at[i]);
    PUSH(memory, points, curve_point(curve, last));
    return curve_free(points);
}

/* An affine map's matrix may be scaled as a whole, as that of an inverse is. */
static vec2 mapped_step(homography map, vec2 step)
{
    step = v2_scale(step, 1 / map.rows[2][2]);
    return (vec2){map.rows[0][0] * step.x + map.rows[0][1] * step.y, map.rows[1][0] * step.x + map.rows[1][1] * step.y};
}

flat_curve curve_mapped(arena *memory, const flat_curve *curve, homography map)
{
    if (curve->kind == FLAT_LINE)
        return curve_line(homography_apply(map, curve->from), homography_apply(map, curve->to));
    if (is_arc(curve)) {
        ellipse oval = {homography_apply(map, curve->oval.centre), mapped_step(map, curve->oval.u),
                        mapped_step(map, curve->oval.v)};
        return curve_ellipse(oval, curve->start, curve->turn);
    }
    vec2_list points = curve->points;
    DETACH(memory, points);
    EACH (vec2, point, points)
        *point = homography_apply(map, *point);
    return curve_free(points);
}
