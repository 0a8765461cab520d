/* From a picture and a map to the dictionary and the data of a PDF image: the picture as that map straightens it. */
#ifndef MODELS_FORMATS_WRITERS_PDF_SCAN_H
#define MODELS_FORMATS_WRITERS_PDF_SCAN_H

#include "models/drawing/picture/image.h"
#include "models/geometry/homography.h"

typedef struct {
    const char *entries; /* of its dictionary, but for the length */
    bytes data;
} pdf_stream;

/* `to_picture` takes the new image's pixels to the picture's. A picture in black and white stays in one bit. */
pdf_stream pdf_scan(arena *memory, image picture, homography to_picture, int width, int height);
pdf_stream pdf_deflated(arena *memory, const char *entries, bytes plain);

#endif
