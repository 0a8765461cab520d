/* From a photo to the corners of the page or board in it, and how many of its edges show. */
#ifndef VISION_PAGE_BORDER_H
#define VISION_PAGE_BORDER_H

#include "models/drawing/picture/image.h"

/* Under a hard shadow the paper's polarity is settled along with the shadow, which would mislead any later guess. */
typedef enum { LIT_SOFTLY, SHADOW_ON_LIGHT_PAPER, SHADOW_ON_DARK_PAPER } page_lighting;

typedef struct {
    vec2 corners[4]; /* in pixels, clockwise from the top left; where no edge shows, the picture's own stands in */
    int edges_seen;
    page_lighting lighting;
} page_border;

page_border border_find(arena *memory, image picture);

#endif
