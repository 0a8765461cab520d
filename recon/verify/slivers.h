/* Takes a solid. Gives the place of a face that is too narrow for a drawing to have shown it. */
#ifndef RECON_VERIFY_SLIVERS_H
#define RECON_VERIFY_SLIVERS_H

#include "models/solid/solid.h"

/* The longest edge of the first face whose mean width is under `least_width`, or NULL. Facets count as their face. */
const solid_edge *sliver_edge(arena *memory, const solid *body, double least_width);

#endif
