/* From a row of letters to its text and a score. */
#ifndef VISION_TEXT_SPELL_H
#define VISION_TEXT_SPELL_H

#include "vision/text/signs.h"

typedef struct {
    arena *memory;
    image darkness;
    const alphabet *known;
} speller;

typedef struct {
    letter_row row;
    glyph_list glyphs;
    component_refs components; /* its letters, and those of its marks that are punctuation */
    double unlikeness; /* the mean of its tall glyphs but for bars, each to its likest character; 1 if it has none */
    const char *text;
    double score; /* 0 to 1 */
} spelling;

/* All but the text and its score, with the row taken in its own direction. */
spelling spell_shapes(const speller *with, const letter_row *row);
/* Adds those two. If `insist`, a poor reading is tried again on differently drawn patches. */
void spell_out(const speller *with, spelling *found, bool insist);

#endif
