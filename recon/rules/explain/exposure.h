/* From a mesh and a camera to whether each face is seen, and whether any of it is covered. */
#ifndef RECON_RULES_EXPLAIN_EXPOSURE_H
#define RECON_RULES_EXPLAIN_EXPOSURE_H

#include "models/drawing/camera.h"
#include "models/solid/solid.h"

/* Neither is set for a face that is edge-on or turned away. */
typedef struct {
    bool is_seen, is_covered; /* somewhere */
} face_exposure;

/* One for each of `count` faces; `face_of` gives each triangle's. Regions of the picture that are narrower than
 * `slack` are passed over. */
face_exposure *exposures_of(arena *memory, const solid *mesh, const int *face_of, int count, const camera *eye,
                            double slack);

#endif
