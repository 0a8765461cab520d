/* Takes a layout of the views round the hub. Gives it with the views that were projected from those in turn, and with
 * each section tied to the view that bears its cutting plane. */
#ifndef VISION_LAYOUT_UNFOLD_H
#define VISION_LAYOUT_UNFOLD_H

#include "vision/annotations/cutting.h"
#include "vision/layout/layout.h"

void layout_unfold(const survey *work, cutting_planes cuts, sheet_layout *layout);
/* Where the sheet's x and y point in the part, in one of its views. */
pose layout_pose(const sheet_layout *layout, int index, projection_angle angle);

#endif
