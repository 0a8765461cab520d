/* From a picture to a smaller one, by averaging. OpenCV gives the same pixels, but for an uneven factor takes ten times
 * as long. */
#ifndef VISION_PAGE_SHRINK_H
#define VISION_PAGE_SHRINK_H

#include "models/drawing/picture/image.h"

/* Neither side of the target is longer than the source's. */
void image_shrink(arena *memory, image source, image target);

#endif
