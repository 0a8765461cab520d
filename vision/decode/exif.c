#include "vision/decode/exif.h"

enum { HEADING_SIZE = 6, ORIENTATION_TAG = 0x0112, ENTRY_SIZE = 12, ENTRY_VALUE = 8 };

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

image exif_turn_upright(arena *memory, image stored, int orientation)
{
    if (orientation < 2 || orientation > 8)
        return stored;
    bool transposed = orientation >= 5;
    bool last_column_first = orientation == 2 || orientation == 3 || orientation >= 7;
    bool last_row_first = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    image upright = transposed ? image_create(memory, stored.height, stored.width)
                               : image_create(memory, stored.width, stored.height);
    for (int y = 0; y < stored.height; y++) {
        const uint8_t *row = image_row(stored, last_row_first ? stored.height - 1 - y : y);
        for (int x = 0; x < stored.width; x++)
            image_row(upright, transposed ? x : y)[transposed ? y : x] =
                row[last_column_first ? stored.width - 1 - x : x];
    }
    return upright;
}
