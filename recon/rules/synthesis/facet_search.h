/* From proposed facets to the solids into which they close. It picks them by the visible polygons of the top, front and
 * right views in turn, then by the edges that are still open, and backtracks wherever a constraint breaks. */
#ifndef RECON_RULES_SYNTHESIS_FACET_SEARCH_H
#define RECON_RULES_SYNTHESIS_FACET_SEARCH_H

#include "models/solid/solid.h"
#include "recon/rules/synthesis/proposal.h"

typedef struct {
    LIST(solid) solids; /* each has passed the final check; those with the fewest faces first */
    obstacle stopped;   /* if there are none: what ended the attempt that had come furthest */
    bool out_of_budget;
} synthesis;

synthesis search_for_solids(arena *memory, const proposal *all, int most);

#endif
