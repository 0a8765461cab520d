#include "recon/features/propose_features.h"

#include "recon/features/blends.h"
#include "recon/features/feature_solid.h"
#include "recon/features/inset_depths.h"
#include "recon/proposers/bodies.h"

/* A plan is not built if its misfit is this many times the best one's, plus this much; or over the most. */
static const double FAR_WORSE = 1.3, MISFIT_SLACK = 0.01, MOST_MISFIT = 0.6;
/* A plan with more misfit than this is compared with those of the other forms before it is built. */
static const double CONTRIVED = 0.025;
/* One with more than this will be in doubt anyway, and its faces often defeat the kernel. */
static const double ROUGH = 0.15;
/* So its work counts this many times. */
enum { ROUGH_WORK = 3 };
/* One search spends at most this share of the probes that are left. */
static const double SEARCH_SHARE = 0.35;
/* Of the part's size: a larger blend is likelier to be part of a profile. */
static const double LARGEST_FIRST = 0.05;
/* What it costs a solid to lack its edge breaks, so that one that has them wins if it has no more doubts. */
static const double EDGE_BREAK_PRIOR = 1;
/* In sizes of a blend: of the line in which two of them meet. */
static const double LONGEST_MITRE = 2;

static views_solid solid_of(const feature_proposer *proposer, const feature_plan *found, const kernel_shape *shape)
{
    arena *memory = proposer->memory;
    views_solid built = draft_with_solid(memory, proposer->plan, proposer->given, shape);
    EACH (drawn_feature, next, found->made) {
        bool is_said = !next->assumed;
        EACH (const char *, sentence, built.assumed)
            is_said |= *sentence == next->assumed;
        if (!is_said)
            PUSH(memory, built.assumed, next->assumed);
    }
    EACH (open_depth, cut, found->open_depths)
        if (cut->view->source >= 0 && !cut->is_through)
            PUSH(memory, built.moved,
                 (residual){DOUBT_OPEN_DEPTH,
                            cut->view->source,
                            {curve_mapped(memory, &cut->outline, homography_inverse(cut->view->from_view)), false},
                            NULL});
    return built;
}

/* The ink may stray by their size, since an edge break that the kernel cannot make is no reason for doubt. */
static views_solid without_edge_breaks(const feature_proposer *proposer, const sharpened_draft *sharp,
                                       views_solid built)
{
    arena *memory = proposer->memory;
    EACH (ortho_view, view, built.views.views) {
        DETACH(memory, view->ink);
        EACH (observed_stroke, ink, view->ink)
            ink->reach = greater(ink->reach, sharp->blend.size + 2 * sharp->plan.tolerance);
    }
    built.views.end_noise = greater(built.views.end_noise, LONGEST_MITRE * sharp->blend.size);
    PUSH(memory, built.assumed, arena_printf(memory, "edge breaks of %.2g mm are left out", sharp->blend.size));
    built.prior = EDGE_BREAK_PRIOR;
    return built;
}

static uint64_t plan_key(const feature_proposer *proposer, const feature_plan *found, const sharpened_draft *sharp)
{
    double step = proposer->plan->tolerance / 4;
    uint64_t key = sharp ? key_of(sharp->blend.is_round + 2 * (sharp->from != NULL), sharp->corners.count,
                                  (int)lround(sharp->blend.size / step))
                         : 0;
    EACH (drawn_feature, next, found->made)
        EACH (feature_step, own, next->steps) {
            box3 box = tool_box(&own->body);
            key = key_with(key, (int64_t)key_of(own->body.profile.count, own->islands.count, own->body.adds));
            for (int axis = 0; axis < AXES; axis++)
                key = key_with(key_with(key, llround(box.low.at[axis] / step)), llround(box.high.at[axis] / step));
        }
    return key;
}

/* Several readings of a sheet often lead to one plan. */
static built_plan built_once(feature_proposer *proposer, const feature_plan *found, const sharpened_draft *sharp)
{
    arena *memory = proposer->memory;
    built_plan own = {.key = plan_key(proposer, found, sharp)};
    EACH (built_plan, known, proposer->left->built)
        if (known->key == own.key)
            return *known;
    int work = 0, sides = 0;
    EACH (drawn_feature, next, found->made)
        sides += next->steps.at[0].body.profile.count;
    if (proposer->left->built.count && sides > proposer->left->faces)
        return own;
    own.shape = features_solid(memory, found->made, proposer->plan->tolerance, found->misfit > ROUGH, &work);
    if (own.shape && sharp && sharp->from) {
        own.shape = blends_restored(memory, sharp, found->made, own.shape, &work);
        sharp = sharp->from;
    }
    own.blended = own.shape && sharp ? blends_restored(memory, sharp, found->made, own.shape, &work) : own.shape;
    proposer->left->faces -= found->misfit > ROUGH ? ROUGH_WORK * work : work;
    PUSH(memory, proposer->left->built, own);
    return own;
}

