/* From a photo or a scan to the flat page, as a scanner would have seen it. */
#ifndef VISION_PAGE_PAGE_H
#define VISION_PAGE_PAGE_H

#include "models/drawing/picture/image.h"
#include "models/geometry/homography.h"
#include "vision/page/border.h"

typedef struct {
    image pixels;
    homography to_picture;
    vec2_list paper; /* the part that is page, in its pixels; empty if all is */
    page_lighting lighting;
} flat_page;

/* Undoes the camera's perspective if all four edges of a page show, and leaves out what lies beyond any that do.
 * An empty `crop` takes the whole picture; otherwise only that part of it counts as page. */
flat_page page_flatten(arena *memory, image picture, box2 crop);

/* The same for a page with fine detail, which is reduced only if its long side has more than `side` pixels. */
flat_page page_flatten_within(arena *memory, image picture, box2 crop, int side);

#endif
