/* From a sized napkin to its views as a draughtsman would have ruled them, with their dimensions and callouts. */
#ifndef VISION_NAPKIN_REDRAW_VIEWS_H
#define VISION_NAPKIN_REDRAW_VIEWS_H

#include "vision/napkin/sizing.h"

/* It lacks its form and its angle. */
view_set views_redraw(arena *memory, const sizing *work);

#endif
