#include "recon/sweeps/leftovers.h"

#include "models/base/ranking.h"
#include "recon/sweeps/snapping.h"

static const double EXPLAINED_WORTH = 0.08, BARE_WORTH = -0.7;
/* A mark is taken to be this many reaches across, since a proposal has not been fitted yet. */
static const double LOOSER = 1.15;
/* In reaches: a new dimension goes onto an old one that is this close; and in a second offer, this close. */
static const double SNAPS[] = {0.25, 0.9};
/* An offer whose score is within this many reaches of a less snapped one's is as good. */
static const double AS_GOOD = 1.5;

/* Two sweeps are of separate things if the second keeps this share of its gain beside the first. */
static const double KEPT_GAIN = 0.75;
/* Two trials whose fingerprints are this close are one. */
static const double SAME_PRINT = 1e-6;
enum { MOST_COMBINED = 24, FEW_SIDES = 6 };
static const double LONGEST_CHORD = 100 * DEGREE;

static bool is_of_sweep(const edge_point *edge, int index)
{
    return edge->faces[0].sweep == index || edge->faces[1].sweep == index;
}

static void take_explained(leftovers *left, int ignored, traced_stroke *marks)
{
    workbench *bench = left->bench;
    trial again = *left->parent;
    trial_weigh(bench, &again);
    for (int i = 0; i < marks->count; i++) {
        const pairing *pair = &bench->of_ink[i];
        if (is_paired(pair) && !is_of_sweep(&bench->edges.at[pair->partner], ignored))
            marks->at[i].chance *= greater(EXPLAINED_WORTH, pair->remoteness);
    }
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        if (!edge_is_due(&again, edge) || is_of_sweep(edge, ignored))
            continue;
        if (is_paired(&bench->of_edges.at[i])) {
            PUSH(left->memory, left->drawn, *edge);
            continue;
        }
        PUSH(left->memory, left->undrawn, *edge);
        PUSH(left->memory, *marks, (traced_point){edge->at, edge->along, edge->length, .chance = 1});
    }
}

leftovers leftovers_without(arena *memory, workbench *bench, const trial *parent, int index)
{
    leftovers left = {memory, bench, parent, NEW(memory, casting, 1), .offers = {0}};
    left.dimensioned = sweeps_dimension(memory, sweeps_copy(memory, parent->sweeps), 0);
    casting_prepare(left.body, parent->sweeps);
    traced_stroke marks = bench->ink.points;
    DETACH(memory, marks);
    if (parent->sweeps.count)
        take_explained(&left, index, &marks);
    left.marks = ink_index_build(memory, marks, LOOSER * bench->ink.reach);
    return left;
}

leftovers leftovers_of(arena *memory, workbench *bench, const trial *parent)
{
    return leftovers_without(memory, bench, parent, -1);
}

support leftovers_support(const leftovers *left, vec2 at, vec2 along, bool cuts)
{
    double remoteness = 1;
    int nearest = ink_index_nearest(&left->marks, at, along, &remoteness);
    if (nearest < 0)
        return (support){BARE_WORTH, NO_MARK};
    double worth = nearest < left->bench->ink.points.count || cuts ? left->marks.points.at[nearest].chance : 0;
    return (support){worth + (BARE_WORTH - worth) * remoteness, nearest};
}

support leftovers_along(const leftovers *left, vec3 from, vec3 to)
{
    enum { PROBES = 5 };
    vec2 first = camera_project(&left->parent->view, from), last = camera_project(&left->parent->view, to);
    vec2 along = v2_unit(v2_sub(last, first));
    support sum = {0, NO_MARK};
    for (int i = 0; i < PROBES; i++) {
        support own = leftovers_support(left, v2_mix(first, last, (i + 0.5) / PROBES), along, false);
        sum.worth += own.worth * v2_distance(first, last) / PROBES;
        sum.mark = i == PROBES / 2 ? own.mark : sum.mark;
    }
    return sum;
}

double leftovers_solid_share(const leftovers *left, const sweep *own)
{
    enum { PROBES = 48 };
    cast_sweep cast;
    cast_sweep_prepare(&cast, own);
    int inside = 0, solid = 0;
    for (int i = 1; i <= PROBES; i++) {
        vec3 point = box_probe(cast.box, i);
        if (cast_sweep_holds(&cast, point)) {
            inside++;
            solid += casting_holds(left->body, point);
        }
    }
    return inside ? (double)solid / inside : 0.5;
}

static bool is_bore(const sweep *own)
{
    return !own->adds && (sweep_is_circle(own) || own->is_turned);
}

