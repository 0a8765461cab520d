/* From the figures that stand in small ruled cells to the frames of geometric tolerances, which are no edges even where
 * they touch the part. */
#ifndef VISION_ANNOTATIONS_TOLERANCE_FRAMES_H
#define VISION_ANNOTATIONS_TOLERANCE_FRAMES_H

#include "vision/layout/survey.h"

void tolerance_frames_claim(const survey *work);

#endif
