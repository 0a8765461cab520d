/* From cells and what one view shows of them to the filled cells, with what it hides completed as simply as
 * possible. */
#ifndef RECON_PICTORIAL_CELLS_COMPLETE_H
#define RECON_PICTORIAL_CELLS_COMPLETE_H

#include "recon/pictorial/cells/sight.h"

/* Returns a flag for each cell. Wu and Lin's sweeps give first answers, and moving faces improves them. */
bool *cells_complete(arena *memory, const cell_complex *cut, sight seen);

#endif
