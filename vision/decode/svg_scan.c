#include "vision/decode/svg_scan.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "vision/decode/stored.h"

/* Beside the largest picture, one with less than this share of its area is a logo. */
static const double LARGEST_LOGO = 0.2;

/* A picture that states no size is taken to be large. */
static double area_of(const svg_picture *held)
{
    double area = held->size.x * held->size.y * square(affine_scale(held->map));
    return area > 0 ? area : INFINITY;
}

bool svg_scan_find(arena *memory, file_contents file, svg_picture *found)
{
    svg_pictures all = svg_pictures_in(memory, file.data, file.size);
    const svg_picture *largest = all.at;
    EACH (svg_picture, held, all)
        largest = area_of(held) > area_of(largest) ? held : largest;
    EACH (svg_picture, held, all)
        if (held != largest && area_of(held) >= LARGEST_LOGO * area_of(largest))
            return false;
    if (!all.count || !strstr(largest->address, ";base64,") || !strncmp(largest->address, "data:image/svg", 14))
        return false;
    *found = *largest;
    return true;
}

/* Blanks mean nothing, nor does a sign that is written with a per cent and its code. */
static file_contents from_base64(arena *memory, const char *text)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t *data = NEW(memory, uint8_t, strlen(text) + 1);
    size_t size = 0;
    unsigned held = 0, bits = 0;
    for (; *text; text++) {
        char letter = *text;
        if (letter == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
            letter = (char)strtol((char[]){text[1], text[2], 0}, NULL, 16);
            text += 2;
        }
        const char *digit = letter ? strchr(DIGITS, letter) : NULL;
        held = digit ? held << 6 | (unsigned)(digit - DIGITS) : held;
        bits += digit ? 6 : 0;
        if (bits >= 8)
            data[size++] = (uint8_t)(held >> (bits -= 8));
    }
    return (file_contents){data, size};
}

/* In EXIF's numbers, from where the rows run and where they follow each other, on a sheet with y up. */
static int orientation_of(vec2 across, vec2 down)
{
    if (fabs(across.x) >= fabs(across.y))
        return across.x > 0 ? (down.y < 0 ? 1 : 4) : (down.y < 0 ? 2 : 3);
    return across.y < 0 ? (down.x > 0 ? 5 : 6) : (down.x > 0 ? 8 : 7);
}

image svg_scan_decode(arena *memory, const svg_picture *held)
{
    arena *scratch = arena_child(memory);
    image own = decode_picture(scratch, from_base64(scratch, strchr(held->address, ',') + 1));
    stored_picture shown = stored_create(memory, (size_t)own.width, (size_t)own.height, MANY_BITS);
    memcpy(shown.grey.pixels, own.pixels, image_area(own));
    vec2 across = affine_step(held->map, (vec2){1, 0}), down = affine_step(held->map, (vec2){0, 1});
    bool is_stretched = held->is_stretched && held->size.x > 0 && held->size.y > 0;
    shown.aspect = aspect_of_resolutions(v2_length(down), v2_length(across)) *
                   (is_stretched ? held->size.x * own.height / (held->size.y * own.width) : 1);
    shown.orientation = orientation_of(across, down);
    arena_destroy(scratch);
    return stored_finish(shown);
}
