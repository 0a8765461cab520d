#include "recon/sweeps/carriers.h"

#include "models/base/ranking.h"
#include "recon/sweeps/edges.h"

/* A stroke is cut into lines and arcs twice: allowing its ink to stray by each of these shares of the reach. */
static const double STRAYING[] = {0.2, 0.55};
/* What each piece costs, beside its length times the square of its straying over that allowed. */
static const double LINE_COST = 0.03, ARC_COST = 0.055;
/* A line follows an axis within this angle for each figure unit of reach, and this share of the reach over its length.
 */
static const double SKEW_OF_REACH = 260 * DEGREE, END_REACHES = 0.4, GREATEST_SKEW = 18 * DEGREE;
/* Ink runs along an arc to within this mean sine, and this much more for each figure unit of reach. */
static const double ARC_SKEW = 0.08, ARC_SKEW_OF_REACH = 3;
/* The ends of a loop are within this share of its length of each other. */
static const double LOOP_GAP = 0.25;
static const double SHORTEST_PIECE = 0.012, GREATEST_RADIUS = 1.2, FURTHEST = 3;
/* The sine of the least angle at which a plane is seen. */
static const double LEAST_TILT = 0.13;
/* A stroke is cut at no more than this many places, and no more than this many carriers are kept. */
enum { MOST_CUTS = 60, MOST_PIECES = 240, MOST_CARRIERS = 56 };

/* Sums over points, with z = x^2 + y^2, weighted so that distances in the plane count as they do in the picture. */
enum { SUM_1, SUM_X, SUM_Y, SUM_Z, SUM_XX, SUM_XY, SUM_YY, SUM_XZ, SUM_YZ, SUM_ZZ, SUM_LENGTH, SUMS };
typedef struct {
    double of[SUMS];
} moments;

typedef struct {
    moments sums;
    ink_carrier fit;
    vec2 ends[2];
    double straying;
} piece;

typedef struct {
    arena *memory;
    const camera *view;
    int axis;
    double reach;
    LIST(piece) pieces;
} cutter;

bool plane_is_seen(const camera *view, int axis)
{
    return fabs(camera_towards_eye(view, (vec2){0, 0}).at[axis]) > LEAST_TILT;
}

vec2 plane_point(const camera *view, int axis, vec2 at, double level)
{
    return point_across(axis, camera_unproject(view, at, (plane){v3_axis(axis), level}));
}

static moments sums_with(moments sums, const moments *more, double sign)
{
    for (int i = 0; i < SUMS; i++)
        sums.of[i] += sign * more->of[i];
    return sums;
}

static moments sums_of_point(const cutter *work, const traced_point *ink, vec2 at)
{
    vec3 point = point_on_level(work->axis, at, 0);
    if (!(v2_length(at) < FURTHEST) || 1 + v3_dot(work->view->taper, point) <= 0)
        return (moments){{0}};
    vec2 u = camera_slope(work->view, point, v3_axis(axis_after(work->axis, 1)));
    vec2 v = camera_slope(work->view, point, v3_axis(axis_after(work->axis, 2)));
    double length = ink->length * ink->chance, z = v2_dot(at, at);
    double weight = length * (square(v2_cross(u, ink->along)) + square(v2_cross(v, ink->along)));
    moments own = {{1, at.x, at.y, z, at.x * at.x, at.x * at.y, at.y * at.y, at.x * z, at.y * z, z * z, 0}};
    own = sums_with((moments){{0}}, &own, weight);
    own.of[SUM_LENGTH] = length;
    return own;
}

static vec2 mean_of(const moments *sums)
{
    return (vec2){sums->of[SUM_X] / sums->of[SUM_1], sums->of[SUM_Y] / sums->of[SUM_1]};
}

