#include "vision/decode/decode.h"

#include <string.h>

enum { MOST_SIGNATURES = 7 };

typedef struct {
    image (*decode)(arena *, file_contents);
    const char *signatures[MOST_SIGNATURES];
} file_type;

static const file_type TYPES[] = {
    {decode_png, {"\x89PNG"}},
    {decode_jpeg, {"\xff\xd8"}},
    {decode_tiff, {"II*", "MM?*", "II+", "MM?+"}},
    {decode_heic, {"????ftyphei", "????ftyphev", "????ftypmif1", "????ftypmsf1"}},
    {decode_webp, {"RIFF????WEBP"}},
    {decode_bmp, {"BM"}},
    {decode_gif, {"GIF8"}},
    {decode_pnm, {"P1", "P2", "P3", "P4", "P5", "P6", "P7"}},
    {decode_pdf, {"%PDF"}},
};

static const file_type *type_of(file_contents file)
{
    for (const file_type *type = TYPES; type < TYPES + COUNT_OF(TYPES); type++)
        for (int i = 0; i < MOST_SIGNATURES && type->signatures[i]; i++)
            if (file_matches(file, 0, type->signatures[i]))
                return type;
    return NULL;
}

image decode_picture(arena *memory, file_contents file)
{
    if (file.size == 0)
        arena_fail(memory, FAULT_INPUT, "the file is empty");
    const file_type *type = type_of(file);
    if (!type)
        arena_fail(memory, FAULT_INPUT,
                   "not a PNG, JPEG, TIFF, HEIC, WebP, BMP, GIF, PNM, PDF, DXF, DWG, SVG, IGES or JSON file");
    return type->decode(memory, file);
}

bool decode_is_picture(file_contents file)
{
    const file_type *type = type_of(file);
    return type && type->decode != decode_pdf;
}

bool decode_is_tiff(file_contents file)
{
    const file_type *type = type_of(file);
    return type && type->decode == decode_tiff;
}

image decode_picture_page(arena *memory, file_contents file, int page)
{
    if (!page)
        return decode_picture(memory, file);
    return (decode_is_tiff(file) ? decode_tiff_page : decode_pdf_page)(memory, file, page);
}

static void check_size(arena *memory, size_t width, size_t height, limit_kind limit)
{
    if (width == 0 || height == 0)
        arena_fail(memory, FAULT_INPUT, "the picture has no pixels");
    if ((double)width * (double)height > limit_of(memory, limit))
        arena_fail(memory, FAULT_LIMIT, "the picture is %zu by %zu pixels, %s", width, height,
                   limit_words(memory, limit));
}

void decode_check_size(arena *memory, size_t width, size_t height)
{
    check_size(memory, width, height, LIMIT_PIXELS);
}

void decode_check_size_at_depth(arena *memory, size_t width, size_t height, int bits)
{
    check_size(memory, width, height, bits == 1 ? LIMIT_ONE_BIT_PIXELS : LIMIT_PIXELS);
}

void decode_cut_off(arena *memory, const char *format)
{
    arena_fail(memory, FAULT_INPUT, "the %s file is cut off", format);
}

void decode_damaged(arena *memory, const char *format, const char *cause)
{
    arena_fail(memory, FAULT_INPUT, "the %s file is damaged: %.*s", format, (int)strcspn(cause, "\r\n"), cause);
}

bool file_matches(file_contents file, size_t offset, const char *pattern)
{
    for (; *pattern; pattern++, offset++)
        if (offset >= file.size || (*pattern != '?' && file.data[offset] != (uint8_t)*pattern))
            return false;
    return true;
}

uint64_t file_number(file_contents file, size_t offset, size_t length, bool big_endian)
{
    if (offset > file.size || length > file.size - offset)
        return 0;
    uint64_t value = 0;
    for (size_t i = 0; i < length; i++)
        value = value << 8 | file.data[offset + (big_endian ? i : length - 1 - i)];
    return value;
}
