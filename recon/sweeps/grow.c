#include "recon/sweeps/grow.h"

#include "models/base/ranking.h"
#include "recon/sweeps/edits.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/lens.h"
#include "recon/sweeps/mismatches.h"
#include "recon/sweeps/offers.h"
#include "recon/sweeps/viewpoints.h"

/* In lengths of line: a family of trials falls back by this much each time that one of them leads nowhere. */
static const double DEAD_END = 0.15;
/* And hidden lines removed fall back by this for each crossing of strokes but one, up to this many. With none,
 * wireframes do by half of it. */
static const double CROSSING_SETBACK = 0.3, TELLING_CROSSINGS = 3;
/* A viewpoint is tried at once if it suits this share of the ink less than the best does, within the second
 * share after a dead end, and otherwise last. */
static const double CLOSE_SECOND = 0.04, FAR_SECOND = 0.2;
/* Cameras whose axes differ by more than this show different shapes. */
static const double NEW_VIEW = 0.04;
/* A trial that explains everything ends the search, unless it is this odd or takes a hand's errors for perspective.
 * Then this much effort is left for a plainer one. */
static const double ODD = 1;
/* Nor does one that grew from a seed, if its camera costs this much. */
static const double ODD_VIEW = 0.05;
static const long SECOND_THOUGHTS = 900000;
/* In lengths of undrawn edge: how suspect each side of a sweep is, and how suspect one must be to be sought again. */
static const double SIDE_SUSPICION = 0.012, LEAST_SUSPICION = 0.03;
/* A child is only roughly fitted, so the ink that it explains counts for this share more. */
static const double UNFITTED = 0.5;
/* One with more detail than this has each of its suspect sweeps sought again first. */
static const double PLAIN_DETAIL = 6;
/* A trial that leaves less than this share of the ink tells how far the hand strays. Before a dead end, it must stray
 * this many times too far. */
static const double TELLING_LEFT = 0.7, EARLY_MARGIN = 1.5;
/* Strain for each length of ruled line. */
static const double ILL_FIT = 0.06;
/* A seed that leaves less than this share of the ink is followed before any other start. */
static const double NEARLY_DONE = 0.3;
enum { CHILDREN = 2, FINALISTS = 3 };

typedef struct {
    trial own;
    int family;
    bool is_grown, is_clean;
    bool is_blank;      /* it is not to be tidied */
    unsigned rethought; /* a bit for each of its sweeps that has been taken out and sought again */
} node;

typedef struct {
    workbench *bench;
    arena *memory;
    straying_bounds suited;
    bool is_unsuited;
    trial close; /* one that strays too little, or with no sweeps */
    trial_list viewpoints;
    int started; /* of those */
    LIST(node) nodes;
    LIST(double) setbacks;   /* of each family */
    double kind_setbacks[2]; /* of drawings with their hidden lines removed, and of wireframes */
    LIST(camera) views;      /* from which each was first sought */
} grower;

static double score_of(const trial *own)
{
    return own->score;
}

static bool is_known(const grower *work, const trial *own)
{
    EACH (node, known, work->nodes)
        if (known->own.sweeps.count == own->sweeps.count && known->own.is_wireframe == own->is_wireframe &&
            fabs(known->own.score - own->score) < SAME_SCORE * work->bench->ink.reach)
            return true;
    return false;
}

static double camera_change(const camera *a, const camera *b)
{
    double most = v3_distance(a->taper, b->taper) / 2;
    for (int axis = 0; axis < AXES; axis++)
        most = greater(most, v2_distance(a->axis[axis], b->axis[axis]));
    return most;
}

static int new_family(grower *work, const camera *view)
{
    PUSH(work->memory, work->views, *view);
    PUSH(work->memory, work->setbacks, 0);
    return work->setbacks.count - 1;
}

/* Returns how many children it keeps. A first body founds a family of its own. */
static int add_children(grower *work, trial_list fitted, const node *parent)
{
    trial_list fresh = {0};
    EACH (trial, child, fitted)
        if (child->score + UNFITTED * child->unexplained <
                parent->own.score + UNFITTED * parent->own.unexplained - SAME_SCORE * work->bench->ink.reach &&
            !is_known(work, child))
            PUSH(work->memory, fresh, *child);
    trial_list kept = trials_most_hopeful(work->memory, fresh, CHILDREN);
    EACH (trial, child, kept) {
        node next = {trial_copy(work->memory, child),
                     parent->own.sweeps.count ? parent->family : new_family(work, &parent->own.view),
                     .is_grown = false};
        PUSH(work->memory, work->nodes, next);
    }
    return kept.count;
}

