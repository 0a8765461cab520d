#include "models/drawing/picture/image.h"

#include <png.h>
#include <string.h>

image image_create(arena *memory, int width, int height)
{
    image picture = {width, height, NULL};
    picture.pixels = NEW(memory, uint8_t, image_area(picture));
    return picture;
}

canvas canvas_create(arena *memory, int width, int height)
{
    size_t area = (size_t)width * (size_t)height;
    canvas blank = {width, height, NEW(memory, colour, area)};
    memset(blank.pixels, 255, area * sizeof(colour));
    return blank;
}

static uint8_t mix(uint8_t under, uint8_t over, double cover)
{
    return (uint8_t)lround(under + (over - under) * cover);
}

void canvas_blend(canvas target, int x, int y, colour paint, double cover)
{
    if (x < 0 || y < 0 || x >= target.width || y >= target.height || cover <= 0)
        return;
    colour *pixel = &target.pixels[(size_t)y * (size_t)target.width + (size_t)x];
    *pixel = (colour){mix(pixel->red, paint.red, cover), mix(pixel->green, paint.green, cover),
                      mix(pixel->blue, paint.blue, cover)};
}

void canvas_line(canvas target, segment line, double width, colour paint)
{
    double reach = width / 2 + 1;
    vec2 span = segment_span(line);
    box2 box = box2_around((vec2[]){line.from, line.to}, 2);
    int bottom = (int)clamp(box.high.y + reach, -1, target.height - 1);
    for (int y = (int)clamp(box.low.y - reach, 0, target.height); y <= bottom; y++) {
        double left = box.low.x - reach, right = box.high.x + reach;
        if (fabs(span.y) > 1) {
            double middle = line.from.x + (y + 0.5 - line.from.y) / span.y * span.x;
            double half = reach * v2_length(span) / fabs(span.y);
            left = greater(left, middle - half);
            right = lesser(right, middle + half);
        }
        for (int x = (int)clamp(left, 0, target.width); x <= right && x < target.width; x++) {
            double distance = segment_distance(line, (vec2){x + 0.5, y + 0.5});
            canvas_blend(target, x, y, paint, clamp(width / 2 + 0.5 - distance, 0, 1));
        }
    }
}

void canvas_dashed_line(canvas target, segment line, double width, colour paint)
{
    int dashes = (int)clamp(segment_length(line) / (7 * width), 1, 1000);
    for (int i = 0; i < dashes; i++) {
        segment dash = {v2_mix(line.from, line.to, (i + 0.25) / dashes),
                        v2_mix(line.from, line.to, (i + 0.75) / dashes)};
        canvas_line(target, dash, width, paint);
    }
}

void canvas_write_png(canvas picture, bytes *out)
{
    png_image header = {.version = PNG_IMAGE_VERSION,
                        .width = (png_uint_32)picture.width,
                        .height = (png_uint_32)picture.height,
                        .format = PNG_FORMAT_RGB,
                        .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
    void *encoded = arena_alloc(out->memory, size, 1);
    if (!png_image_write_to_memory(&header, encoded, &size, 0, picture.pixels, 0, NULL)) {
        arena_check_errno(out->memory);
        arena_fail(out->memory, FAULT_OUTPUT, "the picture cannot be encoded: %s", header.message);
    }
    bytes_add(out, encoded, size);
}
