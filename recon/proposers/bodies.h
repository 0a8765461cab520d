/* Takes outlined views. Gives the bodies that their rims suggest: a profile that is extruded, or one that is revolved,
 * each trimmed to the rims of the other views, or chamfered as they show. */
#ifndef RECON_PROPOSERS_BODIES_H
#define RECON_PROPOSERS_BODIES_H

#include "models/solid/kernel.h"
#include "recon/proposers/outlined_view.h"

typedef struct {
    tool blank;
    LIST(tool) trims;       /* only what lies inside all of them is kept */
    kernel_blend blends[2]; /* round the two ends of an extruded blank, the lower first */
    int axis;               /* about which it is revolved, or AXIS_NONE */
    vec3 centre;            /* a point of that axis */
} profile_body;

typedef LIST(profile_body) profile_bodies;

/* Likeliest first. */
profile_bodies bodies_propose(const outlined_draft *all);

#endif
