/* From cells and what one view shows of them to the filled cells, with what it hides completed as simply as
 * possible. */
#ifndef RECON_PICTORIAL_CELLS_COMPLETE_H
#define RECON_PICTORIAL_CELLS_COMPLETE_H

#include "recon/pictorial/cells/sight.h"

/* Which cells are filled. */
typedef struct {
    bool *plain;
    bool *pierced; /* with holes taken through whose floors seem not to show, or NULL if there are none */
} completion;

/* Wu and Lin's sweeps give first answers, and moving faces improves them. */
completion cells_complete(arena *memory, const cell_complex *cut, sight seen);

#endif
