#include "vision/graph/follow_strokes.h"

#include "models/base/ranking.h"
#include "models/geometry/nearby.h"
#include "vision/graph/edge_ink.h"
#include "vision/graph/straight_pieces.h"

/* In pens, and in figure units beyond those: the longest junction that a stroke is followed through, and the longest
 * gap of bare paper. */
static const double JUNCTION_PENS = 5, JUNCTION_LENGTH = 0.03, GAP_PENS = 2, GAP_LENGTH = 0.018;
/* A stroke bends by less than this across either, and steps aside by less than this many pens and this length. */
static const double SHARPEST_BEND = 40 * DEGREE, ASIDE_PENS = 0.9, ASIDE_LENGTH = 0.003;
/* A centre line is split where it bends by this much. Joining it there again costs this, beside other links. */
static const double LEAST_BEND = 24 * DEGREE, REJOINING_COST = 1.3;
/* A direction is measured over this many pens to either side, and at least one point. */
static const double HEADING_PENS = 1.5;
/* The model of roles is surer than it should be on drawings unlike those that it learned from. So its chances are taken
 * by their square roots, and none as less than this. */
static const double LEAST_CHANCE = 0.05;
/* A stroke that is shorter than this many pens may be a blemish of a junction, and counts for less. */
static const double SPECK_PENS = 3;

/* Roughness is measured between points this many apart, and is less than this along curves that a hand did not draw. */
enum { ROUGH_STRIDE = 4 };
static const double RULED_ROUGHNESS = 0.0013;

/* Piece i has the ends 2 i and 2 i + 1. */
typedef struct {
    arena *memory;
    const figure *sketch;
    double pen;
    following how;
    LIST(traced_stroke) pieces;
    int_list bends; /* the pieces that were split from the one before */
    int *partners;  /* of each end, or -1 */
    bool *is_taken;
} follower;

static void set_headings(const follower *work, traced_stroke stroke)
{
    int reach = (int)greater(1, HEADING_PENS * work->pen / work->how.spacing);
    for (int i = 0; i < stroke.count; i++) {
        vec2 before = stroke.at[i > reach ? i - reach : 0].at;
        stroke.at[i].along =
            v2_unit(v2_sub(stroke.at[i + reach < stroke.count ? i + reach : stroke.count - 1].at, before));
    }
}

/* Each point is the mean of a stretch of the run. */
static traced_stroke resampled(const follower *work, centre_run run, const role_chances *roles,
                               const centre_lines *centres)
{
    double length = centres->spacing;
    for (int i = 1; i < run.count; i++)
        length += v2_distance(run.at[i - 1].at, run.at[i].at);
    int count = (int)clamp(round(length / work->how.spacing), 2, run.count);
    traced_stroke piece = {0};
    for (int k = 0; k < count; k++) {
        int first = k * run.count / count, end = (k + 1) * run.count / count;
        traced_point point = {.length = length / count};
        double hidden = 0;
        for (int i = first; i < end; i++) {
            point.at = v2_step(point.at, run.at[i].at, 1.0 / (end - first));
            point.slack += greater(run.at[i].width - centres->pen, 0) / (2 * (end - first));
            point.chance += (roles[i].of[INK_EDGE] + roles[i].of[INK_HIDDEN]) / (double)(end - first);
            hidden += roles[i].of[INK_HIDDEN] / (double)(end - first);
        }
        point.is_dashed = hidden > point.chance / 2;
        point.chance = greater(LEAST_CHANCE, sqrt(point.chance));
        PUSH(work->memory, piece, point);
    }
    return piece;
}

static double bend_at(traced_stroke run, int index, int arm)
{
    if (index < arm || index + arm >= run.count)
        return 0;
    vec2 at = run.at[index].at;
    return v2_turn(v2_sub(at, run.at[index - arm].at), v2_sub(run.at[index + arm].at, at));
}

static void add_split_piece(follower *work, traced_stroke run, int first, int end)
{
    traced_stroke piece = {run.at + first, end - first, 0};
    set_headings(work, piece);
    if (first)
        PUSH(work->memory, work->bends, work->pieces.count);
    PUSH(work->memory, work->pieces, piece);
}

/* Where lines cross, a centre line may turn off along the other one. So it is split at each bend, and the parts are
 * joined again only if neither goes on better elsewhere. */
