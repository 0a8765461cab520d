#include "recon/sweeps/trial.h"

#include <string.h>

#include "recon/sweeps/complexity.h"
#include "recon/sweeps/drift.h"
#include "recon/sweeps/joints.h"
#include "recon/sweeps/lens.h"
#include "recon/sweeps/mirrors.h"
#include "recon/sweeps/pairing.h"
#include "recon/sweeps/surfaces.h"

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
/* And of a tangent rim that a hand has drawn, which seldom happens. */
static const double HAND_TANGENT_COST = 0.25;
/* And of one that lies behind another, as it would only by chance. */
static const double DOUBLED_COST = 0.15;
/* Wireframes are drawn with their silhouettes or without. */
static const double BARE_SILHOUETTE_COST = 0.25;
/* A unit of complexity costs this length of line, and half a reach. */
static const double PLAIN_COST = 0.011;
/* Any detail can take up some of the hand's errors. So beyond the usual amount, a unit also costs this share of the
 * strain. */
static const double STRAIN_SAVED = 0.15, USUAL_DETAIL = 2;
/* In units of complexity, for each surface of the solid. */
static const double SURFACE_COST = 0.7;
/* An unusual camera costs this many times as much if the lines are ruled. */
static const double RULED_STRICTNESS = 5;
/* In units of oddity, for a body that barely hangs on, and for a side that nothing calls for. */
static const double WEAK_JOINT_COST = 5, INVENTED_COST = 1.7;
/* No point of the solid is nearer to the eye than this share of the figure's distance from it. */
static const double NEAREST = 0.3;

