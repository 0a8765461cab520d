#include "src/pipeline/swept_search.h"

#include <stdio.h>
#include <stdlib.h>
#include "recon/sweeps/grow.h"
#include "recon/sweeps/swept_reading.h"
#include "recon/sweeps/viewpoints.h"
#include "recon/verify/sketch_view.h"

/* In figure units: how far each hand's ink may lie from its edge, beyond half a pen. */
static const double REACHES[] = {[HAND_RULED] = 0.01, [HAND_CAREFUL] = 0.025, [HAND_ROUGH] = 0.045};
static const long EFFORT = 3000000;
/* A curve that is shorter than this may be a corner that the hand cut. */
static const double SHORTEST_CURVE = 0.1;
/* A solid that leaves more than this share of the drawing in doubt is not the one drawn. */
static const double MOST_UNMATCHED = 0.25;

static double reach_of(const traced_strokes *traced, hand_kind hand)
{
    return REACHES[hand] + traced->pen / 2;
}

bool strokes_are_curved(arena *memory, const traced_strokes *traced)
{
    return curved_length(memory, traced, reach_of(traced, traced->is_ruled ? HAND_RULED : HAND_CAREFUL)) > SHORTEST_CURVE;
}

static model_list build_model(search *find, const candidate *winner)
{
    model_list models = {0};
    PUSH(find->memory, models, *(const model *)winner->context);
    return models;
}

/* False if the kernel cannot make it. */
static bool propose_trial(search *find, sketch_terms terms, workbench *bench, const trial *own)
{
    model part = *terms.part;
    part.read = swept_reading(find->memory, bench, own);
    if (!reading_has_solid(&part.read))
        return false;
    candidate next = {.solid = swept_hypothesis(bench->memory, bench, own, &part.read),
                      .drawing = bench->traced,
                      .is_strained = part.read.doubts.count > 0,
                      .most_misfit = MOST_UNMATCHED,
                      .build = build_model,
                      .finish = terms.finish};
    bool wins = search_weigh(find, &next);
    if (getenv("SW")) fprintf(stderr, "final check: %d residuals, %d own, misfit %.3f wins %d\n", next.fit.residuals.count, part.read.doubts.count, comparison_misfit(&next.fit), wins);
    if (next.fit.residuals.count)
        reading_take_residuals(find->memory, &part.read, &next.fit);
    debug_reading(find->debug, &part.read);
    next.context = COPY(find->scratch, model, &part, 1);
    if (wins)
        search_keep(find, &next);
    return true;
}

hand_kind swept_propose(search *find, sketch_terms terms, const traced_strokes *traced, hand_kind hand)
{
    arena *scratch = arena_child(find->scratch);
    workbench bench = workbench_create(scratch, traced, reach_of(traced, hand));
    bench.effort = EFFORT;
    trial_list trials = sweeps_grow(&bench, hand == HAND_CAREFUL && !traced->is_ruled);
    EACH (trial, own, trials) {
        trial_finish(&bench, own);
        debug_sweeps(find->debug, &bench, own);
        if (propose_trial(find, terms, &bench, own))
            break;
    }
    arena_destroy(scratch);
    return !trials.count && hand == HAND_CAREFUL && !traced->is_ruled ? swept_propose(find, terms, traced, HAND_ROUGH) : hand;
}
