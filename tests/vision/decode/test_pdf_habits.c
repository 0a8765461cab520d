/* What real programs write into PDF files, from the file to the verdict. */
#include <string.h>
#include <zlib.h>

#include "models/geometry/vec.h"
#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/vector_files.h"
#include "tests/support/verdict.h"
#include "vision/decode/vector.h"

#define IN_MM "2.8346457 0 0 2.8346457 0 0 cm .3 w "
#define RIM "20 20 80 40 re "
#define HOLE                                                                                             \
    "55 40 m 55 42.7614 52.7614 45 50 45 c 47.2386 45 45 42.7614 45 40 c 45 37.2386 47.2386 35 50 35 c " \
    "52.7614 35 55 37.2386 55 40 c "
#define PLATE IN_MM RIM "S " HOLE "S "

static const char RESOURCES[] =
    "/Resources<</ExtGState<</M<</BM/Multiply>>/H<</BM/Hue>>>>/XObject<</I 5 0 R/F 6 0 R>>/Shading<</T 7 0 R>>>>";

/* Object 6 is a form that draws the hole. */
static bytes page_of(arena *memory, const char *keys, bytes content_stream, const char *form_keys)
{
    bytes grey = {.memory = memory};
    for (int i = 0; i < 120 * 120; i++)
        bytes_add(&grey, "\xF0", 1);
    bytes objects[] = {
        file_of(memory, arena_printf(memory, "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 400 280]%s>>", RESOURCES)),
        file_of(memory, arena_printf(memory, "<</Type/Page/Parent 2 0 R/Contents 4 0 R%s>>", keys)),
        content_stream,
        pdf_stream(memory, "/Subtype/Image/Width 120/Height 120/BitsPerComponent 8/ColorSpace/DeviceGray", grey),
        pdf_stream(memory, arena_printf(memory, "/Subtype/Form/BBox[44 34 56 46]%s", form_keys),
                   file_of(memory, HOLE "S")),
        pdf_stream(memory,
                   "/ShadingType 4/ColorSpace/DeviceGray/BitsPerCoordinate 8/BitsPerComponent 8/BitsPerFlag 8"
                   "/Decode[110 130 70 90 0 1]/Filter/ASCIIHexDecode",
                   file_of(memory, "00000000 00ff0080 0000ffff>"))};
    return pdf_from(memory, objects, COUNT_OF(objects));
}

static bytes plain_page(arena *memory, const char *keys, const char *content)
{
    return page_of(memory, keys, pdf_stream(memory, "", file_of(memory, content)), "");
}

TEST(pdf_effects_logos_and_markup_leave_it_a_drawing_of_its_size)
{
    static const struct {
        const char *keys, *content;
        verdict wanted;
    } CASES[] = {
        {"", PLATE, {"plain", 7, HOLED_PLATE, NULL, "from the paper alone"}},
        {"/UserUnit 2.5", PLATE, {"UserUnit", 7, 6.25 * HOLED_PLATE, NULL, NULL}},
        {"", PLATE "/M gs 1 1 0 rg 35 25 30 30 re f", {"highlight", 7, HOLED_PLATE, NULL, NULL}},
        {"", IN_MM RIM "S /M gs 4 w 1 1 0 RG " HOLE "S", {"a highlighter's ring", 6, PLAIN_PLATE, NULL, NULL}},
        {"", PLATE "9 0 0 9 70 30 cm /I Do", {"a picture on the part", 7, HOLED_PLATE, "inside a view", NULL}},
        {"", "/H gs " PLATE, {"blended", 7, HOLED_PLATE, NULL, NULL}},
        {"", PLATE "/T sh", {"mesh", 7, HOLED_PLATE, NULL, NULL}},
        {"", PLATE "35 0 0 90 104 4 cm /I Do", {"a large logo", 7, HOLED_PLATE, NULL, NULL}},
        {"", "q 400 0 0 280 0 0 cm /I Do Q " PLATE, {"on a picture", 7, HOLED_PLATE, "picture under the lines", NULL}},
        {"", IN_MM RIM HOLE "f*", {"filled", 7, HOLED_PLATE, NULL, NULL}},
        {"", IN_MM ".9 g 0 0 142 99 re f 0 g " RIM "f .9 g " HOLE "f", {"on a backdrop", 7, HOLED_PLATE, NULL, NULL}},
        {"/Annots[<</Subtype/Stamp/F 4/Rect[125 96 159 130]/AP<</N 6 0 R>>>><</Subtype/Square/F 4/C[1 0 0]/Rect[70 70 "
         "90 90]>>]",
         IN_MM RIM "S",
         {"markup", 6, PLAIN_PLATE, NULL, "reviewer's markup"}},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++)
        check_plate(memory, plain_page(memory, CASES[i].keys, CASES[i].content), CASES[i].wanted);
}

