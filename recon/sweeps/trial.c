#include "recon/sweeps/trial.h"

#include "models/base/ranking.h"
#include "recon/sweeps/complexity.h"
#include "recon/sweeps/drift.h"
#include "recon/sweeps/lens.h"

/* Strokes that are closer than this many reaches, or this many pens, may be one line that was gone over twice. */
static const double RETRACE_REACHES = 0.4, RETRACE_PENS = 1;
/* What a point costs when another line has the better claim to its partner, and a dash that no edge explains. */
static const double OUTDONE_COST = 0.8, DASH_COST = 0.5;
/* An edge that nobody drew costs this much more than ink that is left over, which a later feature may explain. */
static const double UNDRAWN_COST = 1.2;
/* For a unit of length that has drifted by the reach. */
static const double DRIFT_COST = 0.35;
/* For a unit length of edge on the unseen side, which is to be as plain as it can be. */
static const double UNSEEN_COST = 0.015;
/* For each stretch of ink that is left over, beside its length. */
static const double LEFTOVER_COST = 0.025;
/* And of one that lies on ink which is likelier to be hatching or a dimension. */
static const double BORROWED_COST = 0.35;
/* And of a tangent edge that is left out where others are drawn, or the other way round. */
static const double MIXED_TANGENT_COST = 0.3;
/* And of one that lies behind another, as it would only by chance. */
static const double DOUBLED_COST = 0.15;
/* Wireframes are drawn with their silhouettes or without. */
static const double BARE_SILHOUETTE_COST = 0.25;
/* A unit of complexity costs this length of line, and half a reach. */
static const double PLAIN_COST = 0.011;
/* Any detail can take up some of the hand's errors. So beyond the usual amount, a unit also costs this share of the
 * strain. */
static const double STRAIN_SAVED = 0.15, USUAL_DETAIL = 2;
/* Of a plausible trial: its unpaired line for each length of ink that it explains, and its oddity. */
static const double MOST_UNPAIRED = 0.45, ODDEST = 9;
/* And the length of its edges that lie within its outline, or the sine of the angle at which its cone's base is seen.
 */
static const double LEAST_INSIDE = 0.15, LEAST_CONE_TILT = 0.2;
/* No point of the solid is nearer to the eye than this share of the figure's distance from it. */
static const double NEAREST = 0.3;

workbench workbench_create(arena *memory, const traced_strokes *traced, double reach)
{
    traced_stroke points = {0};
    EACH (traced_stroke, stroke, traced->strokes)
        EACH (traced_point, point, *stroke)
            PUSH(memory, points, *point);
    return (workbench){memory, traced, ink_index_build(memory, points, reach), .body = NEW(memory, casting, 1),
                       .of_ink = NEW(memory, pairing, points.count)};
}

trial trial_copy(arena *memory, const trial *own)
{
    trial copy = *own;
    copy.sweeps = sweeps_copy(memory, own->sweeps);
    return copy;
}

double bench_ink_length(const workbench *bench)
{
    double length = 0;
    EACH (traced_point, point, bench->ink.points)
        length += point->length * point->chance;
    return length;
}

double trial_mean_strain(const workbench *bench, const trial *own)
{
    return own->strain / greater(bench_ink_length(bench) - own->unexplained, EDGE_SPACING);
}

double trial_straying(workbench *bench, const trial *own)
{
    trial again = *own;
    trial_weigh(bench, &again);
    ranking distances = {0};
    for (int i = 0; i < bench->ink.points.count; i++) {
        const traced_point *ink = &bench->ink.points.at[i];
        const edge_point *edge = is_paired(&bench->of_ink[i]) ? &bench->edges.at[bench->of_ink[i].partner] : NULL;
        if (edge && ink->chance > LIKELY_EDGE)
            PUSH(bench->memory, distances,
                 (rank){fabs(v2_cross(edge->along, v2_sub(ink->at, edge->at)) + edge->drift), 0});
    }
    return ranking_quantile(distances, 0.5);
}

/* An outline alone is a flat shape, unless it is a cone's. */
static bool shows_depth(workbench *bench, const trial *own)
{
    trial again = *own;
    trial_weigh(bench, &again);
    vec2_list points = {0};
    double length = 0;
    EACH (edge_point, edge, bench->edges)
        if (edge_is_due(own, edge))
            PUSH(bench->memory, points, edge->at);
    vec2_list hull = convex_hull(bench->memory, points);
    EACH (edge_point, edge, bench->edges)
        length +=
            edge_is_due(own, edge) && polygon_rim_distance(hull, edge->at) > bench->ink.reach / 2 ? edge->length : 0;
    double tilt = fabs(camera_eye(&own->view).towards.at[own->sweeps.at[0].axis]), flanks = 0;
    EACH (edge_point, edge, bench->edges) {
        const sweep *part = &own->sweeps.at[edge->faces[0].sweep];
        bool is_flank = edge->kind == EDGE_SILHOUETTE && part->is_turned && !part->corners.at[edge->faces[0].side].turn;
        flanks += is_flank && !edge->is_hidden ? edge->length : 0;
    }
    return length > LEAST_INSIDE || (flanks > 3 * LEAST_INSIDE && tilt > LEAST_CONE_TILT);
}

