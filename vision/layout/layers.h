/* From the names of a sheet's layers to the roles that they hint at. */
#ifndef VISION_LAYOUT_LAYERS_H
#define VISION_LAYOUT_LAYERS_H

#include "vision/layout/survey.h"

/* Claims the strokes on layers that are named for dimensions, hatching, centre lines, construction or engraving.
 * Returns the solid ones among them. */
int_list layers_claim(const survey *work);
/* Once the frame is claimed. Those that close into an outline of their own, in or round the part, are drawn as a hole
 * or a rim is, whatever their layer. Each such layer is a doubt. */
void layers_spare_outlines(const survey *work, int_list claimed);

#endif
