/* From a sheet that details several parts to a sheet for each. */
#ifndef VISION_LAYOUT_PARTS_H
#define VISION_LAYOUT_PARTS_H

#include "vision/layout/understand.h"

typedef LIST(sheet) sheet_list;

/* Each has one group of views, whatever stands nearest to that, and the frame with its words. The list is empty unless
 * there are several. */
sheet_list sheet_parts(arena *memory, const sheet *page, sheet_hints hints);

#endif
