#include "recon/multiview/rival_choices.h"

enum { MOST_RIVALS = 40 };
/* Without dashes to go by, a solid with this many more hidden lines than the least may yet be the simpler. */
enum { HIDDEN_SLACK = 4 };
static const double RIVALS_BUDGET = 2e6; /* in steps */

/* For each carrier, a literal that keeps any face off it. */
static int *disuse_literals(const attempt *trial)
{
    const evidence *found = &trial->found;
    int *unused = NEW(trial->memory, int, found->cells->first_level[AXES]);
    EACH (facet, piece, found->facets.all) {
        int *own = &unused[piece->carrier], behind = found->literals[piece->cells[0]],
            ahead = found->literals[piece->cells[1]];
        *own = *own ? *own : logic_variable(found->formula);
        logic_require(found->formula, (int[]){-*own, behind, -ahead}, 3);
        logic_require(found->formula, (int[]){-*own, -behind, ahead}, 3);
    }
    return unused;
}

/* Looks for values that use only some of the latest choice's carriers. */
static verdict drop_a_carrier(attempt *trial, const int *unused)
{
    const evidence *found = &trial->found;
    int carriers = found->cells->first_level[AXES], soft_clauses = trial->search.assumed.count;
    bool *is_used = NEW(trial->memory, bool, carriers);
    EACH (facet, piece, found->facets.all)
        is_used[piece->carrier] |= facet_is_face(piece, trial->latest.solid);
    int_list spare = {0};
    for (int carrier = 0; carrier < carriers; carrier++)
        if (unused[carrier])
            PUSH(trial->memory, *(is_used[carrier] ? &spare : &trial->search.assumed), unused[carrier]);
    int one_less = logic_any(found->formula, spare.at, spare.count);
    PUSH(trial->memory, trial->search.assumed, one_less);
    verdict result = optimum_again(&trial->search);
    trial->search.assumed.count = soft_clauses;
    return result;
}

/* Slivers between surfaces that touch are free to be solid or not, and would bring in surfaces for nothing. */
static void keep_simplified(attempt *trial, const int *unused)
{
    while (drop_a_carrier(trial, unused) == VERDICT_POSSIBLE)
        continue;
    attempt_keep_latest(trial);
    attempt_require_change(trial, trial->latest.solid);
}

/* Looks for values that keep all of the latest choice, and add to it. */
static verdict add_a_cell(attempt *trial)
{
    const evidence *found = &trial->found;
    int soft_clauses = trial->search.assumed.count;
    int_list empty = {0};
    for (int cell = 1; cell < found->cells->joined.count; cell++)
        if (found->is_bulky[cell])
            PUSH(trial->memory, *(trial->latest.solid[cell] ? &trial->search.assumed : &empty), found->literals[cell]);
    int one_more = logic_any(found->formula, empty.at, empty.count);
    PUSH(trial->memory, trial->search.assumed, one_more);
    verdict result = optimum_again(&trial->search);
    trial->search.assumed.count = soft_clauses;
    return result;
}

static verdict list_rivals(attempt *trial)
{
    const int *unused = disuse_literals(trial);
    verdict result = VERDICT_POSSIBLE;
    int slack = trial->latest.cost > trial->latest.fault_cost ? HIDDEN_SLACK : 0,
        most_cost = trial->search.least_cost + slack;
    trial->choices.count = 0;
    while (result == VERDICT_POSSIBLE && trial->choices.count < MOST_RIVALS) {
        keep_simplified(trial, unused);
        /* There may be too many to list, so the first is followed by the fullest that holds it. */
        bool has_grown = false;
        while (trial->choices.count == 1 && add_a_cell(trial) == VERDICT_POSSIBLE)
            has_grown = true;
        result = has_grown ? VERDICT_POSSIBLE : optimum_again(&trial->search);
        if (result == VERDICT_IMPOSSIBLE && slack)
            result = optimum_find(&trial->search, 1, most_cost);
    }
    return result;
}

void find_rivals(attempt *trial)
{
    if (trial->is_cut_short || trial->has_rivals)
        return;
    trial->has_rivals = true;
    verdict result = attempt_spend(trial, RIVALS_BUDGET, list_rivals);
    trial->is_cut_short = result == VERDICT_UNKNOWN && trial->choices.count == 1;
}
