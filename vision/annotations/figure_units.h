/* From a sheet's figures to their unit, and to what a comma before three digits means in them. */
#ifndef VISION_ANNOTATIONS_FIGURE_UNITS_H
#define VISION_ANNOTATIONS_FIGURE_UNITS_H

#include "vision/annotations/size_votes.h"

/* Sets the job's `has_groups`, and its `unit` unless a note has. `own` is the unit that is likeliest beforehand. What
 * stays open, or contradicts the note, is a doubt. */
void figures_choose_reading(sizing *job, double own);

#endif
