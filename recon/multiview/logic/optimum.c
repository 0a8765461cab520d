#include "recon/multiview/logic/optimum.h"

enum { MOST_TRIMS = 3 };

void optimum_add_soft(optimum *search, int literal, int weight)
{
    PUSH(search->memory, search->soft_clauses, (soft_clause){literal, weight, -1});
}

static int_list soft_clauses_from(optimum *search, int least_weight)
{
    int_list chosen = {0};
    for (int i = 0; i < search->soft_clauses.count; i++)
        if (search->soft_clauses.at[i].weight >= least_weight)
            PUSH(search->memory, chosen, i);
    return chosen;
}

static void assume(optimum *search, int_list chosen)
{
    search->assumed.count = 0;
    EACH (int, index, chosen)
        PUSH(search->memory, search->assumed, search->soft_clauses.at[*index].literal);
}

verdict optimum_again(optimum *search)
{
    verdict result = logic_solve(search->formula, search->assumed);
    while (result == VERDICT_POSSIBLE && !search->accept(search->context))
        result = logic_solve(search->formula, search->assumed);
    return result;
}

/* The soft clauses to blame for the last failure. Asking again in the other order often blames fewer. */
static int_list find_core(optimum *search, int_list chosen, int most_trims)
{
    for (int trim = 0;; trim++) {
        int_list core = {0};
        for (int i = chosen.count - 1; i >= 0; i--)
            if (logic_blames(search->formula, search->soft_clauses.at[chosen.at[i]].literal))
                PUSH(search->memory, core, chosen.at[i]);
        if (trim == most_trims || core.count <= 1 || (trim && core.count == chosen.count))
            return core;
        chosen = core;
        assume(search, chosen);
        if (logic_solve(search->formula, search->assumed) != VERDICT_IMPOSSIBLE)
            return core;
    }
}

static void count_one_more(optimum *search, tally *sum)
{
    int reached = NEVER, one_short = sum->bound ? NEVER : ALWAYS;
    for (int i = 0; i < sum->broken.count; i++) {
        reached = logic_or(search->formula, reached, logic_and(search->formula, one_short, sum->broken.at[i]));
        one_short = sum->bound ? sum->at_least[i] : ALWAYS;
        sum->at_least[i] = reached;
    }
    sum->bound++;
}

/* Lets a tally reach its bound, with a soft clause that it goes no further. */
static void loosen(optimum *search, int index)
{
    tally *sum = &search->tallies.at[index];
    if (sum->bound == sum->broken.count)
        return;
    count_one_more(search, sum);
    PUSH(search->memory, search->soft_clauses,
         (soft_clause){-sum->at_least[sum->broken.count - 1], sum->weight, index});
}

static int lightest(const optimum *search, int_list core)
{
    int found = core.at[0];
    EACH (int, index, core)
        found = search->soft_clauses.at[*index].weight < search->soft_clauses.at[found].weight ? *index : found;
    return found;
}

/* One of the core's soft clauses must break, so that much is paid now. */
static void relax(optimum *search, int_list core)
{
    tally sum = {.at_least = NEW(search->memory, int, core.count),
                 .weight = search->soft_clauses.at[lightest(search, core)].weight};
    search->least_cost += sum.weight;
    EACH (int, index, core) {
        soft_clause *broken = &search->soft_clauses.at[*index];
        broken->weight -= sum.weight;
        PUSH(search->memory, sum.broken, -broken->literal);
        if (broken->tally >= 0)
            PUSH(search->memory, search->due, broken->tally);
        broken->tally = -1;
    }
    logic_require(search->formula, sum.broken.at, sum.broken.count);
    count_one_more(search, &sum);
    PUSH(search->memory, search->due, search->tallies.count);
    PUSH(search->memory, search->tallies, sum);
}

verdict optimum_find(optimum *search, int least_weight, int most_cost)
{
    while (search->least_cost <= most_cost) {
        int_list chosen = soft_clauses_from(search, least_weight);
        assume(search, chosen);
        verdict result = optimum_again(search);
        if (result == VERDICT_UNKNOWN || (result == VERDICT_POSSIBLE && !search->due.count))
            return result;
        if (result == VERDICT_POSSIBLE) {
            EACH (int, index, search->due)
                loosen(search, *index);
            search->due.count = 0;
            continue;
        }
        int_list core = most_cost ? find_core(search, chosen, MOST_TRIMS) : (int_list){0};
        if (core.count)
            relax(search, core);
        else
            search->least_cost = NO_COST_WILL_DO;
    }
    return VERDICT_IMPOSSIBLE;
}

verdict optimum_settle(optimum *search)
{
    EACH (soft_clause, next, search->soft_clauses)
        next->weight = next->tally < 0 ? next->weight : 0;
    for (;;) {
        int_list chosen = soft_clauses_from(search, 1);
        assume(search, chosen);
        verdict result = optimum_again(search);
        int_list core = result == VERDICT_IMPOSSIBLE ? find_core(search, chosen, 0) : (int_list){0};
        if (!core.count)
            return result;
        search->soft_clauses.at[lightest(search, core)].weight = 0;
    }
}
