/* The characters of a row, with those that can be told by their shape and place alone. */
#ifndef VISION_LETTERING_SIGNS_H
#define VISION_LETTERING_SIGNS_H

#include "vision/lettering/rows.h"

typedef struct {
    blot_refs blots;
    extent span;
    const char *sign; /* NULL for a letter or a figure */
    bool is_foreign;  /* a sign that Tesseract does not know, and must not be shown */
    bool is_word;     /* it is wide enough to be several letters */
} glyph;

typedef LIST(glyph) glyph_list;

/* In reading order. Marks that are no punctuation, such as dirt and the dashes of lines, are left out. */
glyph_list glyphs_of(arena *memory, const letter_row *row);

#endif
