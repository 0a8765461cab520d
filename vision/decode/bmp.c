/* Windows and OS/2 bitmaps. */
#include <stdlib.h>

#include "vision/decode/grey.h"
#include "vision/decode/stored.h"

/* Places in the file. The header's size tells its version; the oldest keeps its sides and depth elsewhere. */
enum { AT_PIXELS = 10, AT_HEADER = 14, AT_WIDTH = 18, AT_HEIGHT = 22, AT_BITS = 28, AT_COMPRESSION = 30 };
enum { AT_X_RESOLUTION = 38, AT_Y_RESOLUTION = 42, AT_MASKS = 54, AT_OLD_HEIGHT = 20, AT_OLD_BITS = 24 };
enum { OLD_HEADER = 12, PLAIN_HEADER = 40, ALPHA_HEADER = 56, LARGEST_HEADER = 124 };
enum { PLAIN = 0, RUNS_8 = 1, RUNS_4 = 2, MASKS = 3, ALPHA_MASKS = 6 };
enum { END_OF_ROW, END_OF_PICTURE, JUMP };
enum { RED, GREEN, BLUE, OPACITY, CHANNELS };

typedef struct {
    int shift;
    uint32_t most; /* 0 for a channel that is absent */
} bit_field;

typedef struct {
    arena *memory;
    file_contents file;
    size_t header, pixels, width, height, stride;
    bool top_first;
    int bits;
    uint32_t compression;
    double aspect;
    bit_field fields[CHANNELS];
    uint8_t palette[256];
} bmp_reader;

static uint32_t number_at(const bmp_reader *reader, size_t offset, size_t length)
{
    if (offset > reader->file.size || length > reader->file.size - offset)
        decode_cut_off(reader->memory, "BMP");
    return (uint32_t)file_number(reader->file, offset, length, false);
}

static void read_header(bmp_reader *reader)
{
    reader->pixels = number_at(reader, AT_PIXELS, 4);
    reader->header = number_at(reader, AT_HEADER, 4);
    bool old = reader->header == OLD_HEADER;
    if ((!old && reader->header < PLAIN_HEADER) || reader->header > LARGEST_HEADER ||
        reader->pixels < AT_HEADER + reader->header)
        decode_damaged(reader->memory, "BMP", "its header is of no known kind");
    long long height = (int32_t)(old ? number_at(reader, AT_OLD_HEIGHT, 2) : number_at(reader, AT_HEIGHT, 4));
    reader->width = number_at(reader, AT_WIDTH, old ? 2 : 4);
    reader->height = (size_t)llabs(height);
    reader->top_first = height < 0;
    reader->bits = (int)number_at(reader, old ? AT_OLD_BITS : AT_BITS, 2);
    reader->compression = old ? PLAIN : number_at(reader, AT_COMPRESSION, 4);
    if (!old)
        reader->aspect = aspect_of_resolutions((int32_t)number_at(reader, AT_X_RESOLUTION, 4),
                                               (int32_t)number_at(reader, AT_Y_RESOLUTION, 4));
}

static bool is_readable(uint32_t compression, int bits)
{
    if (compression == RUNS_8 || compression == RUNS_4)
        return bits == (compression == RUNS_8 ? 8 : 4);
    if (compression == MASKS || compression == ALPHA_MASKS)
        return bits == 16 || bits == 32;
    return compression == PLAIN &&
           (bits == 1 || bits == 2 || bits == 4 || bits == 8 || bits == 16 || bits == 24 || bits == 32);
}

static void read_palette(bmp_reader *reader)
{
    size_t entry_size = reader->header == OLD_HEADER ? 3 : 4, at = AT_HEADER + reader->header;
    for (int i = 0; i < 1 << reader->bits && at + entry_size <= reader->pixels; i++, at += entry_size) {
        uint32_t entry = number_at(reader, at, 3);
        reader->palette[i] = grey_of((int)(entry >> 16), (int)(entry >> 8 & 255), (int)(entry & 255));
    }
}

static void read_fields(bmp_reader *reader)
{
    int depth = reader->bits == 16 ? 5 : 8;
    for (int i = RED; i <= BLUE; i++)
        reader->fields[i] = (bit_field){(BLUE - i) * depth, (1U << depth) - 1};
    if (reader->compression == PLAIN) {
        reader->fields[OPACITY] = (bit_field){24, reader->bits == 32 ? 255 : 0};
        return;
    }
    bool has_opacity = reader->compression == ALPHA_MASKS || reader->header >= ALPHA_HEADER;
    for (int i = RED; i <= (has_opacity ? OPACITY : BLUE); i++) {
        uint32_t mask = number_at(reader, AT_MASKS + 4 * i, 4);
        int shift = mask ? __builtin_ctz(mask) : 0;
        reader->fields[i] = (bit_field){shift, mask >> shift};
    }
}

static size_t row_start(const bmp_reader *reader, size_t y)
{
    return (reader->top_first ? y : reader->height - 1 - y) * reader->width;
}

static uint8_t field_level(bit_field field, uint32_t pixel)
{
    return field.most ? level_of(pixel >> field.shift & field.most, field.most) : 0;
}

