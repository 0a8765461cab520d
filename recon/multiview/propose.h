/* From a draft's lines to the walls that they suggest. */
#ifndef RECON_MULTIVIEW_PROPOSE_H
#define RECON_MULTIVIEW_PROPOSE_H

#include "recon/multiview/wall.h"

/* How much of the drawing may be missing. Each allows the faces that the one before it does, and more. */
typedef enum { TRUST_FULLY, TRUST_MOSTLY, TRUST_LITTLE, TRUST_STAGES } trust;

/* Whether the view may leave out lines of a face that is there. */
static inline bool may_omit(const draft_view *view, trust stage)
{
    return stage == TRUST_LITTLE || (stage == TRUST_MOSTLY && !view->shows_hidden);
}

/* A straight line whole, and an arc cut where it is upright or level. Nothing for other curves. */
flat_curves monotone_pieces(arena *memory, const flat_curve *shape, double tolerance);
/* Every slanted line and arc, swept along its view's line of sight. */
void propose_swept(arena *memory, const draft *plan, trust stage, wall_set *set);
/* Profiles turned about the centres of circles in another view. That view gets the circles that they end on. */
void propose_turned(arena *memory, draft *plan, trust stage, wall_set *set);

/* Planes and quadrics that lie askew to every view, from the pseudo-wireframe. */
void propose_sighted(arena *memory, const draft *plan, const view_set *set, wall_set *walls);

#endif
