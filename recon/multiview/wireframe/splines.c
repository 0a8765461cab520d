#include "recon/multiview/wireframe/splines.h"

#include "models/base/ranking.h"
#include "recon/multiview/wireframe/chords.h"
#include "recon/multiview/wireframe/conic.h"

enum { PROBES = 9 };
/* A chord stands for at most this many others, and a curve that is thinned keeps this many points. */
enum { MOST_THINNED = 16, FEWEST_THINNED = 9 };
/* In reaches: how far thinning may move a curve, and how far one may lie off a chord. */
static const double THINNING = 0.05, ROUNDING = 0.1;
/* Chords on either side of a smooth joint turn by less than this. */
static const double SMOOTH_JOINT = 12 * DEGREE;

static double bow_of(vec2_list points, segment chord)
{
    double bow = 0;
    EACH (vec2, point, points)
        bow = greater(bow, segment_distance(chord, *point));
    return bow;
}

/* Leaves out points for as long as a chord stays close to them. */
static flat_curve thinned(arena *memory, vec2_list points, double sag)
{
    vec2_list kept = {0};
    PUSH(memory, kept, points.at[0]);
    for (int start = 0, end = 2; end < points.count; end++)
        if (end - start > MOST_THINNED || bow_of((vec2_list){points.at + start, end - start + 1, 0},
                                                 (segment){points.at[start], points.at[end]}) > sag) {
            start = end - 1;
            PUSH(memory, kept, points.at[start]);
        }
    PUSH(memory, kept, points.at[points.count - 1]);
    return curve_free(kept.count >= FEWEST_THINNED ? kept : points);
}

static bool lies_on(const flat_curve *curve, const flat_curve *other, double reach)
{
    if (!box2_near(curve_box(curve), curve_box(other), reach))
        return false;
    for (int i = 0; i < PROBES; i++)
        if (!(curve_distance(other, curve_point(curve, i / (PROBES - 1.0))) < reach))
            return false;
    return true;
}

static flat_curve reversed(arena *memory, const flat_curve *curve)
{
    vec2_list points = {0};
    for (int i = curve->points.count - 1; i >= 0; i--)
        PUSH(memory, points, curve->points.at[i]);
    return curve_free(points);
}

/* Carries `curve` on beyond its end along another that passes there. False if there is none. */
static bool carry_on(arena *memory, flat_curve *curve, flat_curves *others, double reach)
{
    EACH (flat_curve, other, *others) {
        double share = curve_share(other, curve->to);
        vec2 heading = curve_heading(curve, 1), theirs = curve_heading(other, share);
        bool forwards = v2_dot(heading, theirs) > 0;
        if (v2_distance(curve_point(other, share), curve->to) >= reach || v2_skew(heading, theirs) > SMOOTH_JOINT)
            continue;
        flat_curve rest = curve_part(memory, other, forwards ? share : 0, forwards ? 1 : share);
        flat_curve overlap = curve_part(memory, other, forwards ? 0 : share, forwards ? share : 1);
        if (!lies_on(&overlap, curve, reach))
            continue;
        rest = forwards ? rest : reversed(memory, &rest);
        vec2_list points = curve->points;
        DETACH(memory, points);
        bool adds = curve_length(&rest) >= reach;
        for (int i = 1; i < rest.points.count && adds; i++)
            PUSH(memory, points, rest.points.at[i]);
        *curve = curve_free(points);
        *other = others->at[--others->count];
        return true;
    }
    return false;
}

static vec2 furthest_from(vec2_list points, vec2 start)
{
    vec2 furthest = start;
    EACH (vec2, point, points)
        furthest = v2_distance(*point, start) > v2_distance(furthest, start) ? *point : furthest;
    return furthest;
}

/* A flat curve that is seen edge-on may run to and fro along its line. */
static flat_curve simplest(const flat_curve *curve, double reach)
{
    segment chord = {.from = furthest_from(curve->points, curve->from)};
    chord.to = furthest_from(curve->points, chord.from);
    if (bow_of(curve->points, chord) < reach)
        return curve_line(chord.from, chord.to);
    conic shape = conic_fit(curve->points, reach);
    if (shape.kind != CONIC_CIRCLE && shape.kind != CONIC_ELLIPSE)
        return *curve;
    ellipse oval = {shape.centre, v2_scale(shape.axis, shape.a), v2_scale(v2_left(shape.axis), shape.b)};
    double start = v2_angle(ellipse_unmapped(oval, v2_sub(curve->from, oval.centre))), angle = start;
    double low = start, high = start;
    EACH (vec2, point, curve->points) {
        angle += remainder(v2_angle(ellipse_unmapped(oval, v2_sub(*point, oval.centre))) - angle, 2 * PI);
        low = lesser(low, angle);
        high = greater(high, angle);
    }
    return curve_ellipse(oval, low, high - low);
}

view_lines splines_simplify(arena *memory, view_lines lines, double reach)
{
    lines = chords_join(memory, lines, reach);
    view_lines simple = {0};
    ranking order = {0};
    for (int i = 0; i < lines.count; i++)
        if (lines.at[i].shape.kind == FLAT_FREE)
            PUSH(memory, order, (rank){-curve_length(&lines.at[i].shape), i});
        else
            PUSH(memory, simple, lines.at[i]);
    ranking_sort(order);
    flat_curves distinct = {0};
    EACH (rank, next, order) {
        flat_curve curve = thinned(memory, chords_rounded(memory, lines.at[next->index].shape.points, ROUNDING * reach),
                                   THINNING * reach);
        bool known = false;
        EACH (flat_curve, longer, distinct)
            known = known || lies_on(&curve, longer, reach);
        if (!known)
            PUSH(memory, distinct, curve);
    }
    while (distinct.count) {
        flat_curve curve = distinct.at[--distinct.count];
        for (int end = 0; end < 2; end++, curve = reversed(memory, &curve))
            while (carry_on(memory, &curve, &distinct, reach))
                continue;
        PUSH(memory, simple, (view_line){simplest(&curve, reach), false});
    }
    return simple;
}
