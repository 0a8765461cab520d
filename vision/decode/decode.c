#include "vision/decode/decode.h"

#include <string.h>

/* Above an A0 sheet at 400 dpi. */
static const double MAX_MEGAPIXELS = 260;

typedef struct {
    const char *name, *signature;
    size_t offset;
    image (*decode)(arena *, file_contents); /* NULL for a type that is only recognised */
} file_type;

static const file_type TYPES[] = {
    {"PNG", "\x89PNG", 0, decode_png}, {"JPEG", "\xff\xd8", 0, decode_jpeg},
    {"PDF", "%PDF", 0, NULL},          {"GIF", "GIF8", 0, NULL},
    {"TIFF", "II*", 0, NULL},          {"WebP", "WEBP", 8, NULL},
    {"HEIC", "ftyphei", 4, NULL},
};

image decode_picture(arena *memory, file_contents file)
{
    if (file.size == 0)
        arena_fail(memory, FAULT_INPUT, "the file is empty");
    for (const file_type *type = TYPES; type < TYPES + COUNT_OF(TYPES); type++) {
        size_t length = strlen(type->signature);
        if (file.size < type->offset + length || memcmp(file.data + type->offset, type->signature, length) != 0)
            continue;
        if (!type->decode)
            arena_fail(memory, FAULT_INPUT, "%s files cannot be read; save the picture as PNG or JPEG", type->name);
        return type->decode(memory, file);
    }
    arena_fail(memory, FAULT_INPUT, "not a PNG or JPEG picture");
}

void decode_check_size(arena *memory, size_t width, size_t height)
{
    if ((double)width * (double)height > MAX_MEGAPIXELS * 1e6)
        arena_fail(memory, FAULT_LIMIT, "the picture is %zu by %zu pixels, past the limit of %.0f megapixels", width,
                   height, MAX_MEGAPIXELS);
}
