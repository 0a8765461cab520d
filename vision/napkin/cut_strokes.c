#include "vision/napkin/cut_strokes.h"

#include "models/geometry/nearby.h"
#include "vision/graph/follow_strokes.h"
#include "vision/primitives/moments.h"

static const following UNBROKEN = {0.003, 0.004}, DASHED = {0.003, 0.024};
/* A run that is longer than this is no dash. */
static const double LONGEST_DASH = 0.055;
/* A stroke changes its role only where that gains this much log-likelihood over a length of 1: on its way,
 * at a junction, and across bare paper. */
static const double ROLE_CHANGE = 0.08, AT_JUNCTION = 0.03, AT_GAP = 0.004, LEAST_CHANCE = 0.02;
/* A hand strays from its aim by this much, this many pens and this share of a stretch; and does so afresh over this
 * length. */
static const double WOBBLE = 0.0003, WOBBLE_PENS = 0.06, WOBBLE_SHARE = 0.003, WOBBLE_LENGTH = 0.012;
/* In squared wobbles. A line costs more as it slants. */
static const double LINE_COST = 7, SLANT_COST = 4.5, ARC_COST = 12;
/* An arc turns by this much at least. One of a smaller radius, with so many pens, is how the pen went round a corner.
 */
static const double LEAST_TURN = 40 * DEGREE, LEAST_RADIUS = 0.003, LEAST_RADIUS_PENS = 1.5;
/* A stroke that turns this far and strays by less than this share of its radius is a whole loop. */
static const double LOOP_TURN = 290 * DEGREE, LOOP_MISS = 0.06;
enum { MOST_CUTS = 250 };

typedef struct {
    arena *memory;
    const napkin_ink *ink;
    vec2_list places;
    LIST(role_chances) chances; /* at each of those */
    nearby index;
    piece_list pieces;
} cutter;

typedef struct {
    vec2 at;
    role_chances chances;
    double change_cost;
} role_point;

typedef LIST(role_point) role_points;

static ink_role likeliest(const role_chances *chances)
{
    ink_role best = INK_EDGE;
    for (ink_role role = INK_EDGE; role < INK_ROLES; role++)
        best = chances->of[role] > chances->of[best] ? role : best;
    return best;
}

static void add_share(role_chances *sum, const role_chances *next, int count)
{
    for (int role = 0; role < INK_ROLES; role++)
        sum->of[role] += next->of[role] / (float)count;
}

static piece piece_of(cutter *work, role_points points, piece_kind kind, ink_role role)
{
    piece own = {kind, role, .turn = 0};
    EACH (role_point, point, points) {
        PUSH(work->memory, own.points, point->at);
        add_share(&own.chances, &point->chances, points.count);
    }
    piece_fit(work->memory, &own);
    return own;
}

/* In squared wobbles, with the kind that costs least. */
static double stretch_cost(const cutter *work, const moments *sums, double length, piece_kind *kind)
{
    double pen = work->ink->traced.centres.pen;
    double weight = UNBROKEN.spacing / WOBBLE_LENGTH / square(WOBBLE + WOBBLE_PENS * pen + WOBBLE_SHARE * length);
    moment_fit straight = moments_line(sums);
    vec2 along = v2_sub(straight.shape.to, straight.shape.from);
    double line = LINE_COST + SLANT_COST * fabs(2 * along.x * along.y) + weight * straight.error, arc = INFINITY;
    if (line > ARC_COST && sums->count > 4) {
        moment_fit circle = moments_circle(sums);
        double radius = curve_radius(&circle.shape);
        if (length > LEAST_TURN * radius && radius > LEAST_RADIUS + LEAST_RADIUS_PENS * pen)
            arc = ARC_COST + weight * circle.error;
    }
    *kind = arc < line ? PIECE_ARC : PIECE_LINE;
    return lesser(arc, line);
}

/* By dynamic programming over where to cut. */
static void add_best_cuts(cutter *work, role_points points, ink_role role)
{
    int count = points.count, stride = 1 + count / MOST_CUTS;
    double *costs = NEW(work->memory, double, count + 1);
    int *starts = NEW(work->memory, int, count + 1);
    piece_kind *kinds = NEW(work->memory, piece_kind, count + 1);
    for (int end = 1; end <= count; end++) {
        moments sums = {.origin = points.at[end - 1].at};
        costs[end] = INFINITY;
        for (int start = end - 1; start >= 0 && (end % stride == 0 || end == count); start--) {
            piece_kind kind = PIECE_LINE;
            moments_add(&sums, points.at[start].at);
            if (sums.count < 2 || !isfinite(costs[start]))
                continue;
            double cost = costs[start] + stretch_cost(work, &sums, sums.count * UNBROKEN.spacing, &kind);
            starts[end] = cost < costs[end] ? start : starts[end];
            kinds[end] = cost < costs[end] ? kind : kinds[end];
            costs[end] = lesser(cost, costs[end]);
        }
    }
    for (int end = count; end > 1; end = starts[end])
        PUSH(work->memory, work->pieces,
             piece_of(work, (role_points){points.at + starts[end], end - starts[end], 0}, kinds[end], role));
}

