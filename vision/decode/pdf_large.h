/* From a PDF page that is nothing but one large scan to its grey pixels, without Poppler, which takes eight bytes for
 * each pixel. */
#ifndef VISION_DECODE_PDF_LARGE_H
#define VISION_DECODE_PDF_LARGE_H

#include "vision/decode/decode.h"

/* False if the page holds anything else, or its scan is small or is coded in a way that only Poppler reads. */
bool pdf_decode_large_scan(arena *memory, file_contents file, int page, image *picture);

#endif
