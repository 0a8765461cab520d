#include "recon/sweeps/lathe_cues.h"

#include "models/base/ranking.h"
#include "recon/sweeps/ink_index.h"

/* Ink is sought within this distance of its mirror image, and within the second of a half ellipse. */
static const double IMAGE_REACH = 0.05, ARC_REACH = 0.03;
/* A stroke and its image are parallel to within this sine. At least this share of the ink has an image. */
static const double IMAGE_SKEW = 0.35, LEAST_MIRRORED = 0.45;
/* A rim crosses the axis within this sine of square. Two crossings this close are of one stroke. */
static const double CROSSING_SKEW = 0.6, SAME_CROSSING = 0.006;
static const double LEAST_RADIUS = 0.025, GREATEST_RADIUS = 0.6, RADIUS_STEP = 1.12, TILT_STEP = 0.12;
/* What a unit length of an arc loses where there is no ink. Its tips are left out by this angle, being often cut short.
 */
static const double BARE_COST = 0.6, TIP = 12 * DEGREE;
/* Axes are counted in this many directions, and at this many distances from the figure's centre up to the last. */
enum { ANGLES = 60, OFFSETS = 21 };
static const double FURTHEST_OFFSET = 0.2;
enum { MOST_VOTERS = 220, PEAKS = 5, MOST_AXES = 2, MOST_ARCS = 14, ARC_PROBES = 12, TILTS = 7 };

static vec2 mirrored(vec2 direction, vec2 normal)
{
    return v2_step(direction, normal, -2 * v2_dot(direction, normal));
}

/* A straight line is its own image about any line across it, which tells nothing. */
static void vote_for_axis(double *votes, const traced_point *first, const traced_point *second)
{
    vec2 apart = v2_sub(second->at, first->at), normal = v2_unit(apart);
    double skew = v2_cross(mirrored(first->along, normal), second->along), across = v2_cross(first->along, normal);
    if (v2_length(apart) < IMAGE_REACH || fabs(skew) > IMAGE_SKEW)
        return;
    int angle = (int)((v2_angle(normal) + PI) * ANGLES / PI + 0.5) % ANGLES;
    double offset = v2_dot(v2_polar(angle * PI / ANGLES), v2_mix(first->at, second->at, 0.5)) / FURTHEST_OFFSET;
    if (fabs(offset) < 1)
        votes[angle * OFFSETS + (int)((offset + 1) * OFFSETS / 2)] +=
            first->chance * second->chance * fabs(across) * v2_length(apart);
}

static double mirrored_share(const ink_index *ink, ray line)
{
    double found = 0, all = 0;
    vec2 normal = v2_left(line.along);
    for (int i = 0; i < ink->points.count; i += 3) {
        const traced_point *own = &ink->points.at[i];
        double remoteness = 1;
        ink_index_nearest(ink, v2_add(line.origin, mirrored(v2_sub(own->at, line.origin), normal)),
                          mirrored(own->along, normal), &remoteness);
        found += own->chance * (1 - remoteness);
        all += own->chance;
    }
    return found / all;
}

/* A compass search. Returns the share of the ink that then has an image. */
static double refine_axis(const ink_index *ink, ray *line)
{
    double best = mirrored_share(ink, *line);
    for (int i = 0; i < 16; i++) {
        double step = ldexp(i % 2 ? 1 : -1, -i / 4 - 1);
        ray other = *line;
        if (i / 2 % 2)
            other.origin = v2_step(line->origin, v2_left(line->along), step * 2 * FURTHEST_OFFSET / OFFSETS);
        else
            other.along = v2_polar(v2_angle(line->along) + step * PI / ANGLES);
        double share = mirrored_share(ink, other);
        *line = share > best ? other : *line;
        best = greater(share, best);
    }
    return best;
}

static ray take_peak(double *votes)
{
    enum { CLEARED = 4 };
    int peak = 0;
    for (int i = 1; i < ANGLES * OFFSETS; i++)
        peak = votes[i] > votes[peak] ? i : peak;
    int angle = peak / OFFSETS;
    for (int i = -CLEARED * OFFSETS; i < (CLEARED + 1) * OFFSETS; i++)
        votes[((angle + ANGLES) * OFFSETS + i) % (ANGLES * OFFSETS)] = 0;
    vec2 normal = v2_polar(angle * PI / ANGLES);
    return (ray){v2_scale(normal, FURTHEST_OFFSET * ((2 * (peak % OFFSETS) + 1.0) / OFFSETS - 1)), v2_left(normal)};
}