static void offer(feature_proposer *proposer, const feature_plan *found, const sharpened_draft *sharp, built_plan own)
{
    arena *memory = proposer->memory;
    const kernel_shape *shape = own.shape, *blended = own.blended;
    sharp = sharp && sharp->from ? sharp->from : sharp;
    if (shape && sharp && sharp->blend.size <= EDGE_BREAK_MM)
        PUSH(memory, proposer->waiting, without_edge_breaks(proposer, sharp, solid_of(proposer, found, shape)));
    if (blended)
        PUSH(memory, proposer->waiting, solid_of(proposer, found, blended));
    if (proposer->waiting.count)
        proposer->left->least_misfit = lesser(proposer->left->least_misfit, found->misfit + proposer->unread);
}

/* The plan that a pictorial view has corrected is offered last, and so is checked first. */
static void build(feature_proposer *proposer, const feature_plan *found, const sharpened_draft *sharp)
{
    built_plan own = built_once(proposer, found, sharp);
    offer(proposer, found, sharp, own);
    feature_plan measured = *found;
    if (own.shape && found->misfit < ROUGH &&
        inset_depths_settle(proposer->memory, proposer->plan, proposer->given, own.blended ? own.blended : own.shape,
                            sharp ? sharp->blend.size : 0, &measured))
        offer(proposer, &measured, sharp, built_once(proposer, &measured, sharp));
}

static void search_next_form(feature_proposer *proposer)
{
    int form = proposer->searched++;
    form = form < 2 && proposer->is_sharpened_first ? !form : form;
    const sharpened_draft *sharp = form ? &proposer->sharpened.at[form - 1] : NULL;
    long work = 0;
    feature_plans plans = features_search(proposer->memory, sharp ? &sharp->plan : proposer->plan, proposer->given,
                                          &work, (long)(SEARCH_SHARE * (double)proposer->left->probes));
    proposer->left->probes -= work;
    if (plans.count)
        PUSH(proposer->memory, proposer->unbuilt, (searched_form){sharp, plans});
}

/* A blend that runs round is taken off first, unless the part is turned and has it in its profile. */
static bool starts_sharpened(const feature_proposer *proposer)
{
    if (!proposer->sharpened.count || !proposer->sharpened.at[0].runs_round)
        return false;
    outlined_draft all = draft_outlined(proposer->memory, proposer->plan);
    return proposer->sharpened.at[0].blend.size < LARGEST_FIRST * proposer->plan->size && !bodies_propose(&all).count;
}

/* Many small features can mimic a blend that runs round, but at a price that gives them away. */
static bool wants_other_forms(const feature_proposer *proposer)
{
    return features_misfit(proposer) > CONTRIVED && proposer->sharpened.at[0].runs_round;
}

feature_proposer features_begin(arena *memory, const draft *plan, const view_set *given, feature_budget *left,
                                double unread)
{
    feature_proposer proposer = {memory, plan, given, left, drafts_sharpened(memory, plan), .unread = unread};
    proposer.is_sharpened_first = starts_sharpened(&proposer);
    proposer.forms = plan->views.count ? 1 + proposer.sharpened.count : 0;
    while (proposer.searched < proposer.forms && (!proposer.searched || wants_other_forms(&proposer)))
        search_next_form(&proposer);
    return proposer;
}

/* NULL if there is none. */
static searched_form *best_unbuilt(const feature_proposer *proposer)
{
    searched_form *best = NULL;
    EACH (searched_form, next, proposer->unbuilt)
        if (next->plans.count && (!best || next->plans.at[0].misfit < best->plans.at[0].misfit - MISFIT_SLACK))
            best = next;
    return best;
}

double features_misfit(const feature_proposer *proposer)
{
    const searched_form *best = best_unbuilt(proposer);
    return best ? best->plans.at[0].misfit : INFINITY;
}

static void build_best(feature_proposer *proposer)
{
    feature_budget *left = proposer->left;
    for (searched_form *best = best_unbuilt(proposer); best && !proposer->waiting.count;
         best = best_unbuilt(proposer)) {
        EACH (feature_plan, found, best->plans)
            if (!proposer->waiting.count && left->faces > 0 &&
                found->misfit < lesser(FAR_WORSE * left->least_misfit + MISFIT_SLACK - proposer->unread, MOST_MISFIT))
                build(proposer, found, best->form);
        best->plans.count = 0;
    }
}

bool features_next(feature_proposer *proposer, views_answer *answer)
{
    build_best(proposer);
    while (!proposer->waiting.count && proposer->searched < proposer->forms && proposer->left->faces > 0) {
        search_next_form(proposer);
        build_best(proposer);
    }
    *answer = (views_answer){0};
    if (!proposer->waiting.count)
        return false;
    views_solid next = proposer->waiting.at[--proposer->waiting.count];
    PUSH(proposer->memory, answer->solids, next);
    return true;
}
