/* Takes views whose callouts place holes that are not drawn. Draws each of those in every view as the callout's first
 * hole is drawn there, so that the solvers and the check need know of no convention. */
#ifndef VISION_ANNOTATIONS_UNDRAWN_HOLES_H
#define VISION_ANNOTATIONS_UNDRAWN_HOLES_H

#include "models/drawing/views.h"

void undrawn_holes_add(arena *memory, view_set *set);

#endif
