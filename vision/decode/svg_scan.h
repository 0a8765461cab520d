/* From an SVG file that only wraps a picture to that picture, as the file shows it. */
#ifndef VISION_DECODE_SVG_SCAN_H
#define VISION_DECODE_SVG_SCAN_H

#include "models/formats/svg/svg.h"
#include "vision/decode/decode.h"

/* The one picture that the file holds, apart from small ones. False if it has none, or several. */
bool svg_scan_find(arena *memory, file_contents file, svg_picture *found);
/* Mirrored, stretched, and turned by the nearest quarter turn. */
image svg_scan_decode(arena *memory, const svg_picture *held);

#endif
