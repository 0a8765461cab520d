/* One search for the solid cells of one draft, at one stage of trust. */
#ifndef RECON_VIEWS_ATTEMPT_H
#define RECON_VIEWS_ATTEMPT_H

#include "recon/views/evidence.h"
#include "recon/views/logic/optimum.h"

/* One piece, with no hollow inside. */
typedef struct {
    bool *solid; /* for each cell */
    int_list broken_claims;
    int cost;       /* of the broken rules */
    int fault_cost; /* of those that are faults */
    double burden;  /* among choices of one cost, the least is the likeliest */
    int faces;
    bool is_blocked; /* the search will not find it again */
} choice;

typedef struct {
    arena *memory; /* holds the attempt */
    const view_set *set;
    draft given;
    draft plan; /* with the guides that its walls need */
    evidence found;
    optimum search;
    double *budget;

    LIST(choice) choices; /* the best first */
    bool is_finished;     /* no better choice will be found */
    bool is_cut_short;    /* because the budget ran out */
} attempt;

/* NULL if its cost is sure to pass `most_cost`, or if the budget does not stretch to it. */
attempt *attempt_start(arena *parent, const view_set *set, draft plan, trust stage, int most_cost, double *budget);
/* Searches on until it is finished, or has shown that the cost passes `most_cost`. */
void attempt_advance(attempt *trial, int most_cost);
/* What it will cost at least; once it is finished, exactly. */
int attempt_cost(const attempt *trial);
/* Adds choices that cost the same as the best. */
void attempt_find_rivals(attempt *trial);

#endif
