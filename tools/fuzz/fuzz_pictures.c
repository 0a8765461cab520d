/* The picture formats that no library decodes for us. */
#include "tools/fuzz/targets.h"
#include "vision/decode/exif.h"

static void decode(arena *memory, file_contents input)
{
    image picture = decode_picture(memory, input);
    fuzz_expect(memory, picture.width > 0 && picture.height > 0 && picture.pixels, "a picture has pixels");
}

void fuzz_bmp(arena *memory, file_contents input)
{
    if (file_matches(input, 0, "BM"))
        decode(memory, input);
}

void fuzz_pnm(arena *memory, file_contents input)
{
    if (file_matches(input, 0, "P") && !file_matches(input, 4, "ftyp")) /* which would be HEIC */
        decode(memory, input);
}

void fuzz_exif(arena *memory, file_contents input)
{
    int orientation = exif_orientation(input);
    fuzz_expect(memory, orientation >= 1 && orientation <= 8, "an orientation is one of eight");
    image upright = exif_turn_upright(memory, image_create(memory, 3, 2), orientation);
    fuzz_expect(memory, upright.width == (orientation >= 5 ? 2 : 3), "the last four orientations swap the sides");
}
