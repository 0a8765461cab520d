/* Finds the sketch on the page and cuts it out as a one-bit picture, at a scale that suits tracing. */
#ifndef VISION_PAGE_FIGURE_H
#define VISION_PAGE_FIGURE_H

#include "models/drawing/drawing.h"
#include "vision/page/paper.h"

typedef struct {
    image mask; /* 1 for ink */
    placement on_mask, on_picture;
    double pen; /* a first guess at the stroke width, in the mask's pixels */
} figure;

/* Takes the largest cluster of ink and whatever it encloses. False if the page holds only specks. */
bool figure_find(arena *memory, const page_ink *page, figure *found);
/* True if there is ink at a point given in figure units. */
bool figure_has_ink(const figure *sketch, vec2 point);

#endif
