#include "models/drawing/tidy/curve_fit.h"

#include "models/geometry/lsq.h"

/* In lengths of the chord or the extent. An arc of greater radius cannot be told from a line by double precision. */
static const double LARGEST_RADIUS = 1e5;
/* An arc that rises less than this share of its chord is shallow. */
static const double SHALLOW = 0.25;
/* A share of the worst miss. */
static const double WOBBLE = 0.25;
/* In noises. */
static const double CLOSING_GAP = 2, BACK_STEP = 2;

static const curve_fit NO_FIT = {.miss = INFINITY};

double oval_distance(ellipse oval, vec2 point)
{
    vec2 step = v2_sub(point, oval.centre), round = ellipse_unmapped(oval, step);
    vec2 tangent = v2_unit(v2_step(v2_scale(oval.u, -round.y), oval.v, round.x));
    return v2_length(round) > 0 ? fabs(v2_cross(step, tangent) * (1 - 1 / v2_length(round))) : INFINITY;
}

static curve_fit fit_line(vec2_list points, double noise)
{
    segment chord = {points.at[0], points.at[points.count - 1]};
    curve_fit fit = {.shape = curve_line(chord.from, chord.to)};
    ray line = {chord.from, v2_unit(segment_span(chord))};
    for (int i = 1; i < points.count; i++) {
        if (ray_position(line, points.at[i]) < ray_position(line, points.at[i - 1]) - BACK_STEP * noise)
            return NO_FIT;
        fit.miss = greater(fit.miss, fabs(ray_offset(line, points.at[i])));
    }
    return segment_length(chord) > 0 ? fit : NO_FIT;
}

/* In axes along the chord, a shallow arc is y = a (x² + y²) + b x + c, which stays sound as it flattens. A deep one is
 * x² + y² = a y + b x + c. */
static bool fit_circle(vec2_list points, double extent, ellipse *circle)
{
    enum { TERMS = 3 };
    segment chord = {points.at[0], points.at[points.count - 1]};
    ray axis = {v2_mix(chord.from, chord.to, 0.5), v2_polar(v2_angle(segment_span(chord)))};
    bool is_shallow = true;
    EACH (vec2, point, points)
        is_shallow = is_shallow && fabs(ray_offset(axis, *point)) < SHALLOW * segment_length(chord);
    double normal[TERMS * TERMS] = {0}, k[TERMS] = {0};
    lsq system = {TERMS, normal, k};
    EACH (vec2, point, points) {
        vec2 p = {ray_position(axis, *point) / extent, ray_offset(axis, *point) / extent};
        lsq_add(&system, (lsq_term[]){{0, is_shallow ? v2_dot(p, p) : p.y}, {1, p.x}, {2, 1}}, TERMS,
                is_shallow ? p.y : v2_dot(p, p), 1);
    }
    if (points.count < TERMS || !lsq_solve(&system))
        return false;
    vec2 centre = is_shallow ? (vec2){-k[1] / (2 * k[0]), 1 / (2 * k[0])} : (vec2){k[1] / 2, k[0] / 2};
    double radius = extent * sqrt(v2_dot(centre, centre) + (is_shallow ? -k[2] / k[0] : k[2]));
    circle->centre =
        v2_step(v2_step(axis.origin, axis.along, extent * centre.x), v2_left(axis.along), extent * centre.y);
    circle->u = (vec2){radius, 0};
    circle->v = (vec2){0, radius};
    return radius > 0;
}

static bool fit_oval(arena *memory, vec2_list points, double extent, ellipse *oval)
{
    arena *scratch = arena_child(memory);
    vec2 origin = points.at[0];
    DETACH(scratch, points);
    EACH (vec2, point, points)
        *point = v2_scale(v2_sub(*point, origin), 1 / extent);
    bool is_found = ellipse_fit(points, oval);
    arena_destroy(scratch);
    if (is_found)
        *oval = (ellipse){v2_step(origin, oval->centre, extent), v2_scale(oval->u, extent), v2_scale(oval->v, extent)};
    return is_found;
}

static int count_wobbles(ellipse oval, vec2_list points, double miss)
{
    int wobbles = 0, side = 0;
    EACH (vec2, point, points) {
        if (oval_distance(oval, *point) < WOBBLE * miss)
            continue;
        int own = v2_length(ellipse_unmapped(oval, v2_sub(*point, oval.centre))) > 1 ? 1 : -1;
        wobbles += own == -side;
        side = own;
    }
    return wobbles;
}

static curve_fit arc_along(ellipse oval, vec2_list points, double noise)
{
    curve_fit fit = {0};
    vec2 first = ellipse_unmapped(oval, v2_sub(points.at[0], oval.centre)), last = first;
    double turn = 0, least = 0, most = 0, shorter = lesser(v2_length(oval.u), v2_length(oval.v));
    EACH (vec2, point, points) {
        vec2 next = ellipse_unmapped(oval, v2_sub(*point, oval.centre));
        double step = atan2(v2_cross(last, next), v2_dot(last, next));
        turn += step;
        least = lesser(least, step);
        most = greater(most, step);
        fit.miss = greater(fit.miss, oval_distance(oval, *point));
        last = next;
    }
    bool is_closed = fabs(turn) > PI && v2_distance(points.at[0], points.at[points.count - 1]) <= CLOSING_GAP * noise;
    if (lesser(-least, most) * shorter > BACK_STEP * noise || !isfinite(turn) || turn == 0)
        return NO_FIT;
    fit.wobbles = count_wobbles(oval, points, fit.miss);
    fit.widest_chord = greater(-least, most);
    fit.shape = curve_ellipse(oval, v2_angle(first), is_closed ? 2 * PI : turn);
    return fit;
}

curve_fit fit_curve(arena *memory, flat_kind kind, vec2_list points, double noise)
{
    if (kind == FLAT_LINE)
        return fit_line(points, noise);
    box2 box = box2_around(points.at, points.count);
    double extent = v2_distance(box.low, box.high);
    ellipse oval = {0};
    bool is_found = extent > 0 &&
                    (kind == FLAT_CIRCLE ? fit_circle(points, extent, &oval) : fit_oval(memory, points, extent, &oval));
    return is_found && v2_length(oval.u) < LARGEST_RADIUS * extent ? arc_along(oval, points, noise) : NO_FIT;
}
