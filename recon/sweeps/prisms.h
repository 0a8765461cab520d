/* From a wireframe's edges along an axis to the profiles that join their ends. Each such edge is a corner, however
 * short the sides between them are. */
#ifndef RECON_SWEEPS_PRISMS_H
#define RECON_SWEEPS_PRISMS_H

#include "recon/sweeps/profiles.h"

/* Those of an extrusion from the plane through the origin to this level. */
found_profiles prisms_find(const leftovers *left, int axis, double far);

#endif
