/* From the ink that a trial leaves over to the circles about one axis that it lies on, by a vote. */
#ifndef RECON_SWEEPS_RIMS_H
#define RECON_SWEEPS_RIMS_H

#include "recon/sweeps/carriers.h"
#include "recon/sweeps/leftovers.h"

/* Rims are sought this far to either side along the axis, and need this much ink. */
#define FURTHEST_LEVEL 1.1
#define LEAST_RIM 0.045

/* An axis with the rims that are known on it. A rim is its radius and its level. */
typedef struct {
    leftovers *left;
    int axis;
    vec2 centre;
    vec2_list known, found;
    const sweep *bore, *cone; /* the latest of each on it, or NULL */
} spindle;

/* Each rim takes its ink out of the vote for the next. */
void spindle_find_rims(spindle *on);

#endif