bool trial_is_plausible(workbench *bench, const trial *own)
{
    double explained = bench_ink_length(bench) - own->unexplained;
    return own->unexplained + own->undrawn < MOST_UNPAIRED * explained && own->asks.oddity < ODDEST &&
           shows_depth(bench, own);
}

double bench_shortest(const workbench *bench)
{
    return lesser(bench->ink.reach / 4, bench->traced->pen / 2 + 0.001);
}

bool edge_is_due(const trial *own, const edge_point *edge)
{
    return edge->kind != EDGE_TANGENT && (own->is_wireframe || !edge->is_hidden);
}

static void pair_edge(workbench *bench, const trial *own, int index)
{
    const edge_point *edge = &bench->edges.at[index];
    bool needs_dashes = edge->is_hidden && !own->is_wireframe;
    pairing best = {-1, 1, false};
    int_list near = ink_index_near(&bench->ink, edge->at);
    EACH (int, number, near) {
        const traced_point *ink = &bench->ink.points.at[*number];
        if (needs_dashes && !ink->is_dashed)
            continue;
        double remoteness = ink_remoteness(ink, edge->at, edge->along, bench->ink.reach);
        if (remoteness < best.remoteness)
            best = (pairing){*number, remoteness, false};
        if (remoteness < bench->of_ink[*number].remoteness)
            bench->of_ink[*number] = (pairing){index, remoteness, false};
    }
    bench->of_edges.at[index] = best;
}

/* One edge cannot explain two strokes that run side by side, nor one stroke two edges. */
static void mark_outdone(workbench *bench)
{
    double retrace = greater(RETRACE_REACHES * bench->ink.reach, RETRACE_PENS * bench->traced->pen);
    const traced_point *ink = bench->ink.points.at;
    const edge_point *edges = bench->edges.at;
    for (int i = 0; i < bench->ink.points.count; i++) {
        pairing *own = &bench->of_ink[i];
        const traced_point *rival = own->partner < 0 ? &ink[i] : &ink[bench->of_edges.at[own->partner].partner];
        own->is_outdone = rival->chance >= ink[i].chance / 2 &&
                          fabs(v2_cross(ink[i].along, v2_sub(rival->at, ink[i].at))) > retrace + ink[i].slack;
    }
    for (int i = 0; i < bench->edges.count; i++) {
        pairing *own = &bench->of_edges.at[i];
        const edge_point *rival = own->partner < 0 ? &edges[i] : &edges[bench->of_ink[own->partner].partner];
        double slack = own->partner < 0 ? 0 : 2 * ink[own->partner].slack;
        own->is_outdone = fabs(v2_cross(edges[i].along, v2_sub(rival->at, edges[i].at))) > retrace + slack;
    }
}

static void pair_up(workbench *bench, const trial *own)
{
    for (int i = 0; i < bench->ink.points.count; i++)
        bench->of_ink[i] = (pairing){-1, 1, false};
    while (bench->of_edges.count < bench->edges.count)
        PUSH(bench->memory, bench->of_edges, (pairing){0});
    for (int i = 0; i < bench->edges.count; i++)
        pair_edge(bench, own, i);
    mark_outdone(bench);
}

/* For a hand it grows slowly at first, so that following its errors more closely earns little. A ruled line that is off
 * at all is likely another. */
static double strain_of(const workbench *bench, double remoteness)
{
    return bench->traced->is_ruled ? 1.4 * remoteness / (remoteness + 0.4) : remoteness * (0.4 + 0.6 * remoteness);
}

static void add_cost(const workbench *bench, trial *own, const pairing *pair, double length, double *unpaired)
{
    double strain = pair->partner < 0 ? 0 : strain_of(bench, pair->remoteness);
    if (is_paired(pair))
        own->strain += length * strain;
    else
        *unpaired += length * (pair->partner < 0 ? 1 : OUTDONE_COST + (1 - OUTDONE_COST) * strain);
}

/* Going by their boxes, each meets another that adds. */
static bool hang_together(const casting *body)
{
    for (int i = 0; i < body->count && body->count > 1; i++) {
        bool meets = !i;
        for (int k = 0; k < body->count && !meets; k++)
            meets = k != i && body->at[k].own->adds && box3_near(body->at[i].box, body->at[k].box, 1e-9);
        if (!meets)
            return false;
    }
    return true;
}

static bool is_in_range(sweep_range range, const sweep *own)
{
    vec2 centre;
    if (sweep_is_round(own, &centre))
        return range != SWEEPS_FLAT;
    EACH (sweep_corner, corner, own->corners)
        if (corner->turn)
            return range == SWEEPS_ANY;
    return range != SWEEPS_ROUND;
}

