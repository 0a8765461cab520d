/* From a camera's EXIF block to the picture's orientation, and from that to the upright picture. */
#ifndef VISION_DECODE_EXIF_H
#define VISION_DECODE_EXIF_H

#include "vision/decode/decode.h"

/* The orientation, 1 to 8, in an EXIF block, with or without its heading; 1 if it has none or is damaged. */
int exif_orientation(file_contents block);
image exif_turn_upright(arena *memory, image stored, int orientation);

#endif
