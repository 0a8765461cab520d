/* From a choice of cells to an exact solid. */
#ifndef RECON_MULTIVIEW_CARVE_H
#define RECON_MULTIVIEW_CARVE_H

#include "models/solid/shape.h"
#include "recon/multiview/evidence.h"

typedef struct {
    int tries; /* each call to the kernel that fails uses one up */
    long *steps;
} carving_allowance;

/* NULL if the kernel cannot make one valid solid of them. */
const kernel_shape *carve_solid(arena *memory, const evidence *found, const bool *solid, carving_allowance *left);

#endif
