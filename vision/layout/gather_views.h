/* From placed views and their threads to the set of views that the solver takes. */
#ifndef VISION_LAYOUT_GATHER_VIEWS_H
#define VISION_LAYOUT_GATHER_VIEWS_H

#include "vision/annotations/threads.h"

/* Gives the views' open strokes the role of the part. */
view_set views_gathered(arena *memory, placed_views views, drawn_threads threads);

#endif