static void add_stretch(cutter *work, role_points points, ink_role role)
{
    if (role == INK_WRITING || points.count < 2)
        return;
    piece loop = piece_of(work, points, PIECE_LOOP, role);
    if (points.count > 8 && loop.turn > LOOP_TURN && loop.miss < LOOP_MISS * lesser(loop.radii.x, loop.radii.y))
        PUSH(work->memory, work->pieces, loop);
    else
        add_best_cuts(work, points, role);
}

/* Viterbi's method gives each point a role, and each stretch of one role is cut up. */
static void add_stroke(cutter *work, role_points points)
{
    double costs[INK_ROLES] = {0};
    ink_role(*before)[INK_ROLES] = arena_alloc(work->memory, (size_t)points.count, sizeof *before), role = INK_EDGE;
    for (int i = 0; i < points.count; i++) {
        double changed = costs[role] + points.at[i].change_cost;
        ink_role best = role;
        for (ink_role own = INK_EDGE; own < INK_ROLES; own++) {
            before[i][own] = costs[own] <= changed ? own : best;
            costs[own] =
                lesser(costs[own], changed) - UNBROKEN.spacing * log(LEAST_CHANCE + points.at[i].chances.of[own]);
        }
        for (ink_role own = INK_EDGE; own < INK_ROLES; own++)
            role = costs[own] < costs[role] ? own : role;
    }
    for (int i = points.count - 1, end = points.count; i >= 0; role = before[i--][role])
        if (!i || before[i][role] != role) {
            add_stretch(work, (role_points){points.at + i, end - i, 0}, role);
            end = i;
        }
}

/* A point that only carries the stroke across a junction or a gap has even chances. */
static role_points with_roles(cutter *work, traced_stroke stroke)
{
    role_points points = {0};
    EACH (traced_point, point, stroke) {
        role_point next = {.at = point->at,
                           .change_cost = point->chance > 0                               ? ROLE_CHANGE
                                          : figure_has_ink(&work->ink->sketch, point->at) ? AT_JUNCTION
                                                                                          : AT_GAP};
        int_list near = point->chance > 0 ? nearby_around(&work->index, point->at,
                                                          UNBROKEN.spacing / 2 + work->ink->traced.centres.spacing)
                                          : (int_list){0};
        EACH (int, other, near)
            add_share(&next.chances, &work->chances.at[*other], near.count);
        PUSH(work->memory, points, next);
    }
    return points;
}

/* Dashes are followed apart from the rest, and over wider gaps. */
static ink_role manner_of(const napkin_ink *ink, int run)
{
    centre_run points = ink->traced.centres.runs.at[run];
    role_chances mean = {0};
    for (int i = 0; i < points.count; i++)
        add_share(&mean, &ink->roles[run][i], points.count);
    ink_role role = likeliest(&mean);
    bool is_dash = role == INK_HIDDEN && points.count * ink->traced.centres.spacing < LONGEST_DASH;
    return is_dash || role == INK_WRITING ? role : INK_EDGE;
}

static traced_strokes strokes_in_manner(arena *memory, const napkin_ink *ink, ink_role manner)
{
    centre_lines own = {.pen = ink->traced.centres.pen, .spacing = ink->traced.centres.spacing};
    LIST(role_chances *) roles = {0};
    for (int run = 0; run < ink->traced.centres.runs.count; run++)
        if (manner_of(ink, run) == manner) {
            PUSH(memory, own.runs, ink->traced.centres.runs.at[run]);
            PUSH(memory, roles, ink->roles[run]);
        }
    return strokes_link(memory, &ink->sketch, &own, roles.at, manner == INK_HIDDEN ? DASHED : UNBROKEN);
}

piece_list strokes_cut(arena *memory, const napkin_ink *ink)
{
    cutter work = {memory, ink, .pieces = {0}};
    for (int run = 0; run < ink->traced.centres.runs.count; run++)
        for (int i = 0; i < ink->traced.centres.runs.at[run].count; i++) {
            PUSH(memory, work.places, ink->traced.centres.runs.at[run].at[i].at);
            PUSH(memory, work.chances, ink->roles[run][i]);
        }
    work.index = nearby_create(memory, work.places);
    traced_strokes unbroken = strokes_in_manner(memory, ink, INK_EDGE),
                   dashed = strokes_in_manner(memory, ink, INK_HIDDEN);
    EACH (traced_stroke, stroke, unbroken.strokes)
        add_stroke(&work, with_roles(&work, *stroke));
    EACH (traced_stroke, stroke, dashed.strokes)
        add_stretch(&work, with_roles(&work, *stroke), INK_HIDDEN);
    return work.pieces;
}
