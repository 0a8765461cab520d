/* From the dimensions that span a sheet's breaks to the length that each of those leaves out. */
#ifndef VISION_LAYOUT_BREAK_LENGTHS_H
#define VISION_LAYOUT_BREAK_LENGTHS_H

#include "vision/layout/contents.h"

/* Sets that in the breaks, and in the measurements that span them. A break that no figure gives a length is a doubt. */
void break_lengths_settle(sheet_contents *contents, sheet_hints hints, box2 border);
/* True if the break is in that one of the layout's views. */
bool break_lies_in(const view_break *gap, const laid_view *view);

#endif
