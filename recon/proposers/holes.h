/* Takes outlined views and a body. Gives the holes and windows that the lines inside the rims suggest, as tools to cut
 * from that body. What no view shows the end of goes right through. */
#ifndef RECON_PROPOSERS_HOLES_H
#define RECON_PROPOSERS_HOLES_H

#include "recon/proposers/bodies.h"

/* By the axis along which they run. Those of one axis seldom touch. */
typedef struct {
    LIST(tool) along[AXES];
} hole_tools;

hole_tools holes_propose(const outlined_draft *all, const profile_body *body);

#endif
