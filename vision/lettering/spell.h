/* What a row of letters says. Tesseract reads the letters; the signs that it does not know are told by their shape. */
#ifndef VISION_LETTERING_SPELL_H
#define VISION_LETTERING_SPELL_H

#include "vision/lettering/rows.h"

typedef struct {
    const char *text;
    double merit;    /* Tesseract's confidence, 0 to 1, less a part for each way in which the text misfits the ink */
    blot_refs blots; /* its letters, and those of its marks that are punctuation */
} spelling;

/* Reads the row in its own direction. If `insist`, a poor reading is tried again on differently drawn patches. */
spelling spell_row(arena *memory, image darkness, const letter_row *row, bool insist);
/* The letters and punctuation of a row that is not to be read. */
blot_refs spell_blots(arena *memory, const letter_row *row);

#endif
