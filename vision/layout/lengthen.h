/* Takes views that are shortened by breaks. Gives them at the part's true length. */
#ifndef VISION_LAYOUT_LENGTHEN_H
#define VISION_LAYOUT_LENGTHEN_H

#include "vision/layout/placing.h"

/* The set's views are the placed ones, in their order. */
void views_lengthen(arena *memory, placed_views views, view_set *set);

#endif
