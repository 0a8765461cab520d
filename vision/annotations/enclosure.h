/* From hatch lines and the outlines round them to the region of the view that they fill. */
#ifndef VISION_ANNOTATIONS_ENCLOSURE_H
#define VISION_ANNOTATIONS_ENCLOSURE_H

#include "vision/layout/survey.h"

/* The area that the `walls` enclose round the `lines`, which end on them. Empty if the walls have a gap. */
sheet_area enclosure_of(const survey *work, int_list walls, int_list lines);

#endif