/* What is added goes before the bores, so as not to plug them. Returns where the last sweep ends up. */
static int keep_bores_last(sweep_list sweeps)
{
    int i = sweeps.count - 1;
    for (; i > 0 && sweeps.at[i].adds && is_bore(&sweeps.at[i - 1]); i--) {
        sweep bore = sweeps.at[i - 1];
        sweeps.at[i - 1] = sweeps.at[i];
        sweeps.at[i] = bore;
    }
    return i;
}

void leftovers_offer(leftovers *left, const sweep *own)
{
    leftovers_offer_instead(left, own, NULL);
}

/* Alike for boxes along different axes. */
static double fingerprint(const sweep *own)
{
    box3 box = sweep_box(own);
    double volume = sweep_area(own) * (own->is_turned ? 1 : own->ends[1] - own->ends[0]);
    return v3_dot(box.low, (vec3){{1, 1.7, 2.3}}) + v3_dot(box.high, (vec3){{3.1, 3.7, 4.3}}) + 50 * volume +
           own->corners.count + (own->adds ? 0 : 0.37);
}

static bool was_offered(leftovers *left, const trial *child)
{
    double print = child->sweeps.count;
    EACH (sweep, own, child->sweeps)
        print += fingerprint(own);
    EACH (double, known, left->offered)
        if (fabs(*known - print) < SAME_PRINT)
            return true;
    PUSH(left->memory, left->offered, print);
    return false;
}

/* False if it makes no sound trial. */
static bool offer_snapped(leftovers *left, const sweep *own, const sweep *old)
{
    workbench *bench = left->bench;
    trial best = {.score = INFINITY};
    bool is_repeat = false;
    for (int i = 0, merges = -1; i < COUNT_OF(SNAPS); i++) {
        trial child = trial_copy(left->memory, left->parent);
        PUSH(left->memory, child.sweeps, sweep_copy(left->memory, own));
        int before = merges;
        merges = sweeps_snap(left->memory, child.sweeps, left->parent->sweeps.count, SNAPS[i] * bench->ink.reach);
        if (merges == before || merges < 0)
            continue;
        if (old)
            child.sweeps.at[old - left->parent->sweeps.at] = child.sweeps.at[--child.sweeps.count];
        else
            child.newest = keep_bores_last(child.sweeps);
        is_repeat = was_offered(left, &child);
        if (is_repeat)
            continue;
        trial_weigh(bench, &child);
        best = child.score < best.score + AS_GOOD * bench->ink.reach ? child : best;
    }
    if (isfinite(best.score))
        PUSH(left->memory, left->offers, best);
    return isfinite(best.score) || is_repeat;
}

/* Where a long profile's arcs cannot be made to fit, their chords may, and can be bowed again later. */
void leftovers_offer_instead(leftovers *left, const sweep *own, const sweep *old)
{
    if (own->corners.count > MOST_SIDES || offer_snapped(left, own, old) || own->corners.count <= FEW_SIDES)
        return;
    sweep chords = sweep_copy(left->memory, own);
    for (int side = 0; side < own->corners.count; side++) {
        sweep_corner *corner = &chords.corners.at[side];
        corner->turn = corner->turn && fabs(sweep_arc(own, side).turn) > LONGEST_CHORD ? corner->turn : 0;
        corner->is_tangent = false;
    }
    (void)offer_snapped(left, &chords, old);
}

void leftovers_combine(leftovers *left)
{
    ranking order = {0};
    for (int i = 0; i < left->offers.count; i++)
        if (left->offers.at[i].sweeps.count > left->parent->sweeps.count &&
            left->offers.at[i].score < left->parent->score)
            PUSH(left->memory, order, (rank){left->offers.at[i].score + left->offers.at[i].undrawn, i});
    ranking_sort(order);
    if (order.count < 2 || !left->parent->sweeps.count)
        return;
    trial all = left->offers.at[order.at[0].index];
    for (int i = 1; i < order.count && i < MOST_COMBINED; i++) {
        const trial *other = &left->offers.at[order.at[i].index];
        trial both = trial_copy(left->memory, &all);
        PUSH(left->memory, both.sweeps, sweep_copy(left->memory, &other->sweeps.at[other->newest]));
        keep_bores_last(both.sweeps);
        trial_weigh(left->bench, &both);
        all = all.score - both.score > KEPT_GAIN * (left->parent->score - other->score) &&
                      both.undrawn < all.undrawn + left->bench->ink.reach
                  ? both
                  : all;
    }
    if (all.sweeps.count > left->parent->sweeps.count + 1)
        PUSH(left->memory, left->offers, all);
}
