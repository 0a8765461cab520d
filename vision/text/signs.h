/* From a row of components to its glyphs, naming those that can be told by their shape and place alone. */
#ifndef VISION_TEXT_SIGNS_H
#define VISION_TEXT_SIGNS_H

#include "vision/text/alphabet.h"
#include "vision/text/rows.h"

/* In letter heights: the least gap between words, and between numbers, whose 1s stand loose. */
#define SPACE_WIDTH 0.42
#define FIGURE_SPACE 0.55

typedef struct {
    component_refs components;
    extent span;       /* along the row */
    double width, gap; /* in letter heights, with any lean taken out; the gap is the one before it */
    const char *sign;  /* NULL for a letter or a figure */
    double rise;       /* of its top above the feet of the row, in letter heights */
    bool is_foreign;   /* a sign that Tesseract does not know, and must not be shown */
    bool is_word;      /* it is wide enough to be several letters, and like no one letter */
    bool is_tall;      /* like a capital */
    unlikeness shape;
} glyph;

typedef LIST(glyph) glyph_list;

/* In reading order. Marks that are no punctuation, such as dirt and the dashes of lines, are left out. Sets
 * the row's shear, and its band to the height of capitals. */
glyph_list glyphs_of(arena *memory, const alphabet *known, letter_row *row);
/* To the likest character. */
double glyph_unlikeness(const glyph *own);

#endif
