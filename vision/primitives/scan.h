/* From a picture of a drawing sheet to its strokes and text. */
#ifndef VISION_PRIMITIVES_SCAN_H
#define VISION_PRIMITIVES_SCAN_H

#include "models/drawing/picture/image.h"
#include "models/drawing/sheet.h"

typedef struct {
    sheet page; /* upright, in units of no known length */
    image mask; /* the ink that was traced: 1 for ink */
} traced_scan;

/* `crop` is as for page_flatten(). The mask is taken from `scratch`. */
traced_scan scan_trace(arena *memory, arena *scratch, image picture, box2 crop);

#endif