/* The sum of length times squared distance. */
static double misfit(const moments *sums, const ink_carrier *own)
{
    const double *s = sums->of;
    vec2 factors = own->is_circle ? v2_scale(own->line.origin, -2) : v2_left(own->line.along);
    double a = factors.x, b = factors.y, z = own->is_circle;
    double c = own->is_circle ? v2_dot(own->line.origin, own->line.origin) - square(own->radius)
                              : -v2_dot(factors, own->line.origin);
    double total = z * (s[SUM_ZZ] + 2 * (a * s[SUM_XZ] + b * s[SUM_YZ] + c * s[SUM_Z])) + a * a * s[SUM_XX] +
                   b * b * s[SUM_YY] + c * c * s[SUM_1] + 2 * (a * b * s[SUM_XY] + c * (a * s[SUM_X] + b * s[SUM_Y]));
    return greater(total, 0) / (own->is_circle ? 4 * square(own->radius) : 1);
}

/* False if no circle suits. */
static bool fit_carrier(const moments *sums, bool is_circle, ink_carrier *own)
{
    const double *s = sums->of;
    if (!(s[SUM_1] > 0))
        return false;
    vec2 mean = mean_of(sums);
    double xx = s[SUM_XX] - mean.x * s[SUM_X], xy = s[SUM_XY] - mean.x * s[SUM_Y], yy = s[SUM_YY] - mean.y * s[SUM_Y];
    *own = (ink_carrier){is_circle, {mean, {1, 0}}, .keeps = KEEPS_NEITHER, .inked = s[SUM_LENGTH]};
    if (!is_circle) {
        double spread = sqrt(square(xx - yy) + 4 * square(xy));
        vec2 along = xx > yy ? (vec2){xx - yy + spread, 2 * xy} : (vec2){2 * xy, yy - xx + spread};
        own->line.along = spread > 0 ? v2_unit(along) : own->line.along;
        return true;
    }
    double xz = s[SUM_XZ] - mean.x * s[SUM_Z], yz = s[SUM_YZ] - mean.y * s[SUM_Z], twice = 2 * (xx * yy - xy * xy);
    vec2 centre = {(xz * yy - yz * xy) / twice, (yz * xx - xz * xy) / twice};
    own->line.origin = centre;
    own->radius = sqrt(s[SUM_Z] / s[SUM_1] - 2 * v2_dot(centre, mean) + v2_dot(centre, centre));
    return own->radius < GREATEST_RADIUS && own->radius > TRACED_SPACING;
}

static double misfit_of_best(const moments *sums, bool is_circle)
{
    ink_carrier own;
    return fit_carrier(sums, is_circle, &own) ? misfit(sums, &own) : is_circle ? INFINITY : 0;
}

static int axis_kept(const cutter *work, const piece *own)
{
    vec3 middle = point_on_level(work->axis, own->fit.line.origin, 0);
    vec2 drawn = camera_slope(work->view, middle, point_on_level(work->axis, own->fit.line.along, 0));
    double least = lesser(work->reach * (SKEW_OF_REACH + END_REACHES / own->fit.inked), GREATEST_SKEW);
    int kept = KEEPS_NEITHER;
    for (int which = CORNER_U; which <= CORNER_V; which++) {
        double skew = v2_skew(drawn, camera_slope(work->view, middle, v3_axis(axis_after(work->axis, 2 - which))));
        kept = skew < least ? which : kept;
        least = lesser(skew, least);
    }
    return kept;
}

static void add_piece(cutter *work, piece own, bool is_circle)
{
    if (own.sums.of[SUM_LENGTH] < SHORTEST_PIECE || !fit_carrier(&own.sums, is_circle, &own.fit))
        return;
    own.fit.keeps = is_circle ? KEEPS_NEITHER : axis_kept(work, &own);
    PUSH(work->memory, work->pieces, own);
}

/* The cheapest way to reach one cut. */
typedef struct {
    double cost;
    int from;
    bool is_circle;
} route;

static void improve(route *best, route other)
{
    *best = other.cost < best->cost ? other : *best;
}

