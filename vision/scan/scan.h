/* From a picture of a drawing sheet to its strokes and text. */
#ifndef VISION_SCAN_SCAN_H
#define VISION_SCAN_SCAN_H

#include "models/drawing/sheet.h"
#include "models/picture/image.h"

typedef struct {
    sheet page; /* upright, in units of no known length */
    image mask; /* the ink that was traced: 1 for ink */
} traced_scan;

/* `crop` is as for page_flatten(). The mask is taken from `scratch`. */
traced_scan scan_trace(arena *memory, arena *scratch, image picture, box2 crop);

#endif
