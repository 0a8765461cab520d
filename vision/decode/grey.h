/* From stored samples to grey levels, for the decoders. Levels run from 0 to 255. */
#ifndef VISION_DECODE_GREY_H
#define VISION_DECODE_GREY_H

#include "models/drawing/picture/image.h"

/* The weights of JPEG's luma. */
static inline uint8_t grey_of(int red, int green, int blue)
{
    return (uint8_t)((299 * red + 587 * green + 114 * blue + 500) / 1000);
}

static inline uint8_t grey_over_white(int grey, int opacity)
{
    return (uint8_t)(255 - (255 - grey) * opacity / 255);
}

/* For a grey that is already multiplied by its opacity. */
static inline uint8_t premultiplied_over_white(int grey, int opacity)
{
    return (uint8_t)(grey < opacity ? grey + 255 - opacity : 255);
}

/* The level of a sample that runs from 0 to `most`. */
static inline uint8_t level_of(uint32_t sample, uint32_t most)
{
    return (uint8_t)(most == 255 ? sample : ((uint64_t)sample * 255 + most / 2) / most);
}

/* From a row of 1, 2, 4 or 8-bit samples, the first in the highest bits. */
static inline unsigned packed_sample(const uint8_t *row, size_t index, int bits)
{
    size_t bit = index * (size_t)bits;
    return row[bit / 8] >> (8 - bits - (int)(bit % 8)) & ((1U << bits) - 1);
}

/* From red, green, blue and opacity, a byte each. */
static inline void grey_from_rgba(const uint8_t *rgba, uint8_t *grey, int count, bool premultiplied)
{
    for (int i = 0; i < count; i++, rgba += 4) {
        int level = grey_of(rgba[0], rgba[1], rgba[2]);
        grey[i] = premultiplied ? premultiplied_over_white(level, rgba[3]) : grey_over_white(level, rgba[3]);
    }
}

#endif
