#include <png.h>
#include <string.h>

#include "vision/decode/exif.h"
#include "vision/decode/grey.h"

typedef struct {
    arena *memory;
    file_contents rest;
    png_structp png;
    png_infop info;
} png_reader;

static void close_reader(void *object)
{
    png_reader *reader = object;
    png_destroy_read_struct(&reader->png, &reader->info, NULL);
}

static void on_error(png_structp png, png_const_charp message)
{
    const png_reader *reader = png_get_error_ptr(png);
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
    png_structp png = reader->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
    png_infop info = reader->info = png ? png_create_info_struct(png) : NULL;
    if (!info)
        arena_exhausted(memory);
    png_set_read_fn(png, reader, take_bytes);
    png_read_info(png, info);
    png_uint_32 width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    decode_check_size(memory, width, height);
    int passes = ask_for_grey(png, info), channels = png_get_channels(png, info);
    image picture = image_create(channels == 1 ? memory : scratch, (int)width * channels, (int)height);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < picture.height; y++)
            png_read_row(png, image_row(picture, y), NULL);
    if (channels > 1)
        picture = over_white(memory, picture);
    picture = exif_turn_upright(memory, picture, orientation_of(png, info));
    arena_destroy(scratch);
    return picture;
}