/* An arc may pass near the points of a corner or a zigzag, but does not run as they do. */
static bool runs_along_arc(const cutter *work, traced_stroke ink, const moments *sums)
{
    ink_carrier arc;
    double astray = 0;
    if (!fit_carrier(sums, true, &arc))
        return false;
    EACH (traced_point, point, ink) {
        vec2 at = plane_point(work->view, work->axis, point->at, 0), heading = v2_left(v2_sub(at, arc.line.origin));
        vec2 drawn =
            camera_slope(work->view, point_on_level(work->axis, at, 0), point_on_level(work->axis, heading, 0));
        astray += square(v2_cross(v2_unit(drawn), point->along)) / ink.count;
    }
    return sqrt(astray) < ARC_SKEW + ARC_SKEW_OF_REACH * work->reach;
}

/* By dynamic programming. `sums` run from the stroke's start to each cut, and `places` are where the cuts are. */
static void cut_stroke(cutter *work, traced_stroke stroke, const moments *sums, const vec2 *places, int cuts)
{
    route best[COUNT_OF(STRAYING)][MOST_CUTS + 1] = {0};
    for (int end = 1; end <= cuts; end++) {
        for (int way = 0; way < COUNT_OF(STRAYING); way++)
            best[way][end].cost = INFINITY;
        for (int first = 0; first < end; first++) {
            moments own = sums_with(sums[end], &sums[first], -1);
            double line = misfit_of_best(&own, false), arc = end - first > 2 ? misfit_of_best(&own, true) : INFINITY;
            for (int way = 0; way < COUNT_OF(STRAYING); way++) {
                double before = best[way][first].cost, allowed = square(STRAYING[way] * work->reach);
                improve(&best[way][end], (route){before + LINE_COST + line / allowed, first, false});
                improve(&best[way][end], (route){before + ARC_COST + arc / allowed, first, true});
            }
        }
    }
    for (int way = 0; way < COUNT_OF(STRAYING); way++)
        for (int end = cuts; end > 0; end = best[way][end].from) {
            route last = best[way][end];
            piece own = {sums_with(sums[end], &sums[last.from], -1), .ends = {places[last.from], places[end]},
                         .straying = STRAYING[way] * work->reach};
            int first = last.from * stroke.count / cuts;
            traced_stroke ink = {stroke.at + first, end * stroke.count / cuts - first, 0};
            bool is_arc = last.is_circle && runs_along_arc(work, ink, &own.sums);
            if (!way || is_arc)
                add_piece(work, own, is_arc || (last.is_circle && !way));
        }
}

static void add_stroke(cutter *work, traced_stroke stroke)
{
    moments sums[MOST_CUTS + 1] = {0};
    vec2 places[MOST_CUTS + 1] = {0};
    int cuts = stroke.count < MOST_CUTS ? stroke.count : MOST_CUTS;
    for (int cut = 0; cut < cuts; cut++) {
        sums[cut + 1] = sums[cut];
        for (int i = cut * stroke.count / cuts; i < (cut + 1) * stroke.count / cuts; i++) {
            places[cut + 1] = plane_point(work->view, work->axis, stroke.at[i].at, 0);
            places[0] = i ? places[0] : places[1];
            moments own = sums_of_point(work, &stroke.at[i], places[cut + 1]);
            sums[cut + 1] = sums_with(sums[cut + 1], &own, 1);
        }
    }
    cut_stroke(work, stroke, sums, places, cuts);
    /* A loop may be meant for a circle, however lopsided it is. */
    if (cuts && v2_distance(stroke.at[0].at, stroke.at[stroke.count - 1].at) < LOOP_GAP * sums[cuts].of[SUM_LENGTH])
        add_piece(work, (piece){sums[cuts], .ends = {places[0], places[cuts]}, .straying = work->reach / 4}, true);
}

static bool lies_on(const piece *own, const ink_carrier *carrier, double straying)
{
    double alone = misfit(&own->sums, &own->fit);
    return misfit(&own->sums, carrier) < alone + own->sums.of[SUM_LENGTH] * square(straying);
}

