/* From the figures of angular dimensions, and the arcs that they stand on, to doubts where the two disagree. */
#ifndef VISION_ANNOTATIONS_ANGLES_H
#define VISION_ANNOTATIONS_ANGLES_H

#include "vision/annotations/annotations.h"

/* The arc of an angular dimension that has an arrowhead at this point; -1 if there is none. */
int angle_arc_at(const survey *work, vec2 tip);
void angles_check(const survey *work, const annotations *written);

#endif
