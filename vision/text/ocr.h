/* From a picture of one line of text to its characters and a confidence, by Tesseract. That is loaded on first use, and
 * then kept for the life of the process. Threads take turns at it. */
#ifndef VISION_TEXT_OCR_H
#define VISION_TEXT_OCR_H

#include "models/drawing/picture/image.h"

typedef struct {
    const char *text;
    double confidence; /* 0 to 1 */
} ocr_line;

/* NULL if it is ready, and otherwise what the user should install. */
const char *ocr_prepare(arena *memory);
/* One upright line of black on white, which fills the patch but for a margin. The text is empty if Tesseract is
 * not ready. */
ocr_line ocr_read(arena *memory, image patch);

#endif
