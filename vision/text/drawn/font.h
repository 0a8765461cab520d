/* From printed rows to the distinct shapes of their letters, the character that each stands for, and so their text.
 *
 * A letter recurs exactly in a vector file. So its readings are put to a vote, and a row whose letters are all known
 * is not shown to Tesseract. */
#ifndef VISION_TEXT_DRAWN_FONT_H
#define VISION_TEXT_DRAWN_FONT_H

#include "vision/text/drawn/print_row.h"
#include "vision/text/ocr.h"

typedef struct sheet_font sheet_font;

sheet_font *font_create(arena *memory);
/* Has the row read, unless its letters are known or the budget is spent, and counts its votes. */
void font_learn(sheet_font *font, const printed_row *row);
/* The row's text by the votes so far. Its confidence is that of its letters' best readings. */
ocr_line font_read(sheet_font *font, const printed_row *row);

#endif
