/* From what Tesseract read to a text and a confidence, weighed against the shapes of the glyphs and against how
 * drawings are worded. */
#ifndef VISION_TEXT_WEIGH_READINGS_H
#define VISION_TEXT_WEIGH_READINGS_H

#include "vision/text/ocr.h"
#include "vision/text/signs.h"

/* The text has a character for each glyph, or several for one that is a word. */
ocr_line verdict_on(arena *memory, ocr_line read, glyph_list glyphs);

#endif
