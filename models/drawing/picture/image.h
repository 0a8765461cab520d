/* Grey pictures, which the decoders make and vision reads; and colour canvases, which take lines and give pixels. Rows
 * run from the top; pixel (0, 0) covers the unit square. */
#ifndef MODELS_DRAWING_PICTURE_IMAGE_H
#define MODELS_DRAWING_PICTURE_IMAGE_H

#include <stdint.h>

#include "models/base/bytes.h"
#include "models/geometry/geometry.h"

typedef struct {
    int width, height;
    uint8_t *pixels;
} image;

image image_create(arena *memory, int width, int height);

static inline size_t image_area(image picture)
{
    return (size_t)picture.width * (size_t)picture.height;
}

static inline uint8_t *image_row(image picture, int y)
{
    return picture.pixels + (size_t)y * (size_t)picture.width;
}

/* Zero outside the picture. */
static inline uint8_t image_at(image picture, vec2 point)
{
    bool inside = point.x >= 0 && point.y >= 0 && point.x < picture.width && point.y < picture.height;
    return inside ? image_row(picture, (int)point.y)[(int)point.x] : 0;
}

/* Mixed from the four pixels round the point. */
static inline double image_between(image picture, vec2 point)
{
    vec2 corner = {floor(point.x - 0.5) + 0.5, floor(point.y - 0.5) + 0.5};
    double right = point.x - corner.x, down = point.y - corner.y, sum = 0;
    for (int y = 0; y < 2; y++)
        for (int x = 0; x < 2; x++)
            sum += (x ? right : 1 - right) * (y ? down : 1 - down) * image_at(picture, v2_add(corner, (vec2){x, y}));
    return sum;
}

typedef struct {
    uint8_t red, green, blue;
} colour;

typedef struct {
    int width, height;
    colour *pixels;
} canvas;

/* White. */
canvas canvas_create(arena *memory, int width, int height);
/* Mixes `paint` into one pixel; `cover` is 0 to 1. Pixels off the canvas are ignored. */
void canvas_blend(canvas target, int x, int y, colour paint, double cover);
/* A smooth line with round ends; with equal ends, a dot. */
void canvas_line(canvas target, segment line, double width, colour paint);
void canvas_dashed_line(canvas target, segment line, double width, colour paint);
void canvas_write_png(canvas picture, bytes *out);

#endif
