#include "vision/decode/exif.h"

enum { HEADING_SIZE = 6, ORIENTATION_TAG = 0x0112, ENTRY_SIZE = 12, ENTRY_VALUE = 8 };
enum { TILE = 64 };

static size_t number_at(file_contents block, size_t offset, size_t length)
{
    return file_number(block, offset, length, file_matches(block, 0, "MM"));
}

int exif_orientation(file_contents block)
{
    if (file_matches(block, 0, "Exif??"))
        block = (file_contents){block.data + HEADING_SIZE, block.size - HEADING_SIZE};
    size_t directory = number_at(block, 4, 4), entries = number_at(block, directory, 2);
    for (size_t i = 0; i < entries; i++) {
        size_t entry = directory + 2 + i * ENTRY_SIZE, value = number_at(block, entry + ENTRY_VALUE, 2);
        if (number_at(block, entry, 2) == ORIENTATION_TAG && value >= 1 && value <= 8)
            return (int)value;
    }
    return 1;
}

/* In tiles, so that the rows which a turned picture is read across stay in the cache. */
static void copy_pixels(image target, const uint8_t *first, ptrdiff_t across, ptrdiff_t down)
{
    for (int top = 0; top < target.height; top += TILE)
        for (int left = 0; left < target.width; left += TILE)
            for (int y = top; y < top + TILE && y < target.height; y++) {
                uint8_t *row = image_row(target, y);
                for (int x = left, end = left + TILE < target.width ? left + TILE : target.width; x < end; x++)
                    row[x] = first[y * down + x * across];
            }
}

image exif_turn_upright(arena *memory, image stored, int orientation)
{
    if (orientation < 2 || orientation > 8)
        return stored;
    bool transposed = orientation >= 5;
    bool last_column_first = orientation == 2 || orientation == 3 || orientation >= 7;
    bool last_row_first = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    image upright = transposed ? image_create(memory, stored.height, stored.width)
                               : image_create(memory, stored.width, stored.height);
    ptrdiff_t down = last_row_first ? -stored.width : stored.width, across = last_column_first ? -1 : 1;
    const uint8_t *first =
        image_row(stored, last_row_first ? stored.height - 1 : 0) + (last_column_first ? stored.width - 1 : 0);
    copy_pixels(upright, first, transposed ? down : across, transposed ? across : down);
    return upright;
}
