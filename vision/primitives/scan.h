/* From a picture of a drawing sheet to its strokes and text. */
#ifndef VISION_PRIMITIVES_SCAN_H
#define VISION_PRIMITIVES_SCAN_H

#include "models/drawing/sheet.h"
#include "vision/separation/separation.h"

typedef struct {
    sheet page; /* upright, in units of no known length */
    score_grid scores;
} traced_scan;

/* `crop` is as for page_flatten(). The scores are taken from `scratch`. */
traced_scan scan_trace(arena *memory, arena *scratch, image picture, box2 crop);

#endif