static double arc_worth(const ink_index *ink, ray line, rim_arc arc)
{
    double worth = 0, step = (PI - 2 * TIP) / ARC_PROBES;
    vec2 deep = v2_scale(line.along, arc.tilt * arc.radius), wide = v2_scale(v2_left(line.along), arc.radius);
    vec2 centre = v2_sub(v2_step(line.origin, line.along, arc.apex), deep);
    vec2 spoke = v2_polar(TIP + step / 2), swing = v2_polar(step);
    for (int i = 0; i < ARC_PROBES; i++) {
        vec2 slope = v2_step(v2_scale(deep, spoke.x), wide, -spoke.y);
        double remoteness = 1;
        int nearest =
            ink_index_nearest(ink, v2_step(v2_step(centre, wide, spoke.x), deep, spoke.y), v2_unit(slope), &remoteness);
        double chance = nearest < 0 ? 0 : ink->points.at[nearest].chance;
        worth += step * v2_length(slope) * (chance - (chance + BARE_COST) * sqrt(remoteness));
        spoke = v2_step(v2_scale(spoke, swing.x), v2_left(spoke), swing.y);
    }
    return worth;
}

static void try_arc(const ink_index *ink, ray line, rim_arc other, rim_arc *best)
{
    other.worth = arc_worth(ink, line, other);
    *best = other.worth > best->worth && fabs(other.tilt) < 1 ? other : *best;
}

static rim_arc arc_through(const ink_index *ink, ray line, double apex)
{
    rim_arc best = {apex, 0, 0, 0};
    for (int size = 0; LEAST_RADIUS * pow(RADIUS_STEP, size) < GREATEST_RADIUS; size++)
        for (int i = -TILTS; i < TILTS; i++)
            try_arc(ink, line, (rim_arc){apex, LEAST_RADIUS * pow(RADIUS_STEP, size), (i + 0.5) * TILT_STEP, 0}, &best);
    for (int i = 0; i < 16 && best.worth > 0; i++) {
        double step = ldexp(i % 2 ? 1 : -1, -i / 4 - 1);
        rim_arc other = best;
        other.radius *= i / 2 % 2 ? pow(RADIUS_STEP, step) : 1;
        other.tilt += i / 2 % 2 ? 0 : step * TILT_STEP;
        try_arc(ink, line, other, &best);
    }
    return best;
}

static ranking find_crossings(arena *memory, traced_stroke points, ray line)
{
    ranking found = {0};
    EACH (traced_point, point, points)
        if (fabs(ray_offset(line, point->at)) < TRACED_SPACING && point->chance > LIKELY_EDGE / 2 &&
            fabs(v2_dot(point->along, line.along)) < CROSSING_SKEW)
            PUSH(memory, found, (rank){ray_position(line, point->at), 0});
    ranking_sort(found);
    return found;
}

static drawn_axis axis_with_arcs(arena *memory, const ink_index *ink, ray line)
{
    drawn_axis axis = {line, {0}};
    ranking crossings = find_crossings(memory, ink->points, line);
    for (int first = 0, end = 1; first < crossings.count && axis.arcs.count < MOST_ARCS; first = end++) {
        while (end < crossings.count && crossings.at[end].key - crossings.at[end - 1].key < SAME_CROSSING)
            end++;
        rim_arc arc = arc_through(ink, line, (crossings.at[first].key + crossings.at[end - 1].key) / 2);
        if (arc.worth > 0)
            PUSH(memory, axis.arcs, arc);
    }
    return axis;
}

drawn_axes drawn_axes_find(arena *memory, const traced_strokes *traced)
{
    traced_stroke points = traced_points(memory, traced);
    double *votes = NEW(memory, double, ANGLES *OFFSETS);
    int stride = 1 + points.count / MOST_VOTERS;
    for (int first = 0; first < points.count; first += stride)
        for (int second = 0; second < first; second++)
            vote_for_axis(votes, &points.at[first], &points.at[second]);
    ink_index images = ink_index_build(memory, points, IMAGE_REACH), arcs = ink_index_build(memory, points, ARC_REACH);
    ray lines[PEAKS];
    ranking order = {0};
    for (int i = 0; i < PEAKS; i++) {
        lines[i] = take_peak(votes);
        PUSH(memory, order, (rank){-refine_axis(&images, &lines[i]), i});
    }
    ranking_sort(order);
    drawn_axes found = {0};
    for (int i = 0; i < MOST_AXES && -order.at[i].key > LEAST_MIRRORED; i++)
        PUSH(memory, found, axis_with_arcs(memory, &arcs, lines[order.at[i].index]));
    return found;
}
