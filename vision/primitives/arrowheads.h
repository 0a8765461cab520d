/* From the arrowheads that were seen on a scan to the filled shapes that a vector file would have for them. */
#ifndef VISION_PRIMITIVES_ARROWHEADS_H
#define VISION_PRIMITIVES_ARROWHEADS_H

#include "models/drawing/sheet.h"
#include "vision/separation/separation.h"

/* Each is set on the stroke that is its shaft. One that has none is left out. */
void arrowheads_add(arena *memory, seen_heads heads, sheet *page);

#endif
