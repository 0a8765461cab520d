/* From stored samples to grey levels, for the decoders. Levels run from 0 to 255. */
#ifndef VISION_DECODE_GREY_H
#define VISION_DECODE_GREY_H

#include <string.h>

#include "models/drawing/picture/image.h"

/* The weights of JPEG's luma. */
static inline uint8_t grey_of(int red, int green, int blue)
{
    return (uint8_t)((299 * red + 587 * green + 114 * blue + 500) / 1000);
}

/* From a grey that is multiplied by its opacity. */
static inline uint8_t grey_unmultiplied(int grey, int opacity)
{
    return (uint8_t)(grey >= opacity ? 255 : opacity == 255 ? grey : (grey * 255 + opacity / 2) / opacity);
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

/* From a row of such samples, by a table of their levels. Most bytes of a one-bit scan are all paper. */
static inline void grey_from_indices(const uint8_t *row, int bits, const uint8_t *levels, uint8_t *grey, size_t count)
{
    for (size_t x = 0; x < count;)
        if (bits == 1 && x % 8 == 0 && count - x >= 8 && (row[x / 8] == 0 || row[x / 8] == 255)) {
            memset(grey + x, levels[row[x / 8] & 1], 8);
            x += 8;
        } else {
            grey[x] = levels[packed_sample(row, x, bits)];
            x++;
        }
}

#endif
