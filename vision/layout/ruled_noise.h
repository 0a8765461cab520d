/* From traced views to how exactly they were ruled. A scan tells how well its lines were traced, but a draughtsman's
 * views also miss each other, and a turned part's halves do. */
#ifndef VISION_LAYOUT_RULED_NOISE_H
#define VISION_LAYOUT_RULED_NOISE_H

#include "models/drawing/views.h"

/* Raises the set's noise to that, if it was traced. */
void views_widen_noise(arena *memory, view_set *set);

#endif
