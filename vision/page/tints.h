/* From the darkness of a figure whose faces are shaded or filled with a tint, to that of its lines alone. */
#ifndef VISION_PAGE_TINTS_H
#define VISION_PAGE_TINTS_H

#include "models/drawing/picture/image.h"

/* `mask` is 1 where the darkness passes for ink, which is `width` pixels wide on average and `usual` dark. Returns
 * false, and changes nothing, if there are no tints. What is as dark as the lines stays. */
bool tints_remove(arena *memory, image darkness, image mask, double width, int usual);

#endif