/* Any two short lines lie near some one line, so those that follow an axis must also be level with each other. */
static bool may_join(const piece *seed, const piece *other)
{
    if (seed->fit.is_circle)
        return true;
    vec2 apart = v2_sub(mean_of(&other->sums), mean_of(&seed->sums));
    if (other->fit.is_circle || other->fit.keeps != seed->fit.keeps)
        return false;
    if (seed->fit.keeps == KEEPS_NEITHER)
        return v2_length(apart) < 3 * (seed->fit.inked + other->fit.inked);
    double scale = sqrt(seed->sums.of[SUM_1] / seed->sums.of[SUM_LENGTH]);
    return scale * fabs(seed->fit.keeps == CORNER_U ? apart.x : apart.y) < 2 * seed->straying;
}

static bool absorb(piece *seed, const piece *other)
{
    moments both = sums_with(seed->sums, &other->sums, 1);
    ink_carrier joint;
    if (!may_join(seed, other) || !fit_carrier(&both, seed->fit.is_circle, &joint) ||
        !lies_on(seed, &joint, seed->straying) || !lies_on(other, &joint, seed->straying))
        return false;
    vec2 ends[] = {seed->ends[0], seed->ends[1], other->ends[0], other->ends[1]};
    for (int i = 0; i < COUNT_OF(ends); i++) {
        seed->ends[0] =
            !i || ray_position(joint.line, ends[i]) < ray_position(joint.line, seed->ends[0]) ? ends[i] : seed->ends[0];
        seed->ends[1] =
            !i || ray_position(joint.line, ends[i]) > ray_position(joint.line, seed->ends[1]) ? ends[i] : seed->ends[1];
    }
    joint.keeps = seed->fit.keeps;
    seed->sums = both;
    seed->fit = joint;
    return true;
}

static bool is_known(const cutter *work, ink_carriers kept, const ink_carrier *own)
{
    EACH (ink_carrier, other, kept)
        if (own->is_circle && other->is_circle &&
            v2_distance(own->line.origin, other->line.origin) + fabs(own->radius - other->radius) < work->reach / 2)
            return true;
    return false;
}

static ink_carriers join_pieces(cutter *work)
{
    ranking order = {0};
    for (int i = 0; i < work->pieces.count; i++)
        PUSH(work->memory, order, (rank){-work->pieces.at[i].fit.inked, i});
    ranking_sort(order);
    order.count = order.count < MOST_PIECES ? order.count : MOST_PIECES;
    bool *is_taken = NEW(work->memory, bool, work->pieces.count);
    ink_carriers kept = {0};
    for (int i = 0; i < order.count && kept.count < MOST_CARRIERS; i++) {
        if (is_taken[order.at[i].index])
            continue;
        piece seed = work->pieces.at[order.at[i].index];
        for (int k = i + 1; k < order.count; k++) {
            const piece *other = &work->pieces.at[order.at[k].index];
            bool is_open = other->fit.is_circle ? other->straying == seed.straying : seed.fit.is_circle;
            if ((is_open || (!other->fit.is_circle && !is_taken[order.at[k].index])) && absorb(&seed, other))
                is_taken[order.at[k].index] |= other->fit.is_circle == seed.fit.is_circle;
        }
        double first = ray_position(seed.fit.line, seed.ends[0]), last = ray_position(seed.fit.line, seed.ends[1]);
        seed.fit.straying = sqrt(misfit(&seed.sums, &seed.fit) / seed.fit.inked);
        seed.fit.low = lesser(first, last);
        seed.fit.high = greater(first, last);
        if (!is_known(work, kept, &seed.fit) && seed.fit.high - seed.fit.low < FURTHEST)
            PUSH(work->memory, kept, seed.fit);
    }
    return kept;
}

ink_carriers carriers_of_ink(arena *memory, const traced_strokes *traced, const camera *view, int axis, double reach)
{
    cutter work = {memory, view, axis, reach, {0}};
    EACH (traced_stroke, stroke, traced->strokes)
        add_stroke(&work, *stroke);
    return join_pieces(&work);
}
