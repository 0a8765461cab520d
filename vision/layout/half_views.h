/* From a view of which only one half is drawn, up to a centre line that is marked as one of symmetry, to the whole. */
#ifndef VISION_LAYOUT_HALF_VIEWS_H
#define VISION_LAYOUT_HALF_VIEWS_H

#include "vision/layout/survey.h"

/* Adds the mirror image to the sheet's strokes. It is a doubt if another figure stands there. */
void half_views_complete(survey *work);

#endif
