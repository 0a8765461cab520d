#include "vision/decode/exif.h"

#include "vision/decode/stored.h"

enum { HEADING_SIZE = 6, ENTRY_SIZE = 12, ENTRY_TYPE = 2, ENTRY_VALUE = 8 };
enum { ORIENTATION_TAG = 0x0112, X_RESOLUTION_TAG = 0x011a, Y_RESOLUTION_TAG = 0x011b };
enum { LONG = 4, RATIONAL = 5, SIGNED_LONG = 9, SIGNED_RATIONAL = 10 };
enum { TILE = 64 };

static size_t number_at(file_contents block, size_t offset, size_t length)
{
    return file_number(block, offset, length, file_matches(block, 0, "MM"));
}

/* Writers do not all keep to the type that the standard gives a tag. */
static double entry_value(file_contents block, size_t entry)
{
    size_t type = number_at(block, entry + ENTRY_TYPE, 2), word = number_at(block, entry + ENTRY_VALUE, 4);
    if (type == RATIONAL || type == SIGNED_RATIONAL) {
        size_t divisor = number_at(block, word + 4, 4);
        return divisor ? (double)number_at(block, word, 4) / (double)divisor : 0;
    }
    return (double)(type == LONG || type == SIGNED_LONG ? word : number_at(block, entry + ENTRY_VALUE, 2));
}

/* From the first directory, since the second is the thumbnail's; 0 if it is not there. */
static double tag_value(file_contents block, size_t tag)
{
    if (file_matches(block, 0, "Exif??"))
        block = (file_contents){block.data + HEADING_SIZE, block.size - HEADING_SIZE};
    size_t directory = number_at(block, 4, 4), entries = number_at(block, directory, 2);
    for (size_t i = 0, entry = directory + 2; i < entries; i++, entry += ENTRY_SIZE)
        if (number_at(block, entry, 2) == tag)
            return entry_value(block, entry);
    return 0;
}

int exif_orientation(file_contents block)
{
    double value = tag_value(block, ORIENTATION_TAG);
    return value >= 1 && value <= 8 ? (int)value : 1;
}

double exif_aspect(file_contents block)
{
    return aspect_of_resolutions(tag_value(block, X_RESOLUTION_TAG), tag_value(block, Y_RESOLUTION_TAG));
}

bool exif_turns(int orientation)
{
    return orientation >= 2 && orientation <= 8;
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
    if (!exif_turns(orientation))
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
