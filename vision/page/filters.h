/* From a picture to a new one that is scaled, warped, filtered or cropped, or to its connected components. */
#ifndef VISION_PAGE_FILTERS_H
#define VISION_PAGE_FILTERS_H

#include "models/drawing/picture/image.h"
#include "models/geometry/homography.h"
#include "vision/opencv/cv.h"

typedef struct {
    int32_t *labels; /* one a pixel; 0 for the background */
    int count;       /* including the background */
} labelled_image;

/* `factor` times as wide and high, to the nearest pixel. */
image image_scaled(arena *memory, image source, double factor);
/* By a whole factor, to a long side of at most `side`. A picture that is small enough is returned itself. */
image image_reduced(arena *memory, image source, int side);
image image_warped(arena *memory, image source, homography to_source, int width, int height);
image image_inverted(arena *memory, image source);
/* Zeroes what lies further than `margin` outside a convex polygon. The picture's corner is at `origin`. */
void image_clear_outside(image picture, vec2_list hull, vec2 origin, double margin);
image image_filtered(arena *memory, image source, cv_filter_kind kind, double radius);
/* How much darker than the paper each pixel is, 0 to 255. `paper` may be a reduced copy. */
image image_darkness(arena *memory, image picture, image paper);
/* The part inside `box`, whose corners are whole pixels within the picture. */
image image_cropped(arena *memory, image source, box2 box);
labelled_image image_components(arena *memory, image mask);
int image_long_side(image picture);

#endif
