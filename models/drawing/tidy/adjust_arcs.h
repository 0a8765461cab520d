/* From fitted arcs and the curves around them to arcs with corrected centres and points of tangency. */
#ifndef MODELS_DRAWING_TIDY_ADJUST_ARCS_H
#define MODELS_DRAWING_TIDY_ADJUST_ARCS_H

#include "models/drawing/sheet.h"

/* A short arc says little of its centre, so it takes that of a long arc on whose curve it lies. */
void mend_short_arcs(arena *memory, sheet *page);
/* Plotting programs drop points that hardly show, which merges a circle's last chord into the line that is tangent to
 * it. This moves their joint back to the point of tangency, if it is less than `slack` off that tangent. */
void mend_tangent(flat_curve *circle, flat_curve *line, double chord_angle, double slack);

#endif
