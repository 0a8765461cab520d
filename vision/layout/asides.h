/* From a sheet's layout to the figures that are not among its principal views, which it sets aside: insets, symbols,
 * and details and auxiliary views that could not be placed. */
#ifndef VISION_LAYOUT_ASIDES_H
#define VISION_LAYOUT_ASIDES_H

#include "vision/layout/layout.h"

/* Claims them. Each is a doubt if it may show what the views do not. Returns those large enough to bear dimensions of
 * their own. */
sheet_figures asides_claim(const survey *work, const sheet_layout *layout);
/* The pictorial ones. A scan has none, as it is too rough to measure depths on. */
inset_views insets_among(const survey *work, sheet_figures asides);

#endif
