/* From a trial's own extrusions to more that are like them: a copy further along an axis, as a second lug or the next
 * hole of a row is, and the hollow that leaves a wall of even thickness. Little ink is needed to tell of either. */
#ifndef RECON_SWEEPS_LIKENESSES_H
#define RECON_SWEEPS_LIKENESSES_H

#include "recon/sweeps/leftovers.h"

void likenesses_offer(leftovers *left);

#endif
