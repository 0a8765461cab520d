/* From a vector sheet whose lettering is filled outlines or single strokes to one that has it as text. */
#ifndef VISION_TEXT_DRAWN_DRAWN_LETTERING_H
#define VISION_TEXT_DRAWN_DRAWN_LETTERING_H

#include "models/drawing/sheet.h"

/* The strokes of what is read get ROLE_NOTE, and its fills are removed. The sheet's noise must be set, and it is best
 * not yet tidied. Tesseract is loaded only if the shapes alone show more lettering than a logo has. */
void drawn_lettering_read(arena *memory, sheet *page);

#endif
