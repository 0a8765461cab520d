/* From pieces of ink to the rows in which they stand as letters do. Unlike a scan's, their feet are exactly in line,
 * and they were most likely drawn one after another. */
#ifndef VISION_TEXT_DRAWN_PIECE_ROWS_H
#define VISION_TEXT_DRAWN_PIECE_ROWS_H

#include "models/geometry/boxes.h"
#include "vision/text/drawn/pieces.h"

typedef struct {
    int_list members; /* the first is a letter */
    vec2 along;       /* the way in which it was drawn, or may be the opposite */
    extent span;      /* of all its members */
    extent band;      /* from the feet of its letters to the tops of the tall ones */
} piece_row;

typedef LIST(piece_row) piece_rows;

typedef struct {
    const sheet *page;
    ink_pieces pieces;
    box_index strokes, centres; /* of the page, and of the pieces */
} pieced_sheet;

pieced_sheet pieced_sheet_of(arena *memory, const sheet *page);
pieced_sheet pieced_sheet_with(arena *memory, pieced_sheet ink, ink_pieces pieces);
/* Each has two letters or more, and a piece is in one at most. A ruled line through a space ends a row. */
piece_rows piece_rows_find(arena *memory, const pieced_sheet *ink);
/* Of one piece, and no more. */
piece_row piece_row_of(arena *memory, const pieced_sheet *ink, int piece, vec2 along);
/* That, with the signs beside it. Pieces that are `taken` are left alone. */
piece_row piece_row_around(arena *memory, const pieced_sheet *ink, int piece, vec2 along, const bool *taken);
piece_row piece_row_reversed(arena *memory, const pieced_sheet *ink, const piece_row *row);
/* It stands on a line, or in the gap of one, that runs to an extension line. */
bool piece_row_is_on_dimension(arena *memory, const pieced_sheet *ink, const piece_row *row);
/* Lettering is set to be read from the bottom of the sheet or from its right. */
bool way_is_customary(vec2 along, vec2 level);
/* The directions of the straight lines near a piece that are long enough to be its dimension line or leader. */
vec2_list ways_near(arena *memory, const pieced_sheet *ink, const ink_piece *piece);

#endif
