/* Prints a drafted sheet on a page, as for scanning. */
#ifndef TESTS_SUPPORT_PRINTED_H
#define TESTS_SUPPORT_PRINTED_H

#include "models/drawing/picture/image.h"
#include "tests/support/drafting.h"

enum { PIXELS_PER_MM = 6, PRINTED_DASH = 16, PRINTED_GAP = 7 /* pixels */ };

typedef struct {
    double turn; /* of the sheet on the glass */
    double scale;
    colour paper, ink;
} printing;

extern const printing PLAIN;

vec2 on_page(printing style, vec2 point);
/* A stroke that has a width is printed fine, and any other thick. The text is in the hand of penned.h. */
canvas printed(arena *memory, const sheet *drawn, printing style);
/* A plate 60 by 40 by 20, with one rounded corner and a hole: 8 faces. */
drafter drilled_plate(arena *memory);

#endif
