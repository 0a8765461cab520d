/* From a section and the path of its cutting plane on another view to the patch that each leg of that path cuts. */
#ifndef VISION_LAYOUT_CUT_LEGS_H
#define VISION_LAYOUT_CUT_LEGS_H

#include "vision/layout/placing.h"

/* In the section's own coordinates. Their depths are unknown if the sheet has no mark for it. */
cut_patches section_patches(arena *memory, placed_views views, const placed_view *section);

#endif
