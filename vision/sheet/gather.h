/* Makes the set of views that the solver takes. */
#ifndef VISION_SHEET_GATHER_H
#define VISION_SHEET_GATHER_H

#include "vision/sheet/threads.h"

/* Gives the views' open strokes the role of the part. */
view_set views_gathered(arena *memory, placed_views views, drawn_threads threads);

#endif
