/* From a formula and its soft clauses to the truth values that break the least weight of them, by relaxing the sets of
 * soft clauses that cannot all hold. The method is OLL (Morgado, Dodaro and Marques-Silva, 2014). */
#ifndef RECON_MULTIVIEW_LOGIC_OPTIMUM_H
#define RECON_MULTIVIEW_LOGIC_OPTIMUM_H

#include "recon/multiview/logic/logic.h"

enum { NO_COST_WILL_DO = 1 << 28 };

typedef struct {
    int literal, weight;
    int tally; /* -1, or the tally whose count this soft clause holds down */
} soft_clause;

/* Counts the broken soft clauses of one set. */
typedef struct {
    int_list broken;
    int *at_least; /* for each leading part of `broken`, that it holds `bound` or more */
    int bound, weight;
} tally;

typedef struct {
    arena *memory;
    logic *formula;
    /* Looks at the values found. To turn them down, it adds a clause that they break and returns false. */
    bool (*accept)(void *context);
    void *context;

    LIST(soft_clause) soft_clauses;
    LIST(tally) tallies;
    int least_cost; /* proven so far */
    int_list due; /* tallies to loosen once the other soft clauses can hold; waiting keeps the cores small and apart */
    int_list assumed;
} optimum;

void optimum_add_soft(optimum *search, int literal, int weight);
/* Heeds only soft clauses of `least_weight` or more. VERDICT_IMPOSSIBLE if the cost would pass `most_cost`; unless that
 * is 0, it can be called again with more. */
verdict optimum_find(optimum *search, int least_weight, int most_cost);
/* Gives up soft clauses until values are found, with no promise that they are the best. */
verdict optimum_settle(optimum *search);
/* Other values that are as good as the last. */
verdict optimum_again(optimum *search);

#endif
