#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "vision/decode/exif.h"
#include "vision/decode/grey.h"

/* In pixels. libpng keeps two rows, at up to eight bytes a pixel. */
enum { LONGEST_SIDE = 1000000 };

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
static void read_header(arena *memory, png_structp png, png_infop info)
{
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "eXIf", 1);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    png_uint_32 width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    decode_check_size(memory, width, height);
    if (width > LONGEST_SIDE || height > LONGEST_SIDE)
        arena_fail(memory, FAULT_LIMIT, "a side of the picture is past the limit of %d pixels", LONGEST_SIDE);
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

static image over_white(arena *memory, image pairs)
{
    image grey = image_create(memory, pairs.width / 2, pairs.height);
    for (size_t i = 0; i < image_area(grey); i++)
        grey.pixels[i] = grey_over_white(pairs.pixels[2 * i], pairs.pixels[2 * i + 1]);
    return grey;
}

static int orientation_of(png_structp png, png_infop info)
{
    png_read_end(png, info); /* the note may follow the pixels */
    png_uint_32 size;
    png_bytep block;
    return png_get_eXIf_1(png, info, &size, &block) ? exif_orientation((file_contents){block, size}) : 1;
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
    read_header(memory, png, info);
    png_uint_32 width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    int passes = ask_for_grey(png, info), channels = png_get_channels(png, info);
    image picture = image_create(channels == 1 ? memory : scratch, (int)width * channels, (int)height);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < picture.height; y++)
            png_read_row(png, image_row(picture, y), NULL);
    if (channels > 1)
        picture = over_white(memory, picture);
    picture = exif_turn_upright(memory, picture, orientation_of(png, info));
    if (reader->is_short)
        arena_exhausted(memory);
    arena_destroy(scratch);
    return picture;
}
