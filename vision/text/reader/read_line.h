/* From a place in a picture to the ranked readings of the line of text that stands there. */
#ifndef VISION_TEXT_READER_READ_LINE_H
#define VISION_TEXT_READER_READ_LINE_H

#include "vision/text/reader/spellings.h"

/* The box round the ink, in pixels, whose rows run down. */
typedef struct {
    vec2 centre, along;
    double width, height;
    double shear;   /* the lean of its letters, as a run over a rise */
    double stretch; /* by which it is to be widened */
} text_place;

/* Print is bolder and wider than a hand, and reads best if it is shown this much smaller and narrower. */
#define READER_PRINT_ALLOWANCE 1.2

/* Upright and at the reader's size. `darkness` is 0 for paper. */
image line_patch(arena *memory, image darkness, text_place place);
/* The mean of several looks, each at another size, so that a reading is sure only if it is steady. */
text_readings line_read(arena *memory, const text_reader *reader, image darkness, text_place place, int looks);

enum { MOST_LOOKS = 6 };

#endif
