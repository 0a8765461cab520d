#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "vision/decode/exif.h"
#include "vision/decode/stored.h"

/* In pixels. libpng keeps two rows, at up to eight bytes a pixel. */
enum { LONGEST_SIDE = 1000000 };
enum { EXIF_CHUNK = 0x65584966 }; /* eXIf */

typedef struct {
    arena *memory;
    file_contents rest;
    png_structp png;
    png_infop info;
    bool is_short; /* of memory. libpng would pass over the chunk that needed it */
} png_reader;

static void close_reader(void *object)
{
    png_reader *reader = object;
    png_destroy_read_struct(&reader->png, &reader->info, NULL);
}

static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    void *block = malloc(size);
    ((png_reader *)png_get_mem_ptr(png))->is_short |= !block;
    return block;
}

static void release(png_structp png, png_voidp block)
{
    (void)png;
    free(block);
}

static void on_error(png_structp png, png_const_charp message)
{
    const png_reader *reader = png_get_error_ptr(png);
    if (reader->is_short)
        arena_exhausted(reader->memory);
    decode_damaged(reader->memory, "PNG", message);
}

/* Warnings concern colour profiles and other chunks that the ink does not depend on. */
static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void take_bytes(png_structp png, png_bytep out, size_t count)
{
    png_reader *reader = png_get_io_ptr(png);
    if (count > reader->rest.size)
        decode_cut_off(reader->memory, "PNG");
    memcpy(out, reader->rest.data, count);
    reader->rest.data += count;
    reader->rest.size -= count;
}

/* libpng would unpack and keep up to a thousand chunks of text, at 8 MB each. It calls a long side damage. */
static stored_picture read_header(arena *memory, png_structp png, png_infop info)
{
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "eXIf\0pHYs", 2);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    png_uint_32 width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    int bits = png_get_bit_depth(png, info) * png_get_channels(png, info);
    decode_check_size_at_depth(memory, width, height, bits);
    if (width > LONGEST_SIDE || height > LONGEST_SIDE)
        arena_fail(memory, FAULT_LIMIT, "a side of the picture is past the limit of %d pixels", LONGEST_SIDE);
    return stored_create(memory, width, height, bits);
}

/* Asks for 8-bit grey, followed by opacity if the file has any. Returns the number of interlace passes. */
static int ask_for_grey(png_structp png, png_infop info)
{
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gamma_fixed(png, PNG_FP_1, PNG_FP_1); /* or a stated gamma would make coloured ink paler */
    if (png_get_color_type(png, info) & PNG_COLOR_MASK_COLOR)
        png_set_rgb_to_gray(png, PNG_ERROR_ACTION_NONE, 0.299, 0.587); /* the weights of JPEG's luma */
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    return passes;
}

/* A later pass adds its pixels to those that the row has already. */
static void read_translucent_row(png_structp png, stored_picture *stored, int y, uint8_t *pairs)
{
    uint8_t *grey = image_row(stored->grey, y), *clarity = image_row(stored->clarity, y);
    size_t width = (size_t)stored->grey.width;
    for (size_t x = 0; x < width; x++) {
        pairs[2 * x] = grey[x];
        pairs[2 * x + 1] = 255 - clarity[x];
    }
    png_read_row(png, pairs, NULL);
    for (size_t x = 0; x < width; x++) {
        grey[x] = pairs[2 * x];
        clarity[x] = 255 - pairs[2 * x + 1];
    }
}

static void read_pixels(arena *scratch, png_structp png, png_infop info, stored_picture *stored)
{
    int passes = ask_for_grey(png, info);
    uint8_t *pairs = png_get_channels(png, info) > 1 ? NEW(scratch, uint8_t, 2 * stored->grey.width) : NULL;
    if (pairs)
        stored_add_clarity(stored);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < stored->grey.height; y++)
            if (pairs)
                read_translucent_row(png, stored, y, pairs);
            else
                png_read_row(png, image_row(stored->grey, y), NULL);
}

static void read_last_chunks(arena *memory, void *context)
{
    (void)memory;
    const png_reader *reader = context;
    png_read_end(reader->png, reader->info);
}

/* Once the pixels are whole, nothing matters but an EXIF note that follows them. */
static void read_end(png_reader *reader)
{
    fault failure = arena_guard(reader->memory, read_last_chunks, reader);
    bool is_in_note =
        png_get_io_chunk_type(reader->png) == EXIF_CHUNK && !(png_get_io_state(reader->png) & PNG_IO_CHUNK_HDR);
    if (failure.kind && (failure.kind != FAULT_INPUT || is_in_note))
        arena_fail(reader->memory, failure.kind, "%s", failure.message);
}

static void read_notes(png_structp png, png_infop info, stored_picture *stored)
{
    png_uint_32 size = 0, across = 0, down = 0;
    png_bytep block = NULL;
    png_get_eXIf_1(png, info, &size, &block);
    file_contents exif = {block, size};
    stored->orientation = exif_orientation(exif);
    stored->aspect =
        png_get_pHYs(png, info, &across, &down, NULL) ? aspect_of_resolutions(across, down) : exif_aspect(exif);
}

image decode_png(arena *memory, file_contents file)
{
    arena *scratch = arena_child(memory);
    png_reader *reader = arena_adopt(scratch, NEW(scratch, png_reader, 1), close_reader);
    *reader = (png_reader){.memory = memory, .rest = file};
    png_structp png = reader->png =
        png_create_read_struct_2(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning, reader, allocate, release);
    png_infop info = reader->info = png ? png_create_info_struct(png) : NULL;
    if (!info)
        arena_exhausted(memory);
    png_set_read_fn(png, reader, take_bytes);
    stored_picture stored = read_header(memory, png, info);
    read_pixels(scratch, png, info, &stored);
    read_end(reader);
    read_notes(png, info, &stored);
    if (reader->is_short)
        arena_exhausted(memory);
    arena_destroy(scratch);
    return stored_finish(stored);
}
