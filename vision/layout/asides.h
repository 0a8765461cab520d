/* From a sheet's layout to the figures that are not among its principal views, which it sets aside: insets, details,
 * auxiliary views and symbols. */
#ifndef VISION_LAYOUT_ASIDES_H
#define VISION_LAYOUT_ASIDES_H

#include "vision/layout/detail_marks.h"
#include "vision/layout/layout.h"

/* What ties a detail to the views. */
typedef struct {
    double scale; /* of the views, as a drawn length over the true one; 0 if it is not known */
    detail_marks marks;
} sheet_scale;

/* Claims them, and the circles that mark details on the views. Each is a doubt if it may show what the views do not.
 * `scale` is the sheet's, or 0. Returns those large enough to bear dimensions of their own. */
sheet_figures asides_claim(const survey *work, const sheet_layout *layout, sheet_scale known);

#endif
