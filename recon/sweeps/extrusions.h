/* From a trial's leftovers to the extrusions that may explain them. A profile and its shifted copy make a body; a loop
 * on a face is the mouth of a cut. Either then slides along the line of sight until it meets the solid. */
#ifndef RECON_SWEEPS_EXTRUSIONS_H
#define RECON_SWEEPS_EXTRUSIONS_H

#include "recon/sweeps/carriers.h"
#include "recon/sweeps/leftovers.h"

/* `carriers` are those of each axis's plane. */
void extrusions_offer(leftovers *left, const ink_carriers carriers[AXES]);
/* Offers an extrusion in each place along the line of sight where it meets the solid, as a boss and as a cut. */
void extrusion_reseat(leftovers *left, sweep own);
/* Other profiles for one of the parent's extrusions, between the ends that it has. */
void extrusion_redraft(leftovers *left, const sweep *old, ink_carriers carriers);

#endif
