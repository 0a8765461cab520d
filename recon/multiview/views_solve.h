/* From orthographic views to solids. */
#ifndef RECON_MULTIVIEW_VIEWS_SOLVE_H
#define RECON_MULTIVIEW_VIEWS_SOLVE_H

#include "models/result/answer.h"

/* Steps are counted, not timed, so that every machine gives the same answer whatever its load. */
typedef struct {
    double steps;      /* of the search, each about a microsecond */
    long kernel_steps; /* of cutting space with surfaces */
} solver_budget;

#define FULL_SOLVER_BUDGET ((solver_budget){7e6, 400000})

/* Tries each arrangement, and returns at most `most` solids. Ask for two to learn whether the first has a rival.
 * Unless it `forgives`, it seeks only solids that fit every line. It spends from `left`, and gives no reason. */
views_answer views_solve(arena *memory, view_sets arrangements, int most, bool forgives, solver_budget *left);

#endif
