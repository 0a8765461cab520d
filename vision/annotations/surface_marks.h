/* From a sheet's strokes to those of its finish marks and datum flags, which stand on edges and are none. */
#ifndef VISION_ANNOTATIONS_SURFACE_MARKS_H
#define VISION_ANNOTATIONS_SURFACE_MARKS_H

#include "vision/layout/survey.h"

void surface_marks_claim(const survey *work);

#endif
