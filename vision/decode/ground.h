/* From a picture with transparent parts to an opaque one in which its ink shows. A file does not say what it was meant
 * to be seen against, so that is judged from its strokes. */
#ifndef VISION_DECODE_GROUND_H
#define VISION_DECODE_GROUND_H

#include "models/drawing/picture/image.h"

/* Changes `grey` in place. `clarity` is 255 less each pixel's opacity. */
void ground_lay_under(image grey, image clarity);

#endif