static void start_from(grower *work, trial view)
{
    arena *scratch = arena_child(work->memory);
    ink_carriers carriers[AXES];
    bench_carriers(scratch, work->bench, &view.view, carriers);
    view.score = INFINITY;
    for (int is_wireframe = 0; is_wireframe < 2; is_wireframe++) {
        view.is_wireframe = is_wireframe;
        add_children(work, trial_offers(scratch, work->bench, &view, carriers), &(node){.own = view});
    }
    arena_destroy(scratch);
}

static bool explains_everything(workbench *bench, const trial *own)
{
    arena *scratch = arena_child(bench->memory);
    bool is_clean = !trial_mismatches(scratch, bench, own).count;
    arena_destroy(scratch);
    return is_clean;
}

/* The reach of ruled lines is too short to draw an edge from afar, so one that fits ill is fitted loosely first. */
static void fit_closely(arena *memory, workbench *bench, trial *own)
{
    trial_fit(bench, own, FINE_STEPS);
    if (!bench->looser || trial_mean_strain(bench, own) < ILL_FIT)
        return;
    trial first = *own;
    for (int is_perspective = 0; is_perspective < (first.lens == LENS_PERSPECTIVE ? 1 : 2); is_perspective++) {
        trial other = trial_copy(memory, &first);
        other.lens = is_perspective ? LENS_PERSPECTIVE : other.lens;
        bench->looser->effort = 0;
        bench->looser->range = bench->range;
        trial_fit(bench->looser, &other, FINE_STEPS);
        bench->effort += bench->looser->effort;
        trial_fit(bench, &other, FINE_STEPS);
        *own = other.score < own->score ? other : *own;
    }
}

/* Tidying may shape a first block round what a later cut would take from it. */
static bool may_be_blank(const workbench *bench, const trial *before, const trial *tidied)
{
    return before->sweeps.count == 1 && sweep_is_primitive(before->sweeps.at) &&
           !sweep_is_primitive(tidied->sweeps.at) && !tidied->sweeps.at[0].is_turned &&
           tidied->unexplained > NEARLY_DONE * bench_ink_length(bench) / 2;
}

/* True if it explains everything. */
static bool grow_node(grower *work, int index)
{
    arena *scratch = arena_child(work->memory);
    node parent = work->nodes.at[index];
    parent.own = trial_copy(scratch, &parent.own);
    camera before = work->views.at[parent.family];
    fit_closely(scratch, work->bench, &parent.own);
    trial untidied = trial_copy(scratch, &parent.own);
    if (!parent.is_blank)
        trial_tidy(scratch, work->bench, &parent.own);
    if (may_be_blank(work->bench, &untidied, &parent.own))
        PUSH(work->memory, work->nodes,
             (node){trial_copy(work->memory, &untidied), new_family(work, &untidied.view), .is_blank = true});
    bool is_repeat = false;
    EACH (node, known, work->nodes)
        is_repeat |= known->is_grown && known->own.sweeps.count == parent.own.sweeps.count &&
                     fabs(known->own.score - parent.own.score) < SAME_SCORE * work->bench->ink.reach;
    bool is_clean = explains_everything(work->bench, &parent.own);
    work->nodes.at[index] = (node){trial_copy(work->memory, &parent.own), parent.family, true, .is_clean = is_clean};
    int children = 0;
    if (is_clean && !is_repeat)
        children = add_children(work, trial_redrafts(scratch, work->bench, &parent.own), &parent);
    if (!is_clean && !is_repeat) {
        ink_carriers carriers[AXES];
        bench_carriers(scratch, work->bench, &parent.own.view, carriers);
        children = add_children(work, trial_offers(scratch, work->bench, &parent.own, carriers), &parent);
        if (parent.own.sweeps.count == 1 &&
            camera_change(&before, &parent.own.view) >
                NEW_VIEW) { /* the camera is better now, and may show a better first body */
            trial bare = {.view = parent.own.view, .lens = parent.own.lens, .is_wireframe = parent.own.is_wireframe};
            children += add_children(work, trial_offers(scratch, work->bench, &bare, carriers), &parent);
            work->views.at[parent.family] = bare.view;
        }
    }
    work->setbacks.at[parent.family] += children ? 0 : DEAD_END;
    work->kind_setbacks[parent.own.is_wireframe] += children ? 0 : parent.own.undrawn;
    arena_destroy(scratch);
    return is_clean;
}

