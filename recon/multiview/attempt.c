#include "recon/multiview/attempt.h"

#include "recon/multiview/whole.h"

enum { FAULT_WEIGHT = 4 };
/* In steps of the budget: the least for a box of the grid, the cost of a crossing, and that of proposing more walls
 * than can be afforded. */
static const double BOX_COST = 0.15, CROSSING_COST = 0.12, WALLS_COST = 1e6;

/* The search itself goes by the whole cost. */
static bool is_likelier(const attempt *trial, const choice *a, const choice *b)
{
    int extra = trial->is_finished ? a->fault_cost - b->fault_cost : a->cost - b->cost;
    return extra ? extra < 0 : a->complexity < b->complexity;
}

void attempt_keep_latest(attempt *trial)
{
    choice fresh = trial->latest;
    PUSH(trial->memory, trial->choices, fresh);
    choice *at = &trial->choices.at[trial->choices.count - 1];
    for (; at > trial->choices.at && is_likelier(trial, &fresh, &at[-1]); at--)
        *at = at[-1];
    *at = fresh;
}

static bool accept_values(void *context)
{
    attempt *trial = context;
    const evidence *found = &trial->found;
    arena *scratch = arena_child(trial->memory);
    bool *solid = NEW(scratch, bool, found->cells->joined.count);
    for (int cell = 0; cell < found->cells->joined.count; cell++)
        solid[cell] = found->literals[cell] && logic_holds(found->formula, found->literals[cell]);
    if (trial->is_cut_short)
        make_one_piece(scratch, found, solid);
    bool is_whole = trial->is_cut_short || require_one_piece(scratch, found, solid);
    if (is_whole)
        trial->latest = choice_read(trial->memory, scratch, found, solid);
    if (is_whole && !trial->is_finished)
        attempt_keep_latest(trial);
    arena_destroy(scratch);
    return is_whole;
}

void attempt_require_change(attempt *trial, const bool *solid)
{
    int_list changes = {0};
    for (int cell = 1; cell < trial->found.cells->joined.count; cell++)
        if (trial->found.is_bulky[cell])
            PUSH(trial->memory, changes,
                 solid && solid[cell] ? -trial->found.literals[cell] : trial->found.literals[cell]);
    logic_require(trial->found.formula, changes.at, changes.count);
}

static wall_set propose_walls(attempt *trial, trust stage)
{
    wall_set walls = {0};
    DETACH(trial->memory, trial->plan.views);
    EACH (draft_view, view, trial->plan.views) {
        DETACH(trial->memory, view->lines);
        for (int i = 0; i < view->bridges.count && stage == TRUST_LITTLE; i++)
            PUSH(trial->memory, view->lines, view->bridges.at[i]);
    }
    propose_swept(trial->memory, &trial->plan, stage, &walls);
    propose_turned(trial->memory, &trial->plan, stage, &walls);
    propose_sighted(trial->memory, &trial->plan, trial->set, &walls);
    return walls;
}

attempt *attempt_start(arena *parent, const view_set *set, draft plan, trust stage, int most_cost, double *budget)
{
    if (BOX_COST * space_work(&plan, &(wall_set){0}) >= *budget)
        return NULL;
    arena *memory = arena_child(parent);
    attempt *trial = NEW(memory, attempt, 1);
    *trial = (attempt){.memory = memory, .set = set, .given = plan, .plan = plan, .budget = budget};
    wall_set walls = propose_walls(trial, stage);
    bool is_affordable = BOX_COST * space_work(&trial->plan, &walls) < *budget;
    space *cells = is_affordable ? space_create(memory, &trial->plan, walls, stage, *budget / CROSSING_COST) : NULL;
    *budget -= cells ? CROSSING_COST * cells->crossings : WALLS_COST;
    if (!cells || *budget <= 0 || !evidence_gather(&trial->found, cells, logic_create(memory, budget), most_cost)) {
        arena_destroy(memory);
        return NULL;
    }
    attempt_require_change(trial, NULL);
    trial->search =
        (optimum){.memory = memory, .formula = trial->found.formula, .accept = accept_values, .context = trial};
    EACH (rule, next, trial->found.rules)
        optimum_add_soft(&trial->search, next->selector, next->weight);
    return trial;
}

verdict attempt_spend(attempt *trial, double allowance, verdict (*work)(attempt *))
{
    double left = *trial->budget;
    *trial->budget = allowance;
    verdict result = work(trial);
    *trial->budget += left - allowance;
    return result;
}

static verdict settle(attempt *trial)
{
    return optimum_settle(&trial->search);
}

void attempt_advance(attempt *trial, int most_cost)
{
    int allowed = most_cost - trial->found.sure_cost;
    verdict result = allowed > 0 ? optimum_find(&trial->search, FAULT_WEIGHT, allowed) : VERDICT_POSSIBLE;
    if (result == VERDICT_POSSIBLE)
        result = optimum_find(&trial->search, 1, allowed);
    trial->is_cut_short = result == VERDICT_UNKNOWN;

    trial->is_finished = result != VERDICT_IMPOSSIBLE || trial->search.least_cost >= NO_COST_WILL_DO;
}

void attempt_settle(attempt *trial, double allowance)
{
    if (trial->is_cut_short && attempt_spend(trial, allowance, settle) == VERDICT_POSSIBLE)
        attempt_keep_latest(trial);
}

int attempt_cost(const attempt *trial)
{
    if (trial->is_finished)
        return trial->choices.count ? trial->choices.at[0].cost : NO_COST_WILL_DO;
    return trial->found.sure_cost + trial->search.least_cost;
}