static bool can_be_drawn(const workbench *bench, const trial *own)
{
    if (!own->sweeps.count || own->sweeps.count > MOST_SWEEPS || !own->sweeps.at[0].adds)
        return false;
    EACH (sweep, part, own->sweeps)
        if (part->corners.count > MOST_SIDES || !is_in_range(bench->range, part) ||
            !sweep_is_sound(part, bench_shortest(bench)))
            return false;
    box3 box = sweeps_box(own->sweeps);
    double nearest = 1;
    for (int axis = 0; axis < AXES; axis++)
        nearest += lesser(own->view.taper.at[axis] * box.low.at[axis], own->view.taper.at[axis] * box.high.at[axis]);
    return nearest > NEAREST && v3_distance(box.low, box.high) < 1 / NEAREST;
}

/* A short stroke tells of a feature as surely as a long one. Each counts by its chance, and less if it is a speck. */
static double count_leftovers(const workbench *bench)
{
    double count = 0, length = 0;
    const traced_point *ink = bench->ink.points.at;
    for (int i = 0; i <= bench->ink.points.count; i++) {
        bool is_left = i < bench->ink.points.count && !is_paired(&bench->of_ink[i]) && ink[i].chance > LIKELY_EDGE;
        if (length > 0 && (!is_left || v2_dot(ink[i].along, ink[i - 1].along) < 0.5 ||
                           v2_distance(ink[i].at, ink[i - 1].at) > 2 * TRACED_SPACING)) {
            count += square(lesser(1, length / (2 * bench->ink.reach)));
            length = 0;
        }
        length += is_left ? ink[i].length * ink[i].chance : 0;
    }
    return count;
}

static bool is_doubled(const workbench *bench, int index)
{
    const pairing *pair = &bench->of_edges.at[index];
    if (!is_paired(pair) || bench->ink.points.at[pair->partner].slack > bench->traced->pen / 4)
        return false;
    const edge_point *rival = &bench->edges.at[bench->of_ink[pair->partner].partner];
    return v3_distance(rival->point, bench->edges.at[index].point) > 2 * EDGE_SPACING + bench->ink.reach;
}

static double cost_of_complexity(const workbench *bench, const trial *own)
{
    complexity asks = own->asks;
    double beyond_usual = bench->traced->is_ruled ? 0 : greater(asks.detail - USUAL_DETAIL, 0) + asks.oddity;
    return (PLAIN_COST + bench->ink.reach / 2) * (asks.bulk + asks.detail + asks.oddity) +
           STRAIN_SAVED * own->strain * beyond_usual;
}

void trial_weigh(workbench *bench, trial *own)
{
    own->unexplained = own->undrawn = own->strain = 0;
    own->score = INFINITY;
    if (!can_be_drawn(bench, own))
        return;
    casting_prepare(bench->body, own->sweeps);
    if (!hang_together(bench->body))
        return;
    edges_redraw(bench->memory, bench->body, &own->view, &bench->edges);
    pair_up(bench, own);
    if (!bench->traced->is_ruled) {
        edges_drift(bench, own);
        pair_up(bench, own);
        bench->effort -= bench->edges.count / 2;
    }
    bench->effort -= bench->edges.count + bench->ink.points.count / 4;
    for (int i = 0; i < bench->ink.points.count; i++) {
        const traced_point *ink = &bench->ink.points.at[i];
        add_cost(bench, own, &bench->of_ink[i], ink->length * ink->chance * (ink->is_dashed ? DASH_COST : 1),
                 &own->unexplained);
    }
    double left_over = LEFTOVER_COST * count_leftovers(bench), bare = 0, unseen = 0, borrowed = 0, doubled = 0,
           tangents[2] = {0, 0};
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        bool may_be_bare = own->is_wireframe && edge->kind == EDGE_SILHOUETTE;
        own->strain += DRIFT_COST * edge->length * square(edge->drift / bench->ink.reach);
        unseen += edge->kind == EDGE_CREASE && !edge_is_due(own, edge) ? edge->length : 0;
        if (edge->kind == EDGE_TANGENT && (own->is_wireframe || !edge->is_hidden))
            tangents[is_paired(&bench->of_edges.at[i])] += edge->length;
        if (!edge_is_due(own, edge))
            continue;
        const pairing *pair = &bench->of_edges.at[i];
        add_cost(bench, own, pair, edge->length, may_be_bare ? &bare : &own->undrawn);
        doubled += is_doubled(bench, i) ? edge->length : 0;
        double chance = is_paired(pair) ? bench->ink.points.at[pair->partner].chance : 0;
        borrowed += chance > 0 ? edge->length * greater(0, 1 - chance / LIKELY_EDGE) : 0;
    }
    own->asks = complexity_of(own, bench->body, bench->ink.reach);
    own->score = own->unexplained + left_over + UNDRAWN_COST * own->undrawn + BARE_SILHOUETTE_COST * bare +
                 UNSEEN_COST * unseen + DOUBLED_COST * doubled + MIXED_TANGENT_COST * lesser(tangents[0], tangents[1]) +
                 BORROWED_COST * borrowed + own->strain + lens_cost(&own->view, own->lens) +
                 cost_of_complexity(bench, own);
}
