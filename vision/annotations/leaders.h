/* From the arrowheads that no dimension has used to leaders, which lead to a note, a radius or an item number, and to
 * the arcs of angular dimensions. */
#ifndef VISION_ANNOTATIONS_LEADERS_H
#define VISION_ANNOTATIONS_LEADERS_H

#include "vision/annotations/annotations.h"

/* Claims the lines behind the arrowheads that no dimension has used, and the tails of those that one has. The rows of
 * hole tables join the leaders. */
void leaders_read(const survey *work, arrowheads heads, leader_notes rows, annotations *found);

#endif