TEST(pdf_scan_is_read_without_its_markup)
{
    bytes text = plain_page(memory, "/Annots[<</Subtype/Square/F 4/C[0 0 0]/IC[0 0 0]/Rect[100 100 300 200]>>]",
                            "400 0 0 280 0 0 cm /I Do");
    file_contents file = {(const uint8_t *)text.data, text.size};
    CHECK(!decode_sheet(memory, file, 0, &(sheet){0}));
    const char *omission = "";
    image scan = decode_as_picture(memory, file, 0, &omission);
    CHECK(!omission && image_row(scan, scan.height / 2)[scan.width / 2] == 0xF0);
}

/* Stored, so that a byte of the stream is a byte of the content. */
static bytes deflated(arena *memory, const char *content)
{
    uLongf size = compressBound(strlen(content));
    bytes packed = {.memory = memory, .data = NEW(memory, char, size)};
    CHECK(compress2((Bytef *)packed.data, &size, (const Bytef *)content, strlen(content), Z_NO_COMPRESSION) == Z_OK);
    packed.size = size;
    return packed;
}

static bytes flate_page(arena *memory, bytes packed)
{
    return page_of(memory, "", pdf_stream(memory, "/Filter/FlateDecode", packed), "");
}

TEST(pdf_content_that_is_damaged_or_elsewhere_is_a_doubt)
{
    bytes packed = deflated(memory, PLATE);
    check_plate(memory, flate_page(memory, packed), (verdict){"whole", 7, HOLED_PLATE, NULL, NULL});
    packed.size -= strlen(HOLE "S ");
    check_plate(memory, flate_page(memory, packed), (verdict){"cut short", 6, PLAIN_PLATE, "damaged", NULL});
    packed = deflated(memory, IN_MM RIM "S");
    packed.data[packed.size - strlen("80 40 re S") - 4] = '9';
    check_plate(memory, flate_page(memory, packed), (verdict){"a wrong digit", 6, 3600, "damaged", NULL});
    bytes shows_form = pdf_stream(memory, "", file_of(memory, IN_MM RIM "S /F Do"));
    check_plate(memory, page_of(memory, "", shows_form, ""), (verdict){"form", 7, HOLED_PLATE, NULL, NULL});
    check_plate(memory, page_of(memory, "", shows_form, "/Filter/FlateDecode"),
                (verdict){"bad form", 6, PLAIN_PLATE, "damaged", NULL});
    check_plate(memory, page_of(memory, "", shows_form, "/Ref<</F(a.pdf)/Page 0>>"),
                (verdict){"outside", 7, HOLED_PLATE, "another file", NULL});
    check_plate(memory, page_of(memory, "", pdf_stream(memory, "", file_of(memory, PLATE)), "/Filter/FlateDecode"),
                (verdict){"a bad form that is not shown", 7, HOLED_PLATE, NULL, NULL});
    check_plate(memory, plain_page(memory, "", PLATE "/Gone Do"),
                (verdict){"no such form", 7, HOLED_PLATE, "damaged", NULL});
    ink_result *lost = open_bytes(memory, flate_page(memory, file_of(memory, "no Deflate at all")));
    CHECK_THAT(!ink_result_has_solid(lost) && strstr(ink_result_message(lost), "damaged"), "%s",
               ink_result_message(lost));
}
