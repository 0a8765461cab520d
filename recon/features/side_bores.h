/* Takes outlined views. Gives the holes that are drawn only from the side: two lines beside a centre line or ending in
 * a drill point, dashed or in a section. Their axis may be slanted. */
#ifndef RECON_FEATURES_SIDE_BORES_H
#define RECON_FEATURES_SIDE_BORES_H

#include "recon/features/sites.h"

/* Adds one site for each. Those whose circles some view shows are left to their rings. */
void side_bores_find(const outlined_draft *all, const view_set *given, const ring_groups groups[AXES], sites *found);

#endif
