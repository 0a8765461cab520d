/* From a trial's leftovers to the turned shapes that may explain them. Ellipses that share an axis with a circle that
 * is known are rims, of which little need be in sight; between rims go cylinders, cones and grooves. */
#ifndef RECON_SWEEPS_TURNINGS_H
#define RECON_SWEEPS_TURNINGS_H

#include "recon/sweeps/carriers.h"
#include "recon/sweeps/leftovers.h"

/* A trial that has no sweeps yet takes its axis from one of the `carriers` of each axis's plane. */
void turnings_offer(leftovers *left, const ink_carriers carriers[AXES]);
/* A cylinder or a cone between two rims, each given as its radius and its level. */
sweep turning_between(arena *memory, int axis, vec2 centre, vec2 first, vec2 second);
/* The profile has straight sides between these corners, each a radius and a level, in either order. */
sweep turning_through(arena *memory, int axis, vec2 centre, vec2_list corners);

#endif
