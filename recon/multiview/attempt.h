/* From one draft, at one stage of trust, to its cheapest choices of solid cells, by a search that can be resumed. */
#ifndef RECON_MULTIVIEW_ATTEMPT_H
#define RECON_MULTIVIEW_ATTEMPT_H

#include "recon/multiview/choice.h"
#include "recon/multiview/logic/optimum.h"

typedef struct {
    arena *memory; /* holds the attempt */
    const view_set *set;
    draft given;
    draft plan; /* with the guides that its walls need */
    evidence found;
    optimum search;
    double *budget;

    choice latest;
    LIST(choice) choices; /* the best first */
    bool is_finished;     /* no better choice will be found */
    bool is_cut_short;    /* because the budget ran out */
    bool has_rivals;      /* they have been looked for */
} attempt;

/* NULL if its cost is sure to pass `most_cost`, or if the budget does not stretch to it. */
attempt *attempt_start(arena *parent, const view_set *set, draft plan, trust stage, int most_cost, double *budget);
/* Searches on until it is finished, or has shown that the cost passes `most_cost`. */
void attempt_advance(attempt *trial, int most_cost);
/* If it was cut short, looks for a fair choice with a last allowance. */
void attempt_settle(attempt *trial, double allowance);
/* What it will cost at least; once it is finished, exactly. */
int attempt_cost(const attempt *trial);
/* Spends from a budget of its own, so that it can run when the budget is gone. */
verdict attempt_spend(attempt *trial, double allowance, verdict (*work)(attempt *));
/* Asks for some bulky cell to differ from these; with none given, for one to be solid. */
void attempt_require_change(attempt *trial, const bool *solid);
/* Once the attempt is finished, values that are found become a choice only through this. */
void attempt_keep_latest(attempt *trial);

#endif