workbench workbench_create(arena *memory, const traced_strokes *traced, double reach)
{
    traced_stroke points = traced_points(memory, traced);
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

double bench_shortest(const workbench *bench)
{
    return lesser(bench->ink.reach / 4, bench->traced->pen / 2 + 0.001);
}

double bench_strictness(const workbench *bench)
{
    return bench->allows_any_lens ? 1 / RULED_STRICTNESS : bench->traced->is_ruled ? RULED_STRICTNESS : 1;
}

bool edge_is_due(const trial *own, const edge_point *edge)
{
    return edge->kind != EDGE_TANGENT && (own->is_wireframe || !edge->is_hidden);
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

static bool is_in_range(sweep_range range, const sweep *own)
{
    vec2 centre;
    if (sweep_is_round(own, &centre))
        return range != SWEEPS_FLAT;
    if (sweep_has_fillets(own))
        return range == SWEEPS_ANY;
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

/* Adds to the trial's strain and unexplained ink, and returns what else the ink costs. */
static double weigh_ink(const workbench *bench, trial *own)
{
    for (int i = 0; i < bench->ink.points.count; i++) {
        const traced_point *ink = &bench->ink.points.at[i];
        add_cost(bench, own, &bench->of_ink[i], ink->length * ink->chance * (ink->is_dashed ? DASH_COST : 1),
                 &own->unexplained);
    }
    return LEFTOVER_COST * count_leftovers(bench);
}

/* For a unit length of an edge that is due, beside its distance from the ink. */
static double chance_cost(const workbench *bench, int index)
{
    const pairing *pair = &bench->of_edges.at[index];
    double chance = is_paired(pair) ? bench->ink.points.at[pair->partner].chance : 0;
    return (is_doubled(bench, index) ? DOUBLED_COST : 0) +
           (chance > 0 ? BORROWED_COST * greater(0, 1 - chance / LIKELY_EDGE) : 0);
}

/* Adds to the trial's strain and undrawn edges, and returns what else the edges cost. */
static double weigh_edges(const workbench *bench, trial *own)
{
    double cost = 0, bare = 0, rims = 0, tangents[2] = {0, 0};
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        const pairing *pair = &bench->of_edges.at[i];
        if (edge_is_due(own, edge)) {
            bool may_be_bare = own->is_wireframe && edge->kind == EDGE_SILHOUETTE;
            own->strain += DRIFT_COST * edge->length * square(edge->drift / bench->ink.reach);
            add_cost(bench, own, pair, edge->length, may_be_bare ? &bare : &own->undrawn);
            cost += edge->length * chance_cost(bench, i);
        } else if (edge->kind == EDGE_CREASE) {
            cost += UNSEEN_COST * edge->length;
        } else if (edge->kind == EDGE_TANGENT && (own->is_wireframe || !edge->is_hidden)) {
            tangents[is_paired(pair)] += edge->length;
            rims += is_paired(pair) && own->sweeps.at[edge->faces[0].sweep].is_turned ? edge->length : 0;
        }
    }
    cost += bench->traced->is_ruled ? 0 : HAND_TANGENT_COST * rims;
    return cost + BARE_SILHOUETTE_COST * bare + MIXED_TANGENT_COST * lesser(tangents[0], tangents[1]);
}

/* `lengths` are those of each side's rims that are out of sight, and in sight. */
static bool has_drawn_image(const workbench *bench, const sweep *own, int side, float lengths[][2])
{
    profile_mirror mirror;
    for (int which = CORNER_U; which <= CORNER_V; which++)
        if (profile_find_mirror(own, which, MIRROR_REACHES * bench->ink.reach, &mirror) &&
            lengths[(mirror.pivot - side - 1 + own->corners.count) % own->corners.count][1] > bench->ink.reach)
            return true;
    return false;
}

/* The slanted and curved sides that are part of the solid but out of sight or behind other edges, with no image in
 * sight. */
static int count_invented(const workbench *bench, const trial *own)
{
    float lengths[MOST_SWEEPS][MOST_SIDES][2];
    memset(lengths, 0, (size_t)own->sweeps.count * sizeof *lengths);
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        if (edge->faces[0].side >= 0 && (edge->faces[1].side < 0 || edge->faces[1].sweep != edge->faces[0].sweep))
            lengths[edge->faces[0].sweep][edge->faces[0].side][edge_is_due(own, edge) && !is_doubled(bench, i)] +=
                (float)edge->length;
    }
    int count = 0;
    for (int index = 0; index < own->sweeps.count; index++) {
        const sweep *part = &own->sweeps.at[index];
        for (int side = 0; side < part->corners.count && !part->is_turned && !sweep_is_circle(part); side++)
            count += lengths[index][side][0] > 0 && lengths[index][side][1] < bench->ink.reach &&
                     !sweep_is_square(part, side) && !has_drawn_image(bench, part, side, lengths[index]);
    }
    return count;
}

static void redraw_and_pair(workbench *bench, const trial *own)
{
    edges_redraw(bench->memory, bench->body, &own->view, &bench->edges);
    bench_pair_up(bench, own);
    bench->effort -= bench->edges.count + bench->ink.points.count / 4;
    if (bench->traced->is_ruled)
        return;
    edges_drift(bench, own);
    bench_pair_up(bench, own);
    bench->effort -= bench->edges.count / 2;
}

void trial_weigh(workbench *bench, trial *own)
{
    own->unexplained = own->undrawn = own->strain = 0;
    own->score = INFINITY;
    if (!can_be_drawn(bench, own))
        return;
    casting_prepare(bench->body, own->sweeps);
    double weakness = joints_weakness(bench->body);
    if (!isfinite(weakness))
        return;
    redraw_and_pair(bench, own);
    if (!bench->edges.count)
        return;
    double cost = weigh_ink(bench, own);
    cost += weigh_edges(bench, own);
    own->asks = complexity_of(own, bench->body, bench->ink.reach);
    own->asks.oddity += WEAK_JOINT_COST * weakness + INVENTED_COST * count_invented(bench, own);
    own->asks.bulk += bench->is_finishing ? SURFACE_COST * surfaces_count(bench->body, bench->edges) : 0;
    own->score = cost + own->unexplained + UNDRAWN_COST * own->undrawn + own->strain +
                 lens_cost(&own->view, own->lens) * bench_strictness(bench) + cost_of_complexity(bench, own);
}
