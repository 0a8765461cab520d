/* From a row of pieces to an upright picture of it alone, made out into glyphs as a scan's row would be. */
#ifndef VISION_TEXT_DRAWN_PRINT_ROW_H
#define VISION_TEXT_DRAWN_PRINT_ROW_H

#include "vision/text/drawn/piece_rows.h"
#include "vision/text/spell.h"

typedef struct {
    piece_row source;
    speller with;
    spelling read;
    component_list components;
    LIST(int_list) pieces; /* of each component */
} printed_row;

/* It is not yet spelled out. Hole signs are named. */
printed_row row_print(arena *memory, const alphabet *known, ink_pieces pieces, const piece_row *row);
/* The pieces that went into its glyphs. */
int_list printed_pieces(arena *memory, const printed_row *row);

#endif
