/* Takes a layout and a figure that it left over. Tells whether that is an auxiliary view: one that is projected from
 * another at a slant, to show a sloping face in its true shape. */
#ifndef VISION_LAYOUT_AUXILIARY_H
#define VISION_LAYOUT_AUXILIARY_H

#include "vision/annotations/cutting.h"
#include "vision/layout/layout.h"

/* Fills in the view, which comes with its figure and box. `extents` are the part's, and 0 where no view shows one. */
bool auxiliary_adopt(const survey *work, cutting_planes cuts, const sheet_layout *layout, vec3 extents,
                     laid_view *view);

#endif
