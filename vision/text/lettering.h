/* From a scan's ink to its text, and the ink with the lettering taken off. */
#ifndef VISION_TEXT_LETTERING_H
#define VISION_TEXT_LETTERING_H

#include "models/drawing/picture/image.h"
#include "models/drawing/sheet.h"

typedef struct {
    /* In the picture's pixels, whose centres are at halves, but with y up: a point's y is minus its row. */
    LIST(sheet_text) texts;
    int quarter_turns; /* anticlockwise, that would set the sheet upright, going by its lettering */
    const char
        *note; /* static, for the user, if there is lettering that could not be read for want of Tesseract; or NULL */
} lettering;

/* `darkness` is 0 for paper, and `mask` is 1 for ink; they are of one size, and not skewed. The letters are wiped from
 * `mask`, but no line that they touch, and no dash, small circle or arrowhead. */
lettering lettering_read(arena *memory, image darkness, image mask);

#endif
