/* Takes views on which some written sizes disagree with what is drawn. Gives them stretched until every size is met,
 * since written beats drawn. Curves keep their shape, and the straight runs between them give way. */
#ifndef VISION_LAYOUT_STRETCH_H
#define VISION_LAYOUT_STRETCH_H

#include "models/drawing/views.h"
#include "models/drawing/warp.h"

/* Does nothing unless a dimension overrules the drawing. */
void views_stretch(arena *memory, view_set *set);
/* Moves all that one view holds, by a warp along each of the part's axes. */
void view_warp(arena *memory, view_set *set, int index, const warp along[AXES]);

#endif
