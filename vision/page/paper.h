/* Tells ink from paper, whatever the light, the ruling and the polarity. */
#ifndef VISION_PAGE_PAPER_H
#define VISION_PAGE_PAPER_H

#include "models/picture/image.h"

typedef struct {
    image darkness; /* 0 for paper, up to 255 for black ink; may be smaller than the picture */
    double scale;   /* its pixels to one of the picture's */
    int faint;      /* darkness above this is ink, if it touches some above `firm` */
    int firm;
    bool blank;
} page_ink;

page_ink paper_remove(arena *memory, image picture);

#endif
