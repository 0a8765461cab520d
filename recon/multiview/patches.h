/* From a choice of cells to one patch for each surface that bounds it, large enough to hold all of that surface's
 * faces. */
#ifndef RECON_MULTIVIEW_PATCHES_H
#define RECON_MULTIVIEW_PATCHES_H

#include "models/solid/kernel.h"
#include "recon/multiview/evidence.h"

typedef struct {
    double margin; /* of the part's size. A curved patch gets none where it runs smoothly into another. */
    bool is_ample; /* it reaches to the end of its walls, and a level plane across the whole part */
} patch_style;

typedef LIST(kernel_patch) patch_list;

patch_list patches_for(arena *memory, const evidence *found, const bool *solid, patch_style style);

#endif