static uint32_t pixel_at(const bmp_reader *reader, size_t x, size_t y)
{
    size_t size = (size_t)reader->bits / 8;
    const uint8_t *stored = reader->file.data + reader->pixels + y * reader->stride + x * size;
    uint32_t pixel = 0;
    for (size_t i = 0; i < size; i++)
        pixel |= (uint32_t)stored[i] << 8 * i;
    return pixel;
}

/* Some programs declare opacity and then leave it zero throughout. Others put it, undeclared, in the spare byte of a
 * plain pixel. That byte is believed if it clears most of the picture, and hides nothing but one colour. */
static bool uses_opacity(const bmp_reader *reader)
{
    size_t clear = 0, area = reader->width * reader->height;
    uint32_t hidden = 0;
    bool hides_more = false;
    if (!reader->fields[OPACITY].most)
        return false;
    for (size_t y = 0; y < reader->height; y++)
        for (size_t x = 0; x < reader->width; x++) {
            uint32_t pixel = pixel_at(reader, x, y);
            if (field_level(reader->fields[OPACITY], pixel))
                continue;
            hides_more |= clear++ && pixel != hidden;
            hidden = pixel;
        }
    return clear < area && (reader->compression != PLAIN || (clear > area / 2 && !hides_more));
}

static void read_colours(const bmp_reader *reader, stored_picture *stored)
{
    const bit_field *fields = reader->fields;
    bool translucent = uses_opacity(reader);
    for (size_t y = 0; y < reader->height; y++)
        for (size_t x = 0; x < reader->width; x++) {
            uint32_t pixel = pixel_at(reader, x, y);
            uint8_t grey = grey_of(field_level(fields[RED], pixel), field_level(fields[GREEN], pixel),
                                   field_level(fields[BLUE], pixel));
            stored_set(stored, row_start(reader, y) + x, grey, translucent ? field_level(fields[OPACITY], pixel) : 255);
        }
}

static void read_indices(const bmp_reader *reader, stored_picture *stored)
{
    for (size_t y = 0; y < reader->height; y++)
        grey_from_indices(reader->file.data + reader->pixels + y * reader->stride, reader->bits, reader->palette,
                          stored->grey.pixels + row_start(reader, y), reader->width);
}

/* Paints `count` pixels from the bytes at `at`, or from that one byte repeated. Runs may overshoot into the padding. */
static void paint_run(const bmp_reader *reader, stored_picture *stored, size_t x, size_t y, size_t count, size_t at,
                      bool repeated)
{
    size_t per_byte = reader->bits == 4 ? 2 : 1;
    for (size_t i = 0; i < count && x + i < reader->width; i++) {
        uint8_t byte = (uint8_t)number_at(reader, repeated ? at : at + i / per_byte, 1);
        stored_set(stored, row_start(reader, y) + x + i,
                   reader->palette[packed_sample(&byte, i % per_byte, reader->bits)], 255);
    }
}

/* Pixels that the runs skip are transparent. Once the last row is full, no end mark is needed. */
static void read_runs(const bmp_reader *reader, stored_picture *stored)
{
    stored_clear(stored);
    for (size_t at = reader->pixels, x = 0, y = 0; y + (x >= reader->width) < reader->height;) {
        size_t count = number_at(reader, at, 1), code = number_at(reader, at + 1, 1);
        at += 2;
        if (count) {
            paint_run(reader, stored, x, y, count, at - 1, true);
            x += count;
        } else if (code == END_OF_ROW) {
            x = 0;
            y++;
        } else if (code == END_OF_PICTURE) {
            return;
        } else if (code == JUMP) {
            x += number_at(reader, at++, 1);
            y += number_at(reader, at++, 1);
        } else {
            paint_run(reader, stored, x, y, code, at, false);
            x += code;
            at += (code * (size_t)reader->bits + 15) / 16 * 2;
        }
    }
}

image decode_bmp(arena *memory, file_contents file)
{
    bmp_reader reader = {.memory = memory, .file = file};
    read_header(&reader);
    if (!is_readable(reader.compression, reader.bits))
        arena_fail(memory, FAULT_INPUT,
                   "BMP files of %d bits with compression %u cannot be read; save the picture as PNG", reader.bits,
                   reader.compression);
    decode_check_size_at_depth(memory, reader.width, reader.height, reader.bits);
    reader.stride = (size_t)(((uint64_t)reader.width * (uint64_t)reader.bits + 31) / 32 * 4);
    bool in_runs = reader.compression == RUNS_8 || reader.compression == RUNS_4;
    if (reader.pixels + (in_runs ? 0 : (uint64_t)reader.stride * reader.height) > file.size)
        decode_cut_off(memory, "BMP");
    stored_picture stored = stored_create(memory, reader.width, reader.height, reader.bits);
    stored.aspect = reader.aspect;
    if (reader.bits > 8) {
        read_fields(&reader);
        read_colours(&reader, &stored);
    } else {
        read_palette(&reader);
        (in_runs ? read_runs : read_indices)(&reader, &stored);
    }
    return stored_finish(stored);
}
