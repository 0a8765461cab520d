/* Takes the solid that was built from a sharpened draft. Gives it with a chamfer or a fillet on each edge beside which
 * the views showed one. */
#ifndef RECON_FEATURES_BLENDS_H
#define RECON_FEATURES_BLENDS_H

#include "models/solid/shape.h"
#include "recon/features/feature.h"
#include "recon/features/sharpen.h"

/* `made` are the solid's features. NULL if the kernel can blend no edge. Adds the work done to `work`, in faces. */
const kernel_shape *blends_restored(arena *memory, const sharpened_draft *sharp, drawn_features made,
                                    const kernel_shape *shape, int *work);

#endif