/* Without one sweep, and without the cuts that then meet nothing. */
static trial trial_without(arena *memory, const trial *own, int index)
{
    trial rest = *own;
    rest.sweeps = (sweep_list){0};
    for (int adds = 1; adds >= 0; adds--)
        EACH (sweep, part, own->sweeps) {
            bool is_held = part->adds;
            EACH (sweep, other, rest.sweeps)
                is_held |= other->adds && box3_near(sweep_box(part), sweep_box(other), -EDGE_SPACING / 4);
            if (part->adds == adds && is_held && part != &own->sweeps.at[index])
                PUSH(memory, rest.sweeps, sweep_copy(memory, part));
        }
    return rest;
}

/* The sweep whose edges miss the ink most, or that has the most sides to go wrong, of those that are not `tried`. */
static int most_suspect(workbench *bench, const trial *own, unsigned tried)
{
    double suspicion[MOST_SWEEPS] = {0};
    trial again = *own;
    trial_weigh(bench, &again);
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        if (edge_is_due(own, edge) && !is_paired(&bench->of_edges.at[i]))
            suspicion[edge->faces[0].sweep] += edge->length;
    }
    int worst = -1;
    for (int i = 0; i < own->sweeps.count; i++) {
        suspicion[i] += sweep_is_primitive(&own->sweeps.at[i]) ? 0 : SIDE_SUSPICION * own->sweeps.at[i].corners.count;
        if (!(tried >> i & 1U) && suspicion[i] > LEAST_SUSPICION && (worst < 0 || suspicion[i] > suspicion[worst]))
            worst = i;
    }
    return worst;
}

static bool has_suspect(workbench *bench, const node *own)
{
    return own->own.sweeps.count > 1 && most_suspect(bench, &own->own, own->rethought) >= 0;
}

static node *best_grown(const grower *work)
{
    node *best = NULL;
    EACH (node, own, work->nodes)
        best = own->is_grown && (!best || own->own.score < best->own.score) ? own : best;
    return best;
}

/* A sweep was chosen before those that hide it were known. So one of the best trial's is taken out and sought again.
 * False if none is left to try. */
static bool rethink(grower *work)
{
    node *best = best_grown(work);
    int index = best && best->own.sweeps.count > 1 ? most_suspect(work->bench, &best->own, best->rethought) : -1;
    if (index < 0)
        return false;
    best->rethought |= 1U << index;
    arena *scratch = arena_child(work->memory);
    node rest = {trial_without(scratch, &best->own, index), best->family, .is_grown = true};
    trial_weigh(work->bench, &rest.own);
    if (isfinite(rest.own.score)) {
        ink_carriers carriers[AXES];
        bench_carriers(scratch, work->bench, &rest.own.view, carriers);
        add_children(work, trial_offers(scratch, work->bench, &rest.own, carriers), &rest);
    }
    arena_destroy(scratch);
    return true;
}

/* Of the nodes from `first` on that have not been grown, and if `is_fresh`, whose families have not been tried. */
static int most_promising(const grower *work, int first, bool is_fresh)
{
    int best = -1;
    double least = INFINITY;
    for (int i = first; i < work->nodes.count; i++) {
        const node *own = &work->nodes.at[i];
        double setback = work->setbacks.at[own->family];
        double cost = trial_prospect(&own->own) + (first ? 0 : setback + work->kind_setbacks[own->own.is_wireframe]);
        if (!own->is_grown && cost < least && !(is_fresh && setback > 0)) {
            least = cost;
            best = i;
        }
    }
    return best;
}

/* The less of the ink a trial explains, the less its fit says of the hand. */
static bool strays_too_far(grower *work, bool is_dead_end)
{
    const node *best = work->nodes.at;
    EACH (node, own, work->nodes)
        best = own->own.score < best->own.score ? own : best;
    double left = best->own.unexplained / bench_ink_length(work->bench);
    if (left > TELLING_LEFT)
        return false;
    double straying = trial_straying(work->bench, &best->own), margin = is_dead_end && left < 0.5 ? 1 : EARLY_MARGIN;
    return straying > margin * work->suited.most;
}

static void note_if_close(grower *work, const trial *own)
{
    if (work->suited.least > 0 && own->unexplained < bench_ink_length(work->bench) / 2 &&
        trial_straying(work->bench, own) < work->suited.least)
        work->close = *own;
}