static void add_run(follower *work, traced_stroke run)
{
    if (!run.at)
        return;
    int arm = 1 + (int)greater(2, HEADING_PENS * work->pen / work->how.spacing), first = 0;
    for (int i = arm; i + arm < run.count; i++) {
        double bend = bend_at(run, i, arm);
        bool is_sharpest = bend > LEAST_BEND && i - first >= arm && bend_at(run, i, 1) > LEAST_BEND / 3;
        for (int k = -arm; k <= arm && is_sharpest; k++)
            is_sharpest = bend_at(run, i + k, arm) <= bend;
        if (is_sharpest) {
            add_split_piece(work, run, first, i);
            first = i;
        }
    }
    add_split_piece(work, run, first, run.count);
}

static ray exit_of(const follower *work, int end)
{
    traced_stroke piece = work->pieces.at[end / 2];
    int inner = piece.count > 3; /* the last point is bent by the junction */
    return end % 2 ? (ray){piece.at[piece.count - 1].at, piece.at[piece.count - 1 - inner].along}
                   : (ray){piece.at[0].at, v2_scale(piece.at[inner].along, -1)};
}

static bool is_inked_between(const follower *work, vec2 from, vec2 to)
{
    int steps = 2 + (int)(2 * v2_distance(from, to) / work->pen);
    for (int i = 1; i < steps; i++)
        if (!figure_has_ink(work->sketch, v2_mix(from, to, (double)i / steps)))
            return false;
    return true;
}

/* Infinite if one stroke does not go on as the other. An arc meets its chord at the same angle at both ends. */
static double link_cost(const follower *work, int end, int other)
{
    ray out = exit_of(work, end), in = exit_of(work, other);
    vec2 gap = v2_sub(in.origin, out.origin), mean = v2_unit(v2_sub(out.along, in.along));
    double bend = PI - v2_turn(out.along, in.along), aside = fabs(v2_cross(mean, gap));
    double widest = ASIDE_PENS * work->pen + ASIDE_LENGTH, length = v2_length(gap);
    if (bend > SHARPEST_BEND || aside > widest || v2_dot(mean, gap) < -work->pen)
        return INFINITY;
    if (length > GAP_PENS * work->pen + work->how.gap && !is_inked_between(work, out.origin, in.origin))
        return INFINITY;
    return bend / SHARPEST_BEND + aside / widest + length / (JUNCTION_PENS * work->pen + JUNCTION_LENGTH);
}

static void link_ends(follower *work)
{
    int count = 2 * work->pieces.count;
    vec2_list ends = {0};
    for (int end = 0; end < count; end++) {
        PUSH(work->memory, ends, exit_of(work, end).origin);
        work->partners[end] = -1;
    }
    nearby index = nearby_create(work->memory, ends);
    ranking links = {0};
    int_list pairs = {0};
    for (int end = 0; end < count; end++) {
        int_list near = nearby_around(&index, ends.at[end], JUNCTION_PENS * work->pen + JUNCTION_LENGTH);
        EACH (int, other, near) {
            double cost = *other / 2 > end / 2 ? link_cost(work, end, *other) : INFINITY;
            if (!isfinite(cost))
                continue;
            PUSH(work->memory, links, (rank){cost, pairs.count});
            PUSH(work->memory, pairs, end);
            PUSH(work->memory, pairs, *other);
        }
    }
    EACH (int, piece, work->bends) {
        PUSH(work->memory, links, (rank){REJOINING_COST, pairs.count});
        PUSH(work->memory, pairs, 2 * *piece - 1);
        PUSH(work->memory, pairs, 2 * *piece);
    }
    ranking_sort(links);
    EACH (rank, link, links) {
        int end = pairs.at[link->index], other = pairs.at[link->index + 1];
        if (work->partners[end] < 0 && work->partners[other] < 0) {
            work->partners[end] = other;
            work->partners[other] = end;
        }
    }
}

static void add_bridge(const follower *work, traced_stroke *stroke, vec2 from, vec2 to)
{
    int steps = (int)round(v2_distance(from, to) / work->how.spacing);
    bool is_dashed = stroke->count && stroke->at[stroke->count - 1].is_dashed;
    for (int i = 1; i < steps; i++)
        PUSH(work->memory, *stroke,
             (traced_point){v2_mix(from, to, (double)i / steps), v2_unit(v2_sub(to, from)),
                            v2_distance(from, to) / steps, .slack = work->pen / 2, .is_dashed = is_dashed});
}

