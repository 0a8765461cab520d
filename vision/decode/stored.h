/* From pixels as a file stores them, and what it says of them, to the picture as it is meant: opaque, upright and with
 * square pixels. Every decoder fills one of these. */
#ifndef VISION_DECODE_STORED_H
#define VISION_DECODE_STORED_H

#include "vision/decode/decode.h"

typedef struct {
    image grey;
    image clarity;   /* 255 less the opacity. It has no pixels while all are opaque */
    int orientation; /* as in EXIF */
    double aspect;   /* a stored pixel's width over its height; 0 if the file does not say */
    int bits;        /* to a pixel in the file, which decides its limit */
    arena *memory, *grey_memory, *clarity_memory;
} stored_picture;

/* For a format whose pixels are never held in one bit. */
enum { MANY_BITS = 8 };

/* Black and opaque. Refuses a size that is past the limit. */
stored_picture stored_create(arena *memory, size_t width, size_t height, int bits);
/* Makes every pixel transparent, for a frame that may not cover them all. */
void stored_clear(stored_picture *stored);
void stored_add_clarity(stored_picture *stored);

/* `at` counts pixels row by row. The grey is not multiplied by the opacity. */
static inline void stored_set(stored_picture *stored, size_t at, int grey, int opacity)
{
    stored->grey.pixels[at] = (uint8_t)grey;
    if (opacity < 255 && !stored->clarity.pixels)
        stored_add_clarity(stored);
    if (stored->clarity.pixels)
        stored->clarity.pixels[at] = (uint8_t)(255 - opacity);
}

static inline size_t stored_index(const stored_picture *stored, size_t x, size_t y)
{
    return y * (size_t)stored->grey.width + x;
}

/* From red, green, blue and opacity, a byte each. */
void stored_set_rgba(stored_picture *stored, size_t at, const uint8_t *rgba, int count, bool premultiplied);
/* The aspect of pixels at those resolutions, in any one unit; 0 unless both are given. */
double aspect_of_resolutions(double across, double down);
/* It uses up `stored`, and holds at most two copies of the pixels at a time. */
image stored_finish(stored_picture stored);

#endif
