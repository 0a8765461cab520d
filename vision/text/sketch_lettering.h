/* From a page's ink to the text round a pictorial sketch, in its figure units. */
#ifndef VISION_TEXT_SKETCH_LETTERING_H
#define VISION_TEXT_SKETCH_LETTERING_H

#include "models/drawing/drawing.h"
#include "vision/page/paper.h"
#include "vision/text/lettering.h"

typedef struct {
    const page_ink *page;
    placement where; /* of the sketch on it */
    double pen;
} lettered_sketch;

/* All that stands near the lines. */
lettering lettering_around(arena *memory, const lettered_sketch *sketch, segment_list lines);
/* What is written along the middle of one line, in letters that lean forward by an angle. Figures on a pictorial
 * drawing often lie in the plane of a face, and cannot be read until they are set upright. */
lettering lettering_along(arena *memory, const lettered_sketch *sketch, segment line, double lean);

#endif
