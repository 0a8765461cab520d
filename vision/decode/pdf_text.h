/* From a vector PDF page's characters and glyphs to lines of text on its sheet. */
#ifndef VISION_DECODE_PDF_TEXT_H
#define VISION_DECODE_PDF_TEXT_H

#include "models/formats/svg/svg.h"
#include "vision/decode/pdf_reader.h"

/* Poppler knows what the characters are, but breaks up slanted text and gives only rough boxes. The glyphs, in the
 * order of drawing, have the exact places. The two are matched, and strung into lines. If the fonts do not name
 * their glyphs, those become fills, to be read by their shapes. */
void pdf_add_text(const pdf_reader *reader, svg_glyphs glyphs, sheet_builder *builder);

#endif
