/* From a choice of cells to an exact solid. */
#ifndef RECON_VIEWS_CARVE_H
#define RECON_VIEWS_CARVE_H

#include "models/solid/shape.h"
#include "recon/views/evidence.h"

/* NULL if the kernel cannot make one valid solid of them. Each call to the kernel that fails uses up one of `tries`. */
const kernel_shape *carve_solid(arena *memory, const evidence *found, const bool *solid, int *tries);

#endif
