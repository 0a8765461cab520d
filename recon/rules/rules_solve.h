/* From three orthographic views to flat-faced solids, by the drafting rules alone (Garza and Pineda, section 5). */
#ifndef RECON_RULES_RULES_SOLVE_H
#define RECON_RULES_RULES_SOLVE_H

#include "models/result/answer.h"
#include "recon/rules/synthesis/facet_search.h"

/* It ends the reason for a failure that has an obstacle. */
#define EXPLAIN_HINT "; inksolid explain shows the lines"

/* Why the rules do not apply to such views at all, or NULL if they do. */
const char *rules_refusal(arena *memory, const view_set *set);
/* Tries each arrangement, and returns at most `most` solids. Ask for two to learn whether the first has a rival. */
views_answer rules_solve(arena *memory, const rulebook *book, view_sets arrangements, int most);
/* For one arrangement to which the rules apply. An obstacle lies on the layout that rules_layout() gives. */
synthesis rules_synthesise(arena *memory, const rulebook *book, const view_set *set, int most);
/* The views, tidied, as the rules see them. False if they do not span all three axes. */
bool rules_layout(arena *memory, const view_set *set, layout *sheet);

#endif
