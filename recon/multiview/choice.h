/* From the evidence and a flag for each solid cell to a choice, with its faults, cost and complexity. */
#ifndef RECON_MULTIVIEW_CHOICE_H
#define RECON_MULTIVIEW_CHOICE_H

#include "recon/multiview/evidence.h"

/* One piece, with no hollow inside. */
typedef struct {
    bool *solid;     /* for each cell */
    int_list faults; /* the broken claims that the user should hear of */
    bool hidden_assumed;
    int cost; /* of the broken rules */

    int fault_cost;    /* less those that are a mere prior for few hidden edges */
    double complexity; /* among choices of one fault cost, the least is the likeliest */
    int faces;

} choice;

/* While the formula holds the values that gave `solid`. */
choice choice_read(arena *memory, arena *scratch, const evidence *found, const bool *solid);

#endif
