/* Files of several pages, and large scans in PDF files. */
#include <string.h>

#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"
#include "vision/decode/exif.h"
#include "vision/decode/pdf_large.h"

enum { SCAN_WIDTH = 5600, SCAN_HEIGHT = 3600 };

typedef struct {
    const char *keys;
    file_contents stream;
    int rotation;
} pdf_page;

static void start_object(bytes *out, bytes *table, int number)
{
    bytes_printf(table, "%010zu 00000 n \n", out->size);
    bytes_printf(out, "%d 0 obj\n", number);
}

/* The pages are listed in the reverse of the order in which their scans are stored. */
static file_contents pdf_of(arena *memory, const pdf_page pages[2])
{
    static const char CONTENT[] = "560 0 0 360 20 20 cm /Scan Do";
    bytes out = {.memory = memory}, table = {.memory = memory};
    bytes_printf(&out, "%%PDF-1.4\n");
    start_object(&out, &table, 1);
    bytes_printf(&out, "<</Type/Catalog/Pages 2 0 R>>endobj\n");
    start_object(&out, &table, 2);
    bytes_printf(&out, "<</Type/Pages/Kids[6 0 R 4 0 R]/Count 2/MediaBox[0 0 600 400]>>endobj\n");
    start_object(&out, &table, 3);
    bytes_printf(&out, "<</Length %zu>>stream\n%s\nendstream endobj\n", strlen(CONTENT), CONTENT);
    for (int number = 4; number <= 6; number += 2) {
        const pdf_page *page = &pages[number == 4];
        start_object(&out, &table, number);
        bytes_printf(&out, "<</Type/Page/Parent 2 0 R/Rotate %d/Contents 3 0 R", page->rotation);
        bytes_printf(&out, "/Resources<</XObject<</Scan %d 0 R>>>>>>endobj\n", number + 1);
        start_object(&out, &table, number + 1);
        bytes_printf(&out, "<</Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray", SCAN_WIDTH, SCAN_HEIGHT);
        bytes_printf(&out, "%s/Length %zu>>stream\n", page->keys, page->stream.size);
        bytes_add(&out, page->stream.data, page->stream.size);
        bytes_printf(&out, "\nendstream endobj\n");
    }
    size_t start = out.size;
    bytes_printf(&out, "xref\n0 8\n0000000000 65535 f \n");
    bytes_add(&out, table.data, table.size);
    bytes_printf(&out, "trailer\n<</Size 8/Root 1 0 R>>\nstartxref\n%zu\n%%%%EOF\n", start);
    return (file_contents){(const uint8_t *)out.data, out.size};
}

/* White, with a black band down its left side that is `width` wide at the top and grows towards the bottom. */
static image large_scan(arena *memory, int width)
{
    image scan = image_create(memory, SCAN_WIDTH, SCAN_HEIGHT);
    for (int y = 0; y < SCAN_HEIGHT; y++)
        memset(image_row(scan, y) + width + y / 4, 255, (size_t)(SCAN_WIDTH - width - y / 4));
    return scan;
}

/* Group 4 for a white page but for a band of 8 pixels: white 0 and black 8, and then the same on each row. */
static file_contents group_4_band(arena *memory)
{
    uint8_t *data = NEW(memory, uint8_t, SCAN_HEIGHT);
    size_t bits = 0;
    for (int y = 0; y < SCAN_HEIGHT; y++)
        for (const char *bit = y ? "111" : "001001101010001011"; *bit; bit++, bits++)
            data[bits / 8] |= (uint8_t)((*bit - '0') << (7 - bits % 8));
    return (file_contents){data, bits / 8 + 4};
}

static file_contents png_data(arena *memory, image picture)
{
    bytes png = encode_png(memory, picture, (encoding){.bits = 1}), data = {.memory = memory};
    file_contents file = {(const uint8_t *)png.data, png.size};
    for (size_t at = 8; at < png.size; at += 12 + file_number(file, at, 4, true))
        if (file_matches(file, at + 4, "IDAT"))
            bytes_add(&data, png.data + at + 8, file_number(file, at, 4, true));
    return (file_contents){(const uint8_t *)data.data, data.size};
}

static void check_large_page(arena *memory, file_contents file, int page, image wanted)
{
    image found;
    CHECK(pdf_decode_large_scan(memory, file, page, &found));
    CHECK(found.width == wanted.width && found.height == wanted.height);
    CHECK(memcmp(found.pixels, wanted.pixels, image_area(wanted)) == 0);
}

TEST(pages_of_large_scans_are_decoded_exactly_and_upright)
{
    image wedge = large_scan(memory, 100), band = image_create(memory, SCAN_WIDTH, SCAN_HEIGHT);
    for (int y = 0; y < SCAN_HEIGHT; y++)
        memset(image_row(band, y) + 8, 255, SCAN_WIDTH - 8);
    pdf_page pages[] = {
        {"/BitsPerComponent 1/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 5600>>", group_4_band(memory), 180},
        {"/BitsPerComponent 1/Filter[/FlateDecode]/DecodeParms[<</Predictor 15/Columns 5600/BitsPerComponent 1>>]",
         png_data(memory, wedge), 90}};
    check_large_page(memory, pdf_of(memory, pages), 0, exif_turn_upright(memory, band, 3));
    check_large_page(memory, pdf_of(memory, pages), 1, exif_turn_upright(memory, wedge, 6));
    pages[1].rotation = 270;
    check_large_page(memory, pdf_of(memory, pages), 1, exif_turn_upright(memory, wedge, 8));
    pages[0].keys = "/BitsPerComponent 1/Filter[/CCITTFaxDecode/RunLengthDecode]/DecodeParms<</K -1/Columns 5600>>";
    CHECK(!pdf_decode_large_scan(memory, pdf_of(memory, pages), 0, &band));
}

TEST(pages_of_a_file_are_each_converted_and_numbered)
{
    const char *folder = scratch_folder(memory);
    solid part = part_bracket(memory);
    image picture = page_as_image(memory, sketch(memory, &part, (sketch_style){.view = view_from(32, 27)}));
    put_file(memory, folder, "a.tif", encode_tiff(memory, picture, (encoding){.two_pages = true}));
    put_file(memory, folder, "b.pdf", encode_pdf(memory, picture, 0));
    outcome run = run_in(memory, folder, "inksolid a.tif");
    CHECK(run.code == 1 && strstr(run.output, "Page 1\n") && strstr(run.errors, "page 2: "));
    CHECK_EQUAL(run_in(memory, folder, "inksolid b.pdf -o b.json").code, 1);
    CHECK_EQUAL(run_in(memory, folder, "inksolid b.pdf --page 1").code, 0);
    CHECK(strcmp(names_in(memory, folder), "a-1.step a.tif b-1.json b-2.json b.pdf b.step ") == 0);
    CHECK_EQUAL(run_in(memory, folder, "inksolid a.tif").code, 2); /* it would replace a-1.step */
}
