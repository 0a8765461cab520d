/* From a choice of cells to its boundary. */
#ifndef RECON_PICTORIAL_CELLS_SKIN_H
#define RECON_PICTORIAL_CELLS_SKIN_H

#include "models/solid/solid.h"
#include "recon/pictorial/cells/complex.h"

/* False unless the filled cells make one valid solid. */
bool skin_extract(arena *memory, const cell_complex *cut, const bool *filled, solid *body);

#endif