static trial_list finalists(grower *work)
{
    trial_list all = {0}, kept = {0};
    EACH (node, own, work->nodes)
        PUSH(work->memory, all, own->own);
    ranking order = trials_ranked(work->memory, all, score_of);
    for (int i = 0; i < all.count && i < FINALISTS; i++)
        PUSH(work->memory, kept, all.at[order.at[i].index]);
    return kept;
}

/* Follows the best child until there is none. True if that ends the search. */
static bool descend(grower *work, int index)
{
    workbench *bench = work->bench;
    while (index >= 0 && bench->effort > 0 && !work->is_unsuited) {
        int first_child = work->nodes.count;
        if (grow_node(work, index))
            bench->effort = bench->effort < SECOND_THOUGHTS ? bench->effort : SECOND_THOUGHTS;
        note_if_close(work, &work->nodes.at[index].own);
        index = most_promising(work, first_child, false);
        work->is_unsuited = work->close.sweeps.count || (work->started && strays_too_far(work, index < 0));
    }
    const node *best = best_grown(work);
    return best && best->is_clean && best->own.asks.oddity < ODD &&
           (work->started || bench->range == SWEEPS_ROUND || lens_cost(&best->own.view, best->own.lens) < ODD_VIEW) &&
           (best->own.lens != LENS_PERSPECTIVE || bench->traced->is_ruled) &&
           (best->own.asks.detail < PLAIN_DETAIL || !has_suspect(bench, best));
}

/* In turn: the best trial thought over, a first body that has not been tried, and the best of all that are open. */
static int next_start(grower *work, int round)
{
    int first_child = work->nodes.count;
    while (round % 3 == 1 && work->nodes.count == first_child && work->bench->effort > 0 && rethink(work))
        ;
    if (work->nodes.count > first_child)
        return most_promising(work, first_child, false);
    bool is_due = round % 3 != 0 && work->started < work->viewpoints.count &&
                  work->viewpoints.at[work->started].score < FAR_SECOND * bench_ink_length(work->bench);
    if (is_due)
        start_from(work, work->viewpoints.at[work->started++]);
    int next = round % 3 ? most_promising(work, 0, true) : -1;
    next = next < 0 ? most_promising(work, 0, false) : next;
    while (next < 0 && work->started < work->viewpoints.count) {
        start_from(work, work->viewpoints.at[work->started++]);
        next = most_promising(work, 0, false);
    }
    return next;
}

/* True if it ends with a trial that leaves nothing to look for. */
static bool search(grower *work, trial_list seeds)
{
    workbench *bench = work->bench;
    EACH (trial, seed, seeds) {
        node next = {trial_copy(work->memory, seed), new_family(work, &seed->view), .is_grown = false};
        trial_fit(bench, &next.own, FINE_STEPS);
        if (isfinite(next.own.score))
            PUSH(work->memory, work->nodes, next);
    }
    int first = most_promising(work, 0, false);
    if (first >= 0 && work->nodes.at[first].own.unexplained < NEARLY_DONE * bench_ink_length(bench) &&
        descend(work, first))
        return true;
    work->viewpoints = viewpoints_find(bench->memory, bench->traced, bench->ink.reach);
    while (work->started < work->viewpoints.count && work->started < 2 &&
           work->viewpoints.at[work->started].score <= CLOSE_SECOND * bench_ink_length(bench))
        start_from(work, work->viewpoints.at[work->started++]);
    for (int round = 0; bench->effort > 0; round++) {
        int next = next_start(work, round);
        if (next >= 0 && descend(work, next))
            return true;
        if (next < 0 || work->is_unsuited)
            break;
    }
    return false;
}

growth sweeps_grow(workbench *bench, trial_list seeds, straying_bounds suited)
{
    grower work = {bench, bench->memory, .suited = suited};
    int crossings = strokes_count_crossings(bench->memory, bench->traced);
    work.kind_setbacks[!crossings] = CROSSING_SETBACK * (crossings ? lesser(crossings - 1, TELLING_CROSSINGS) : 0.5);
    bool is_finished = search(&work, seeds);
    const node *best = best_grown(&work);
    growth found = {finalists(&work), best && best->is_clean, work.close.sweeps.count > 0, is_finished};
    if (found.is_too_close)
        PUSH(work.memory, found.trials, work.close);
    return found;
}
