/* From a vector sheet's strokes and fills to the small pieces of connected ink that may be letters. */
#ifndef VISION_TEXT_DRAWN_PIECES_H
#define VISION_TEXT_DRAWN_PIECES_H

#include "models/drawing/sheet.h"
#include "vision/text/components.h"

/* A loop of one of the sheet's fills. */
typedef struct {
    int fill, loop;
} loop_place;

typedef struct {
    LIST(vec2_list) lines;
    sheet_areas areas; /* each an outer loop and its holes */
    int_list strokes;  /* what it is made of */
    LIST(loop_place) loops;

    vec2_list hull;
    vec2 centre;
    double size;     /* the greatest distance across it */
    double ink;      /* the length of its lines and loops */
    double filled;   /* the area of its fills */
    double width;    /* of its pen; 0 if it is filled */
    bool is_plain;   /* a bar, a solid, a ring or a box, as dashes, arrowheads and holes are */
    bool is_round;   /* a circle in strokes */
    bool is_pointed; /* a solid triangle */
} ink_piece;

/* In the order of drawing, with the strokes before the fills. */
typedef LIST(ink_piece) ink_pieces;

/* Strokes are one piece if they share an end, or if they touch and were drawn together. So a letter stays apart from a
 * line that runs through it, and a fillet belongs to its outline. Pieces larger than `largest` are left out. */
ink_pieces pieces_find(arena *memory, const sheet *page, double largest);
extent piece_extent(const ink_piece *piece, vec2 along);
/* Both are filled, or both are in one pen. */
bool pieces_match(const ink_piece *a, const ink_piece *b);
/* Whether the two may be one shape, turned. */
bool pieces_congruent(const ink_piece *a, const ink_piece *b);

#endif
