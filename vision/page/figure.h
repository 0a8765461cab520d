/* From a page's ink to the places of its sketches, and each as a one-bit picture at a scale that suits tracing. */
#ifndef VISION_PAGE_FIGURE_H
#define VISION_PAGE_FIGURE_H

#include "models/drawing/drawing.h"
#include "vision/page/paper.h"

typedef struct {
    image mask; /* 1 for ink */
    placement on_mask;
    double pen;          /* a first guess at the stroke width, in the mask's pixels */
    double ink_length;   /* of all its strokes, in figure units */
    double widest_cover; /* of the areas that were inked in because they hide lines */
    bool lacks_faint_ink;
    image darkness; /* at the mask's pixels; 0 for paper */
} figure;

/* Convex outlines, in the page's pixels. */
typedef LIST(vec2_list) figure_places;

/* The clusters of ink that may be sketches, largest first. What one of them encloses belongs to it. */
figure_places figures_find(arena *memory, const page_ink *page);
/* The place of all that is drawn and written on the page, or an empty one. */
vec2_list figures_together(arena *memory, const page_ink *page);
figure figure_cut_out(arena *memory, const page_ink *page, vec2_list place);
/* True if there is ink at a point given in figure units. */
bool figure_has_ink(const figure *sketch, vec2 point);

#endif
