#include "recon/views/attempt.h"

#include <string.h>

#include "recon/views/whole.h"

enum { MOST_RIVALS = 48, FAULT_WEIGHT = 4 };
/* In steps of the budget. */
static const double BOX_COST = 0.15, SETTLING_BUDGET = 1.5e6, RIVALS_BUDGET = 6e5;
/* A slip as long as the part is as unlikely as this many more faces. */
static const double SLIP_BURDEN = 2;

static choice read_choice(attempt *trial, arena *scratch, const bool *solid)
{
    const evidence *found = &trial->found;
    choice read = {.solid = COPY(trial->memory, bool, solid, found->cells->joined.count)};
    bool *is_broken = NEW(scratch, bool, found->rules.count);
    for (int i = 0; i < found->claims.count; i++) {
        const claim *next = &found->claims.at[i];
        if (logic_holds(found->formula, next->literal))
            continue;
        const rule *owner = &found->rules.at[next->rule];
        const level *levels = trial->plan.levels[trial->plan.views.at[owner->view].axes[!next->row->part]].at;
        PUSH(trial->memory, read.broken_claims, i);
        read.burden += SLIP_BURDEN * (levels[next->row->interval + 1].at - levels[next->row->interval].at) /
                       trial->plan.size * owner->weight / (owner->weight + FAULT_WEIGHT);
        read.cost += is_broken[next->rule] ? 0 : owner->weight;
        read.fault_cost += is_broken[next->rule] || owner->kind == RULE_UNSHOWN ? 0 : owner->weight;
        is_broken[next->rule] = true;
    }
    read.faces = facets_count_faces(scratch, &found->facets, solid);
    read.burden += read.faces;
    return read;
}

static bool is_known(const attempt *trial, const bool *solid)
{
    EACH (choice, known, trial->choices)
        if (!memcmp(known->solid, solid, (size_t)trial->found.cells->joined.count * sizeof *solid))
            return true;
    return false;
}

static void add_choice(attempt *trial, choice fresh)
{
    PUSH(trial->memory, trial->choices, fresh);
    choice *at = &trial->choices.at[trial->choices.count - 1];
    for (; at > trial->choices.at &&
           (at[-1].cost != fresh.cost ? at[-1].cost > fresh.cost : at[-1].burden > fresh.burden);
         at--)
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
    bool is_whole = require_one_piece(scratch, found, solid);
    if (is_whole && !is_known(trial, solid))
        add_choice(trial, read_choice(trial, scratch, solid));
    arena_destroy(scratch);
    return is_whole;
}

/* Asks for some cell to differ from these; with none given, for some cell to be solid. */
static void require_change(attempt *trial, const bool *solid)
{
    int_list changes = {0};
    for (int cell = 1; cell < trial->found.cells->joined.count; cell++)
        if (trial->found.literals[cell])
            PUSH(trial->memory, changes,
                 solid && solid[cell] ? -trial->found.literals[cell] : trial->found.literals[cell]);
    logic_require(trial->found.formula, changes.at, changes.count);
}

static wall_set propose_walls(attempt *trial, trust stage)
{
    wall_set walls = {0};
    DETACH(trial->memory, trial->plan.views);
    EACH (draft_view, view, trial->plan.views)
        DETACH(trial->memory, view->lines);
    propose_swept(trial->memory, &trial->plan, stage, &walls);
    propose_turned(trial->memory, &trial->plan, stage, &walls);
    return walls;
}

attempt *attempt_start(arena *parent, const view_set *set, draft plan, trust stage, int most_cost, double *budget)
{
    arena *memory = arena_child(parent);
    attempt *trial = NEW(memory, attempt, 1);
    *trial = (attempt){.memory = memory, .set = set, .given = plan, .plan = plan, .budget = budget};
    wall_set walls = propose_walls(trial, stage);
    *budget -= BOX_COST * space_work(&trial->plan, walls.walls.count > 0);
    if (*budget < 0 || !evidence_gather(&trial->found, space_create(memory, &trial->plan, walls, stage),
                                        logic_create(memory, budget), most_cost)) {
        arena_destroy(memory);
        return NULL;
    }
    require_change(trial, NULL);
    trial->search =
        (optimum){.memory = memory, .formula = trial->found.formula, .accept = accept_values, .context = trial};
    EACH (rule, next, trial->found.rules)
        optimum_wish(&trial->search, next->selector, next->weight);
    return trial;
}

/* Spends from a purse of its own, so that it can run when the budget is gone. */
static verdict with_allowance(attempt *trial, double allowance, verdict (*work)(attempt *))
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
    if (trial->is_cut_short && !trial->choices.count)
        with_allowance(trial, SETTLING_BUDGET, settle);
}

int attempt_cost(const attempt *trial)
{
    if (trial->is_finished)
        return trial->choices.count ? trial->choices.at[0].cost : NO_COST_WILL_DO;
    return trial->found.sure_cost + trial->search.least_cost;
}

static verdict list_rivals(attempt *trial)
{
    verdict result = VERDICT_POSSIBLE;
    for (int blocked = 0; blocked < MOST_RIVALS && result == VERDICT_POSSIBLE; blocked++) {
        EACH (choice, known, trial->choices)
            if (!known->is_blocked) {
                require_change(trial, known->solid);
                known->is_blocked = true;
            }
        result = optimum_again(&trial->search);
    }
    return result;
}

void attempt_find_rivals(attempt *trial)
{
    if (!trial->is_cut_short && with_allowance(trial, RIVALS_BUDGET, list_rivals) == VERDICT_UNKNOWN)
        trial->is_cut_short = trial->choices.count == 1;
}
