#include "recon/views/rivals.h"

enum { MOST_RIVALS = 40 };
static const double RIVALS_BUDGET = 8e5; /* in steps */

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
    int carriers = found->cells->first_level[AXES], wishes = trial->search.assumed.count;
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
    trial->search.assumed.count = wishes;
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

static verdict list_rivals(attempt *trial)
{
    const int *unused = disuse_literals(trial);
    verdict result = VERDICT_POSSIBLE;
    trial->choices.count = 0;
    while (result == VERDICT_POSSIBLE && trial->choices.count < MOST_RIVALS) {
        keep_simplified(trial, unused);
        result = optimum_again(&trial->search);
    }
    return result;
}

void find_rivals(attempt *trial)
{
    if (!trial->is_cut_short && attempt_spend(trial, RIVALS_BUDGET, list_rivals) == VERDICT_UNKNOWN)
        trial->is_cut_short = trial->choices.count == 1;
}
