/* From the outline of a glyph that its font does not name to the drafting sign that it shows. */
#ifndef VISION_DECODE_GLYPH_SIGNS_H
#define VISION_DECODE_GLYPH_SIGNS_H

#include "models/drawing/sheet.h"

/* One of Ø ° ± ⌴ ⌵ ↧, or empty. The glyph may be turned. */
const char *glyph_sign(sheet_area outline);

#endif
