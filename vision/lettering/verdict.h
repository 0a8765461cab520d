/* Weighs what Tesseract read against the shapes of the glyphs, and against how drawings are worded. */
#ifndef VISION_LETTERING_VERDICT_H
#define VISION_LETTERING_VERDICT_H

#include "vision/lettering/ocr.h"
#include "vision/lettering/signs.h"

/* The text has a character for each glyph, or several for one that is a word. */
ocr_line verdict_on(arena *memory, ocr_line read, glyph_list glyphs);

#endif
