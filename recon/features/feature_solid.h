/* From a list of features to the exact solid that they make. */
#ifndef RECON_FEATURES_FEATURE_SOLID_H
#define RECON_FEATURES_FEATURE_SOLID_H

#include "models/solid/shape.h"
#include "recon/features/feature.h"

/* NULL if the kernel cannot make one valid solid. A step that would break it is left out, and the check then finds its
 * lines unexplained. `tolerance` is that of the drawing. Adds the work done to `work`, counted in faces. */
/* A rough plan gets a single try. */
const kernel_shape *features_solid(arena *memory, drawn_features made, double tolerance, bool is_rough, int *work);

#endif
