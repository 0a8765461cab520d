/* From facets that close to a solid. */
#ifndef RECON_RULES_SYNTHESIS_ASSEMBLE_H
#define RECON_RULES_SYNTHESIS_ASSEMBLE_H

#include "models/solid/solid.h"
#include "recon/rules/synthesis/facet_assignment.h"

/* Every edge has two facets that are in, or none. Neighbours in one plane become one face (constraints II and VI),
 * and the faces are made exactly flat. Returns what is wrong, if anything is. */
obstacle assemble_solid(arena *memory, const proposal *all, const facet_state *states, solid *body);

#endif
