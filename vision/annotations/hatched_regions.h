/* From the hatching that a sheet has as loose lines to the regions that it fills. */
#ifndef VISION_ANNOTATIONS_HATCHED_REGIONS_H
#define VISION_ANNOTATIONS_HATCHED_REGIONS_H

#include "vision/layout/survey.h"

/* One for each direction in each cluster of lines, unless its outline has a gap. */
sheet_areas hatched_regions(const survey *work);

#endif
