/* Flawed JPEGs within a PDF file. */
#include <string.h>

#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/vector_files.h"
#include "vision/decode/decode.h"

enum { SIDE = 120, JFIF_END = 20 /* bytes */ };

static bytes striped_jpeg(arena *memory, encoding how)
{
    image picture = image_create(memory, SIDE, SIDE);
    for (size_t i = 0; i < image_area(picture); i++)
        picture.pixels[i] = i % SIDE / 7 % 2 ? 240 : (uint8_t)(i / SIDE);
    return encode_jpeg(memory, picture, how);
}

static bytes with_stray_bytes(arena *memory, bytes jpeg)
{
    bytes flawed = {.memory = memory};
    bytes_add(&flawed, jpeg.data, JFIF_END);
    bytes_printf(&flawed, "stray");
    bytes_add(&flawed, jpeg.data + JFIF_END, jpeg.size - JFIF_END);
    return flawed;
}

static bytes with_lost_data(arena *memory, bytes jpeg)
{
    bytes damaged = {.memory = memory};
    bytes_add(&damaged, jpeg.data, jpeg.size / 2);
    bytes_printf(&damaged, "\xff\xd9");
    return damaged;
}

/* The second page's image is stored first. */
static bytes two_pages(arena *memory, bytes first, bytes second, const char *colours)
{
    const char *page = "<</Type/Page/Parent 2 0 R/Contents 5 0 R/Resources<</XObject<</Scan";
    const char *keys =
        arena_printf(memory, "/Subtype/Image/Width %d/Height %d/ColorSpace/%s/BitsPerComponent 8/Filter/DCTDecode",
                     SIDE, SIDE, colours);
    bytes objects[] = {file_of(memory, "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 60 60]>>"),
                       file_of(memory, arena_printf(memory, "%s 7 0 R>>>>>>", page)),
                       file_of(memory, arena_printf(memory, "%s 6 0 R>>>>>>", page)),
                       pdf_stream(memory, "", file_of(memory, "60 0 0 60 0 0 cm /Scan Do")),
                       pdf_stream(memory, keys, second),
                       pdf_stream(memory, keys, first)};
    return pdf_from(memory, objects, COUNT_OF(objects));
}

static image page_of(arena *memory, bytes file, int page)
{
    return decode_picture_page(memory, (file_contents){(const uint8_t *)file.data, file.size}, page);
}

static outcome converted(arena *memory, bytes file, int page)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "in.pdf", file);
    return run_in(memory, folder, arena_printf(memory, "inksolid in.pdf --page %d", page));
}

TEST(pdf_with_a_harmless_jpeg_flaw_gives_the_same_pixels_and_no_warning)
{
    bytes file = {0};
    for (int colour = 0; colour < 2; colour++) {
        bytes jpeg = striped_jpeg(memory, (encoding){.colour = colour, .interlaced = colour});
        file = two_pages(memory, jpeg, with_stray_bytes(memory, jpeg), colour ? "DeviceRGB" : "DeviceGray");
        image sound = page_of(memory, file, 0), flawed = page_of(memory, file, 1);
        CHECK(sound.width == SIDE && image_area(flawed) == image_area(sound) && sound.pixels[0] < sound.pixels[10]);
        CHECK(memcmp(sound.pixels, flawed.pixels, image_area(sound)) == 0);
    }
    outcome ran = converted(memory, file, 2);
    CHECK_THAT(ran.code != 2 && !strstr(ran.errors, "JPEG"), "%s", ran.errors);
}

static void try_second_page(arena *memory, void *file)
{
    page_of(memory, *(bytes *)file, 1);
}

TEST(pdf_with_a_damaged_jpeg_loses_that_page_alone)
{
    bytes jpeg = striped_jpeg(memory, (encoding){0});
    bytes file = two_pages(memory, jpeg, with_lost_data(memory, jpeg), "DeviceGray");
    CHECK_EQUAL(page_of(memory, file, 0).width, SIDE);
    fault failure = arena_guard(memory, try_second_page, &file);
    CHECK_THAT(strstr(failure.message, "PDF file is damaged: Corrupt JPEG data"), "%s", failure.message);
}