/* Where a free end would get to if it went straight on into the junction that stopped it. */
static vec2 end_in_ink(const follower *work, int end)
{
    ray out = exit_of(work, end);
    double run = 0, longest = JUNCTION_PENS * work->pen + JUNCTION_LENGTH;
    while (run < longest && figure_has_ink(work->sketch, v2_step(out.origin, out.along, run + work->pen / 2)))
        run += work->pen / 2;
    return v2_step(out.origin, out.along, run);
}

static void add_piece(const follower *work, traced_stroke *stroke, int entry)
{
    traced_stroke piece = work->pieces.at[entry / 2];
    for (int i = 0; i < piece.count; i++) {
        traced_point point = piece.at[entry % 2 ? piece.count - 1 - i : i];
        point.along = v2_scale(point.along, entry % 2 ? -1 : 1);
        PUSH(work->memory, *stroke, point);
    }
}

static double inked_length(traced_stroke stroke)
{
    double length = 0;
    EACH (traced_point, point, stroke)
        length += point->chance > 0 ? point->length : 0;
    return length;
}

/* Follows the links from the end by which a piece is entered. */
static traced_stroke stroke_from(follower *work, int entry)
{
    traced_stroke stroke = {0};
    add_bridge(work, &stroke, end_in_ink(work, entry), exit_of(work, entry).origin);
    while (entry >= 0 && !work->is_taken[entry / 2]) {
        work->is_taken[entry / 2] = true;
        add_piece(work, &stroke, entry);
        int next = work->partners[entry ^ 1];
        vec2 from = exit_of(work, entry ^ 1).origin;
        vec2 to = next < 0 ? end_in_ink(work, entry ^ 1) : exit_of(work, next).origin;
        add_bridge(work, &stroke, from, to);
        entry = next;
    }
    double trust = lesser(1, inked_length(stroke) / (SPECK_PENS * work->pen));
    EACH (traced_point, point, stroke)
        point->chance *= square(trust);
    return stroke;
}

/* The usual sixth difference across the strokes, which is next to nothing along any smooth curve. */
static double roughness(const follower *work)
{
    static const double WEIGHTS[] = {1, -6, 15, -20, 15, -6, 1};
    ranking differences = {0};
    EACH (traced_stroke, piece, work->pieces)
        for (int i = 3 * ROUGH_STRIDE + 1; i + 3 * ROUGH_STRIDE + 1 < piece->count; i++) {
            double sum = 0;
            for (int k = 0; k < COUNT_OF(WEIGHTS); k++)
                sum += WEIGHTS[k] * v2_cross(piece->at[i].along, piece->at[i + (k - 3) * ROUGH_STRIDE].at);
            if (piece->at[i].chance > LIKELY_EDGE)
                PUSH(work->memory, differences, (rank){fabs(sum), 0});
        }
    return ranking_quantile(differences, 0.4);
}

static traced_strokes follow_all(follower *work, const centre_lines *centres, role_chances *const *roles)
{
    for (int i = 0; i < centres->runs.count; i++)
        if (centres->runs.at[i].count > 2)
            add_run(work, resampled(work, centres->runs.at[i], roles[i], centres));
    work->partners = NEW(work->memory, int, 2 * work->pieces.count);
    work->is_taken = NEW(work->memory, bool, work->pieces.count);
    link_ends(work);
    traced_strokes traced = {.pen = centres->pen};
    for (int may_loop = 0; may_loop < 2; may_loop++)
        for (int end = 0; end < 2 * work->pieces.count; end++)
            if (!work->is_taken[end / 2] && (may_loop || work->partners[end] < 0))
                PUSH(work->memory, traced.strokes, stroke_from(work, end));
    return traced;
}

traced_strokes strokes_link(arena *memory, const figure *sketch, const centre_lines *centres,
                            role_chances *const *roles, following how)
{
    return follow_all(&(follower){memory, sketch, centres->pen, how, .pieces = {0}}, centres, roles);
}

traced_strokes strokes_follow(arena *memory, const figure *sketch, const centre_lines *centres,
                              role_chances *const *roles)
{
    follower work = {memory, sketch, centres->pen, {TRACED_SPACING, GAP_LENGTH}, .pieces = {0}};
    traced_strokes traced = follow_all(&work, centres, roles);
    edge_ink edges = ink_of_edges(memory, centres, roles);
    traced.is_ruled = pieces_are_ruled(memory, &edges.centres, sketch) || roughness(&work) < RULED_ROUGHNESS;
    traced.set_aside = edges.set_aside;
    return traced;
}
