/* From a solid that carries a drawing's rounding to one whose faces are exactly flat. */
#ifndef RECON_RULES_SYNTHESIS_FLATTEN_H
#define RECON_RULES_SYNTHESIS_FLATTEN_H

#include "models/solid/solid.h"

/* Moves each vertex onto its faces' planes. Where more than three meet, slanted planes give way too. */
void flatten_faces(arena *memory, solid *body);

#endif
