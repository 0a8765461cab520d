/* From a camera's EXIF block to the picture's orientation and its pixels' shape, and to the upright picture. */
#ifndef VISION_DECODE_EXIF_H
#define VISION_DECODE_EXIF_H

#include "vision/decode/decode.h"

/* The orientation, 1 to 8, in an EXIF block, with or without its heading; 1 if it has none or is damaged. */
int exif_orientation(file_contents block);
/* A stored pixel's width over its height; 0 if the block does not say. */
double exif_aspect(file_contents block);
bool exif_turns(int orientation);
image exif_turn_upright(arena *memory, image stored, int orientation);

#endif
