/* From the coordinates of views that disagree to the warp that makes them agree, and the warped view. */
#ifndef RECON_MULTIVIEW_TIDY_WARP_H
#define RECON_MULTIVIEW_TIDY_WARP_H

#include "models/base/ranking.h"
#include "models/drawing/warp.h"
#include "recon/multiview/draft.h"

/* Matches two ascending lists of coordinates, in order. */
warp warp_between(arena *memory, const draft *plan, ranking fixed, ranking moving);
/* With a warp for its x and one for its y. */
void warp_view(arena *memory, const draft *plan, draft_view *view, const warp knots[2]);

#endif
