/* From some connected components to a picture of them alone, turned upright and scaled as Tesseract likes it. */
#ifndef VISION_TEXT_PATCH_H
#define VISION_TEXT_PATCH_H

#include "vision/text/rows.h"

typedef struct {
    double stretch; /* of widths against heights */
    double margin;  /* above and below, in letter heights */
} patch_style;

/* Black on white. `row` gives the direction and the band. */
image patch_draw(arena *memory, image darkness, const letter_row *row, component_refs components, patch_style style);

#endif
