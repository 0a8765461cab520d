/* From a scan's traced straight lines to the filled arrowheads on them, as triangles. */
#ifndef VISION_PRIMITIVES_ARROWHEADS_H
#define VISION_PRIMITIVES_ARROWHEADS_H

#include "models/drawing/sheet.h"
#include "vision/primitives/follow.h"

/* Adds each as a triangle, and takes the points within it off its course and off the courses that lie within it. */
void arrowheads_find(const scan_work *work, course_list courses, sheet_areas *fills);

#endif
