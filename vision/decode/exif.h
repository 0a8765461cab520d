/* The note with which a camera says which way up its picture goes. */
#ifndef VISION_DECODE_EXIF_H
#define VISION_DECODE_EXIF_H

#include "vision/decode/decode.h"

/* The orientation, 1 to 8, in an EXIF block, with or without its heading; 1 if it has none or is damaged. */
int exif_orientation(file_contents block);
image exif_turn_upright(arena *memory, image stored, int orientation);

#endif
