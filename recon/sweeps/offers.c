#include "recon/sweeps/offers.h"

#include "recon/sweeps/edge_breaks.h"
#include "recon/sweeps/extrusions.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/likenesses.h"
#include "recon/sweeps/turnings.h"

/* This share of the ink that a trial leaves is expected to be explained by its descendants. */
static const double HOPE = 0.5;
/* They hide up to this length of edge for each of that ink; and a unit of detail counts this much more until then. */
static const double HIDING = 0.15, RASHNESS = 0.05;
enum { FITTED = 5 };

double trial_prospect(const trial *own)
{
    double hidden_later = lesser(own->undrawn, HIDING * own->unexplained);
    return own->score - HOPE * own->unexplained - hidden_later +
           RASHNESS * (own->asks.detail + own->asks.oddity) * lesser(own->unexplained, 1);
}

ranking trials_ranked(arena *memory, trial_list trials, double (*cost)(const trial *))
{
    ranking order = {0};
    for (int i = 0; i < trials.count; i++)
        PUSH(memory, order, (rank){cost(&trials.at[i]), i});
    ranking_sort(order);
    return order;
}

/* Boxes and cylinders explain less at first than profiles that meander round what hides them. So the best trial that
 * has only those is kept: one whose newest is a box, and one whose newest is a cylinder. */
typedef enum { NOT_PRIMITIVE, ENDS_IN_BOX, ENDS_IN_CYLINDER, PRIMITIVE_KINDS } primitive_kind;

static primitive_kind kind_of(const trial *own)
{
    EACH (sweep, part, own->sweeps)
        if (!sweep_is_primitive(part))
            return NOT_PRIMITIVE;
    return sweep_is_circle(&own->sweeps.at[own->newest < own->sweeps.count ? own->newest : 0]) ? ENDS_IN_CYLINDER
                                                                                               : ENDS_IN_BOX;
}

trial_list trials_most_hopeful(arena *memory, trial_list trials, int most)
{
    ranking order = trials_ranked(memory, trials, trial_prospect);
    trial_list kept = {0};
    bool has_kind[PRIMITIVE_KINDS] = {[NOT_PRIMITIVE] = true};
    for (int i = 0; i < order.count; i++) {
        const trial *own = &trials.at[order.at[i].index];
        if ((i && order.at[i].key - order.at[i - 1].key < 1e-4) || (kept.count >= most && has_kind[kind_of(own)]))
            continue;
        has_kind[kind_of(own)] = true;
        PUSH(memory, kept, *own);
    }
    return kept;
}

static ink_carriers carriers_in_range(arena *memory, workbench *bench, const camera *view, int axis)
{
    if (!plane_is_seen(view, axis))
        return (ink_carriers){0};
    ink_carriers all = carriers_of_ink(memory, bench->traced, view, axis, bench->ink.reach), kept = {0};
    EACH (ink_carrier, own, all)
        if (bench->range == SWEEPS_ANY || own->is_circle == (bench->range == SWEEPS_ROUND))
            PUSH(memory, kept, *own);
    bench->effort -= 7L * bench->ink.points.count;
    return kept;
}

/* A profile was found with a rougher camera, and before those that hide it were known. */
static void offer_redrafts(leftovers *left, const ink_carriers carriers[AXES])
{
    for (int index = 0; index < left->parent->sweeps.count && left->bench->range != SWEEPS_ROUND; index++) {
        const sweep *old = &left->parent->sweeps.at[index];
        if (old->is_turned || !carriers[old->axis].count ||
            (sweep_is_primitive(old) && index < left->parent->sweeps.count - 1))
            continue;
        leftovers own = leftovers_without(left->memory, left->bench, left->parent, index);
        extrusion_redraft(&own, old, carriers[old->axis]);
        EACH (trial, draft, own.offers)
            if (fabs(draft->score - left->parent->score) > SAME_SCORE * left->bench->ink.reach)
                PUSH(left->memory, left->offers, *draft);
    }
}

static trial_list fitted_best(const leftovers *left)
{
    trial_list fitted = trials_most_hopeful(left->memory, left->offers, FITTED);
    EACH (trial, own, fitted)
        trial_fit(left->bench, own, ROUGH_STEPS);
    return fitted;
}

trial_list trial_redrafts(arena *memory, workbench *bench, const trial *parent)
{
    ink_carriers carriers[AXES] = {0};
    EACH (sweep, own, parent->sweeps)
        if (!own->is_turned && !sweep_is_primitive(own) && !carriers[own->axis].count)
            carriers[own->axis] = carriers_in_range(memory, bench, &parent->view, own->axis);
    leftovers left = {memory, bench, parent, .offers = {0}};
    offer_redrafts(&left, carriers);
    return fitted_best(&left);
}

trial_list trial_offers(arena *memory, workbench *bench, const trial *parent, const ink_carriers carriers[AXES])
{
    leftovers left = leftovers_of(memory, bench, parent);
    extrusions_offer(&left, carriers);
    if (bench->range != SWEEPS_FLAT)
        turnings_offer(&left, carriers);
    likenesses_offer(&left);
    if (bench->range != SWEEPS_ROUND && parent->sweeps.count)
        edge_breaks_offer(&left);
    leftovers_combine(&left);
    offer_redrafts(&left, carriers);
    return fitted_best(&left);
}

void bench_carriers(arena *memory, workbench *bench, const camera *view, ink_carriers carriers[AXES])
{
    for (int axis = 0; axis < AXES; axis++)
        carriers[axis] = carriers_in_range(memory, bench, view, axis);
}
