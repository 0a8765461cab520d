/* From hole callouts that no leader was found for to the circles that have their size. A leader is easily lost among
 * other lines, and a callout on a dimension across a section has none. */
#ifndef VISION_ANNOTATIONS_LOOSE_CALLOUTS_H
#define VISION_ANNOTATIONS_LOOSE_CALLOUTS_H

#include "vision/annotations/annotations.h"

/* Adds a leader for each. The sheet's size must be settled. `unit` is the millimetres to a figure that names none. */
void loose_callouts_tie(const survey *work, annotations *written, double unit);

#endif
