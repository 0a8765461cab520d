/* Takes a hole's axis, and the radii of the circles round it. Gives the hole's profile as the views from the side
 * show it, in hidden lines or in section. */
#ifndef RECON_PROPOSERS_BORES_H
#define RECON_PROPOSERS_BORES_H

#include "recon/proposers/outlined_view.h"

typedef struct {
    int axis;
    vec3 centre;
    LIST(double) radii;
    bool may_undercut; /* and be wider within than any circle that is drawn */
} bore_axis;

/* One profile for each stretch of the axis that is bored, as tool_about_axis() takes it. None if no view shows any. */
outline_loops bore_profiles(const outlined_draft *all, const bore_axis *hole);

#endif
