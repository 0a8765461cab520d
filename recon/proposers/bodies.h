/* Takes outlined views. Gives the bodies of revolution that their rims suggest. */
#ifndef RECON_PROPOSERS_BODIES_H
#define RECON_PROPOSERS_BODIES_H

#include "recon/proposers/outlined_view.h"

typedef LIST(tool) profile_bodies;

/* One whose end is not round is too wide, and must be trimmed to that view's rim. */
profile_bodies bodies_propose(const outlined_draft *all);

#endif
