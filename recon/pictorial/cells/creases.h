/* From cells and a wireframe's edges to the filled cells: every drawn edge is a crease, and no other is. */
#ifndef RECON_PICTORIAL_CELLS_CREASES_H
#define RECON_PICTORIAL_CELLS_CREASES_H

#include "recon/pictorial/cells/complex.h"

typedef struct {
    vec3 from, to;
} wire;

typedef LIST(wire) wire_list;

/* Returns a flag for each cell. `mismatch` is the length of edge that is a crease or drawn, but not both. */
bool *cells_from_wires(arena *memory, const cell_complex *cut, wire_list wires, double *mismatch);

#endif
