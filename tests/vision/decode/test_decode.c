/* Picture files to grey pixels. A test picture is spelt in rows of letters, from a for black to f for white. */
#include <pthread.h>
#include <string.h>
#include <tiff.h>

#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "vision/decode/decode.h"
#include "vision/decode/lazy.h"

enum { CELL = 48, LEVEL_STEP = 51, LOSSY_TOLERANCE = 4 };

#define CARD "abc/def"
#define TWO_LEVELS "aff/aaf"
/* CARD as it is stored under each EXIF orientation. */
static const char *const STORED[] = {CARD,       CARD,       "cba/fed",  "fed/cba", "def/abc",
                                     "ad/be/cf", "cf/be/ad", "fc/eb/da", "da/eb/fc"};
/* Written by libheif from STORED[6], with that turn both in its own boxes and in EXIF, as phones do. */
#define TURNED_HEIC "tests/vision/decode/turned.heic"

#define LITERAL(text) ((bytes){.data = text, .size = sizeof text - 1})

typedef bytes encoder(arena *, image, encoding);

static image spelt(arena *memory, const char *rows, int cell_width, int cell_height)
{
    int columns = (int)strcspn(rows, "/"), row_count = ((int)strlen(rows) + 1) / (columns + 1);
    image picture = image_create(memory, columns * cell_width, row_count * cell_height);
    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            image_row(picture, y)[x] = (rows[y / cell_height * (columns + 1) + x / cell_width] - 'a') * LEVEL_STEP;
    return picture;
}

static image card(arena *memory, const char *rows)
{
    return spelt(memory, rows, CELL, CELL);
}

/* From a copy of the exact size, so that the sanitizers see a read past the end. */
static image decoded(arena *memory, bytes file)
{
    return decode_picture(memory, (file_contents){COPY(memory, uint8_t, file.data, file.size), file.size});
}

/* Compares every pixel that lies at least `margin` inside its cell. */
static void check_cells(arena *memory, bytes file, const char *rows, int cell, int margin, int tolerance)
{
    image found = decoded(memory, file), wanted = spelt(memory, rows, cell, cell);
    CHECK_THAT(found.width == wanted.width && found.height == wanted.height, "%s is %d by %d", rows, found.width,
               found.height);
    for (int y = 0; y < found.height; y++)
        for (int x = 0; x < found.width; x++) {
            int level = image_row(found, y)[x], error = level - image_row(wanted, y)[x];
            bool inside = (x + margin) % cell >= 2 * margin && (y + margin) % cell >= 2 * margin;
            CHECK_THAT(!inside || (error >= -tolerance && error <= tolerance), "%s has %d at (%d, %d)", rows, level, x,
                       y);
        }
}

static void check_pixels(arena *memory, bytes file, const char *rows)
{
    check_cells(memory, file, rows, 1, 0, 0);
}

static void check_round_trips(arena *memory, encoder *encode, const encoding *ways, int count)
{
    for (const encoding *how = ways; how < ways + count; how++) {
        const char *rows = how->bits == 1 || how->bits == 2 ? TWO_LEVELS : CARD;
        bool lossy = how->lossy || encode == encode_jpeg;
        bytes file = encode(memory, card(memory, how->orientation ? STORED[how->orientation] : rows), *how);
        check_cells(memory, file, rows, CELL, lossy ? 4 : 0, lossy ? LOSSY_TOLERANCE : 0);
    }
}

static void try_decoding(arena *memory, void *file)
{
    decoded(memory, *(bytes *)file);
}

static void check_refused(arena *memory, bytes file, fault_kind kind, const char *cause)
{
    fault failure = arena_guard(memory, try_decoding, &file);
    CHECK_THAT(failure.kind == kind && strstr(failure.message, cause) && !strchr(failure.message, '\n'),
               "%zu bytes: \"%s\", not \"%s\"", file.size, failure.message, cause);
}

/* `rest` is what follows the 40-byte header: `before` bytes of masks or palette, then the pixels. */
static bytes bmp_file(arena *memory, int width, int height, int bits, int compression, int before, bytes rest)
{
    bytes out = {.memory = memory};
    bytes_printf(&out, "BM");
    const uint32_t fields[] = {54 + rest.size, 0, 54 + before, 40, width, height, 1 | bits << 16,
                               compression,    0, 0,           0,  0,     0};
    for (int i = 0; i < COUNT_OF(fields); i++)
        add_number(&out, fields[i], 4);
    bytes_add(&out, rest.data, rest.size);
    return out;
}

TEST(png_decodes_at_every_depth_and_colour_type)
{
    static const encoding ways[] = {
        {.bits = 1},
        {.bits = 2},
        {.bits = 4, .interlaced = true},
        {.bits = 8},
        {.bits = 16},
        {.colour = true},
        {.colour = true, .bits = 16, .interlaced = true},
        {.palette = true, .bits = 4},
        {.palette = true, .translucent = true},
        {.translucent = true},
        {.translucent = true, .colour = true, .bits = 16},
    };
    check_round_trips(memory, encode_png, ways, COUNT_OF(ways));
}

TEST(jpeg_decodes_progressive_and_in_four_inks)
{
    static const encoding ways[] = {
        {.bits = 8},
        {.colour = true, .interlaced = true},
        {.inks = true},
        {.inks = true, .colour = true},
    };
    check_round_trips(memory, encode_jpeg, ways, COUNT_OF(ways));
}

TEST(tiff_decodes_in_every_common_layout)
{
    static const encoding ways[] = {
        {.bits = 1, .compression = COMPRESSION_CCITTFAX3},
        {.bits = 1, .compression = COMPRESSION_CCITTFAX4, .two_pages = true},
        {.bits = 1, .compression = COMPRESSION_CCITTFAX4, .tiled = true},
        {.bits = 4, .compression = COMPRESSION_PACKBITS},
        {.bits = 16, .tiled = true, .big_endian = true, .compression = COMPRESSION_LZW},
        {.translucent = true},
        {.translucent = true, .bits = 16, .tiled = true},
        {.translucent = true, .planar = true},
        {.palette = true},
        {.is_signed = true},
        {.is_signed = true, .bits = 16},
        {.inks = true},
        {.colour = true, .planar = true},
        {.colour = true, .tiled = true, .compression = COMPRESSION_ADOBE_DEFLATE},
        {.colour = true, .translucent = true, .bits = 16, .big_endian = true},
    };
    check_round_trips(memory, encode_tiff, ways, COUNT_OF(ways));
}

TEST(a_fax_decodes_to_square_pixels)
{
    encoding fax = {.bits = 1, .compression = COMPRESSION_CCITTFAX3, .across = 200, .down = 100};
    check_cells(memory, encode_tiff(memory, spelt(memory, TWO_LEVELS, CELL, CELL / 2), fax), TWO_LEVELS, CELL, 1, 0);
    encoding turned = {.orientation = 6, .across = 100, .down = 300};
    check_cells(memory, encode_tiff(memory, spelt(memory, STORED[6], CELL / 3, CELL), turned), CARD, CELL, 1, 0);
}

TEST(oblong_pixels_decode_square_before_they_are_turned)
{
    encoder *const encoders[] = {encode_png, encode_jpeg, encode_webp, encode_gif};
    for (int i = 0; i < COUNT_OF(encoders); i++)
        for (int way = 0; way < 8; way++) {
            bool is_wide = way & 1, is_turned = way & 2, in_exif = way & 4;
            if (encoders[i] == encode_gif ? is_turned || in_exif : encoders[i] == encode_webp && !in_exif)
                continue;
            encoding how = {.orientation = is_turned ? 6 : 0,
                            .across = is_wide ? 100 : 400,
                            .down = 200,
                            .dots_in_exif = in_exif,
                            .big_endian = is_wide};
            image stored = spelt(memory, STORED[how.orientation], is_wide ? CELL / 2 : CELL, is_wide ? CELL : CELL / 2);
            check_cells(memory, encoders[i](memory, stored, how), CARD, CELL, 4, LOSSY_TOLERANCE);
        }
}

TEST(oblong_pixels_decode_square_from_bmp_and_heic)
{
    enum { AT_RESOLUTIONS = 38 };
    bytes bmp = bmp_file(memory, 2, 1, 24, 0, 0, LITERAL("333fff.."));
    bmp.data[AT_RESOLUTIONS] = 100;
    bmp.data[AT_RESOLUTIONS + 4] = 50;
    check_pixels(memory, bmp, "bc/bc");
    bmp.data[AT_RESOLUTIONS + 4] = 1; /* nonsense */
    check_pixels(memory, bmp, "bc");

    bytes heic = read_whole_file(memory, TURNED_HEIC);
    size_t box = 0;
    while (box < heic.size && !file_matches((file_contents){(uint8_t *)heic.data, heic.size}, box, "\x10pixi"))
        box++;
    CHECK(box < heic.size);
    memcpy(heic.data + box + 1, "pasp\0\0\0\2\0\0\0\1", 12); /* in place of a box of the same size */
    image found = decoded(memory, heic);
    CHECK(found.width == 3 * CELL && found.height == 4 * CELL);
}

/* A grid of thin lines of one level on another. */
static image ruled_card(arena *memory, int ink, int paper)
{
    image picture = image_create(memory, 200, 160);
    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            image_row(picture, y)[x] = (uint8_t)(x % 40 / 2 == 10 || y % 40 / 2 == 10 ? ink : paper);
    return picture;
}

static bool are_equal(image a, image b)
{
    return a.width == b.width && a.height == b.height && memcmp(a.pixels, b.pixels, image_area(a)) == 0;
}

TEST(pale_ink_on_a_transparent_ground_decodes_dark)
{
    static const struct {
        encoder *encode;
        encoding how;
    } ways[] = {{encode_png, {0}},
                {encode_png, {.colour = true, .bits = 16, .interlaced = true}},
                {encode_png, {.palette = true}},
                {encode_tiff, {0}},
                {encode_tiff, {.colour = true}},
                {encode_webp, {0}},
                {encode_gif, {0}}};
    image lines = ruled_card(memory, 0, 255);
    for (int i = 0; i < COUNT_OF(ways); i++)
        for (int ink = 255; ink > 160; ink -= 40) {
            encoding how = ways[i].how;
            how.translucent = true;
            how.ink = ink;
            CHECK_THAT(are_equal(decoded(memory, ways[i].encode(memory, lines, how)), lines), "way %d, ink %d", i, ink);
        }
}

/* The level CLEAR stands for a transparent pixel. */
enum { CLEAR = 1 };

static image decoded_with_holes(arena *memory, image picture)
{
    bytes file = {.memory = memory};
    bytes_printf(&file, "P7\nWIDTH %d\nHEIGHT %d\nDEPTH 2\nMAXVAL 255\nENDHDR\n", picture.width, picture.height);
    for (size_t i = 0; i < image_area(picture); i++)
        add_number(&file, picture.pixels[i] == CLEAR ? 0 : 0xff00U | picture.pixels[i], 2);
    return decoded(memory, file);
}

/* The card, with all beyond its outermost lines at another level. */
static image filled_card(arena *memory, int ink, int fill, int surround)
{
    image picture = ruled_card(memory, ink, fill);
    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            if (x < 20 || x > 181 || y < 20 || y > 141)
                image_row(picture, y)[x] = (uint8_t)surround;
    return picture;
}

TEST(filled_faces_on_a_transparent_ground_decode_on_a_ground_like_their_fill)
{
    static const int INK_AND_FILL[][2] = {{0, 255}, {190, 255}, {255, 40}};
    for (int i = 0; i < COUNT_OF(INK_AND_FILL); i++) {
        int ink = INK_AND_FILL[i][0], fill = INK_AND_FILL[i][1];
        CHECK(are_equal(decoded_with_holes(memory, filled_card(memory, ink, fill, CLEAR)),
                        filled_card(memory, ink, fill, fill)));
    }
}

TEST(a_pale_grid_behind_black_ink_decodes_pale)
{
    image picture = ruled_card(memory, 210, CLEAR);
    for (int y = 30; y < picture.height; y += 40)
        memset(image_row(picture, y), 0, (size_t)picture.width);
    image found = decoded_with_holes(memory, picture);
    CHECK(image_row(found, 0)[0] == 255 && image_row(found, 20)[0] == 210 && image_row(found, 30)[0] == 0);
}

static void check_tiff_pages(arena *memory, const tiff_part *parts, int count, const char *pages)
{
    bytes tiff = encode_tiff_parts(memory, parts, count);
    file_contents file = {(const uint8_t *)tiff.data, tiff.size};
    CHECK_EQUAL(decode_tiff_page_count(memory, file), (int)strlen(pages));
    for (int page = 0; pages[page]; page++)
        CHECK_THAT(are_equal(decode_picture_page(memory, file, page), parts[pages[page] - '0'].picture),
                   "page %d of %s", page, pages);
}

TEST(a_tiff_thumbnail_decodes_as_no_page)
{
    enum { REDUCED = FILETYPE_REDUCEDIMAGE };
    tiff_part full = {.picture = card(memory, CARD)}, other = {.picture = card(memory, "fab/cad")};
    tiff_part small = {.picture = spelt(memory, CARD, 8, 8)}, stranger = {.picture = spelt(memory, "faf/afa", 8, 8)};
    tiff_part marked = {stranger.picture, REDUCED, false}, below = {full.picture, 0, true};
    check_tiff_pages(memory, (tiff_part[]){marked, full, marked, other}, 4, "13");
    check_tiff_pages(memory, (tiff_part[]){small, full, other}, 3, "12");
    check_tiff_pages(memory, (tiff_part[]){full, small}, 2, "0");
    check_tiff_pages(memory, (tiff_part[]){stranger, full}, 2, "01");
    check_tiff_pages(memory, (tiff_part[]){marked, below, other}, 3, "12");
    check_tiff_pages(memory, (tiff_part[]){other, marked, below}, 3, "02");
    check_tiff_pages(memory, (tiff_part[]){full, {small.picture, REDUCED, true}}, 2, "0");
    check_tiff_pages(memory, (tiff_part[]){marked, {full.picture, REDUCED, false}}, 2, "1");
}

TEST(webp_and_gif_decode_their_first_frame)
{
    static const encoding ways[] = {
        {.bits = 8},
        {.lossy = true, .interlaced = true},
        {.translucent = true},
        {.two_pages = true},
    };
    check_round_trips(memory, encode_webp, ways, COUNT_OF(ways));
    check_round_trips(memory, encode_gif, ways, COUNT_OF(ways));
}

TEST(all_eight_orientations_decode_upright)
{
    encoder *const encoders[] = {encode_png, encode_jpeg, encode_tiff, encode_webp};
    for (int i = 0; i < COUNT_OF(encoders); i++)
        for (int turn = 1; turn <= 8; turn++) {
            encoding ways[] = {{.orientation = turn},
                               {.orientation = turn, .colour = true, .big_endian = true, .exif_last = true}};
            check_round_trips(memory, encoders[i], ways, COUNT_OF(ways));
        }
}

TEST(heic_decodes_with_its_turn_applied_once)
{
    check_cells(memory, read_whole_file(memory, TURNED_HEIC), CARD, CELL, 4, LOSSY_TOLERANCE);
}

TEST(a_scanned_pdf_decodes_turned_and_at_its_own_resolution)
{
    static const int ORIENTATIONS[] = {1, 6, 3, 8};
    for (int i = 0; i < COUNT_OF(ORIENTATIONS); i++)
        check_cells(memory, encode_pdf(memory, card(memory, STORED[ORIENTATIONS[i]]), 90 * i), CARD, CELL, 1, 0);
}

#define BMP_PALETTE "\xff\xff\xff\0\0\0\0\0\x66\x66\x66\0" /* f, a, c */

TEST(bmp_decodes_with_palettes_and_runs)
{
    check_pixels(memory, bmp_file(memory, 3, 2, 1, 0, 12, LITERAL(BMP_PALETTE "\xc0\0\0\0\x80\0\0\0")), TWO_LEVELS);
    check_pixels(memory, bmp_file(memory, 3, -2, 4, 0, 12, LITERAL(BMP_PALETTE "\x12\0\0\0\x22\x10\0\0")), "acf/cca");
    check_pixels(memory, bmp_file(memory, 4, 3, 8, 1, 12, LITERAL(BMP_PALETTE "\0\3\1\2\1\0\1\2\0\0\0\2\1\1\11\1\0\1")),
                 "faaa/ffff/acac");
    check_pixels(memory, bmp_file(memory, 4, 2, 4, 2, 12, LITERAL(BMP_PALETTE "\4\x12\0\0\0\3\x22\x10\0\1")),
                 "ccaf/acac");
    check_pixels(memory, bmp_file(memory, 2, 2, 8, 1, 12, LITERAL(BMP_PALETTE "\2\1\0\0\2\2")), "cc/aa");
    check_pixels(memory, LITERAL("BM\0\0\0\0\0\0\0\0\x20\0\0\0\14\0\0\0\2\0\1\0\1\0\1\0\0\0\0\x33\x33\x33\x40\0\0\0"),
                 "ab");
}

#define BMP_MASKS "\0\0\xff\0\0\xff\0\0\xff\0\0\0\0\0\0\xff"

TEST(bmp_decodes_with_colours_and_opacity)
{
    image primaries = decoded(memory, bmp_file(memory, 3, 1, 24, 0, 0, LITERAL("\0\0\xff\0\xff\0\xff\0\0\0\0\0")));
    CHECK(primaries.pixels[0] == 76 && primaries.pixels[1] == 150 && primaries.pixels[2] == 29);
    check_pixels(memory, bmp_file(memory, 2, 1, 16, 0, 0, LITERAL("\xff\x7f\0\0")), "fa");
    check_pixels(memory, bmp_file(memory, 2, 1, 32, 6, 16, LITERAL(BMP_MASKS "\0\0\0\x33\0\0\0\0")), "ef");
    check_pixels(memory, bmp_file(memory, 2, 1, 32, 6, 16, LITERAL(BMP_MASKS "\x33\x33\x33\0\0\0\0\0")), "ba");
    check_pixels(memory, bmp_file(memory, 3, 1, 32, 0, 0, LITERAL("\0\0\0\0\0\0\0\xff\0\0\0\0")), "faf");
    check_pixels(memory, bmp_file(memory, 3, 1, 32, 0, 0, LITERAL("fff\xff\0\0\0\0fff\xff")), "cac");
}

TEST(all_seven_kinds_of_pnm_decode)
{
    check_pixels(memory, LITERAL("P1 # a remark\n3 2\n100\n1 1 0"), TWO_LEVELS);
    check_pixels(memory, LITERAL("P2\r\n3 2\r\n5\r\n0 1 2 3 4 5"), CARD);
    check_pixels(memory, LITERAL("P3 2 1 1000 200 200 200 1000 1000 1000\n"), "bf");
    check_pixels(memory, LITERAL("P4 3 2\n\x80\xc0"), TWO_LEVELS);
    check_pixels(memory, LITERAL("P5 2 1 50\n\n\0"), "ba");
    check_pixels(memory, LITERAL("P5 2 1 1280\n\1\0\5\0"), "bf");
    check_pixels(memory, LITERAL("P6 1 2 255\n333fff"), "b/c");
    check_pixels(memory,
                 LITERAL("P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 5\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\0\1\2\5"), "ec");
}

enum { SAMPLE_COUNT = 9 };

/* One file of each format. */
static bytes *sample_files(arena *memory)
{
    image picture = card(memory, CARD);
    encoding plain = {0};
    bytes files[SAMPLE_COUNT] = {
        encode_png(memory, picture, plain),   encode_jpeg(memory, picture, plain),
        encode_tiff(memory, picture, plain),  encode_webp(memory, picture, plain),
        encode_gif(memory, picture, plain),   encode_pdf(memory, picture, 0),
        read_whole_file(memory, TURNED_HEIC), bmp_file(memory, 1, 3, 24, 0, 0, LITERAL("333.fff.333.")),
        LITERAL("P6 2 2 255\n333fff333fff"),
    };
    return COPY(memory, bytes, files, SAMPLE_COUNT);
}

TEST(decoding_a_cut_off_file_says_so)
{
    enum { LONGEST_SIGNATURE = 12, LONGEST_TRAILER = 12, CUTS = 40 };
    const bytes *files = sample_files(memory);
    for (const bytes *file = files; file < files + SAMPLE_COUNT; file++)
        for (size_t size = LONGEST_SIGNATURE; size + LONGEST_TRAILER < file->size; size += 1 + file->size / CUTS)
            check_refused(memory, (bytes){.data = file->data, .size = size}, FAULT_INPUT, "cut off");
    check_refused(memory, bmp_file(memory, 4, 2, 8, 1, 12, LITERAL(BMP_PALETTE "\4\1\0\0")), FAULT_INPUT, "cut off");
    check_refused(memory, LITERAL("P2 2 2 255 100 100 100 "), FAULT_INPUT, "cut off");
}

/* Less its last `dropped` bytes, and with so many of `filler` after it. */
static bytes with_other_end(arena *memory, bytes file, size_t dropped, char filler, int count)
{
    bytes out = {.memory = memory};
    bytes_add(&out, file.data, file.size - dropped);
    for (int i = 0; i < count; i++)
        bytes_add(&out, &filler, 1);
    return out;
}

TEST(decoding_needs_no_end_marker_and_passes_over_trailing_bytes)
{
    image picture = card(memory, CARD);
    const struct {
        bytes file;
        size_t marker;
    } files[] = {{encode_jpeg(memory, picture, (encoding){0}), 2},
                 {encode_jpeg(memory, picture, (encoding){.interlaced = true, .colour = true}), 2},
                 {encode_png(memory, picture, (encoding){0}), 12},
                 {encode_png(memory, picture, (encoding){.orientation = 3, .exif_last = true}), 12},
                 {encode_gif(memory, picture, (encoding){0}), 1},
                 {encode_webp(memory, picture, (encoding){0}), 0},
                 {encode_tiff(memory, picture, (encoding){0}), 0},
                 {read_whole_file(memory, TURNED_HEIC), 0}};
    for (int i = 0; i < COUNT_OF(files); i++) {
        image whole = decoded(memory, files[i].file);
        for (size_t dropped = 0; dropped <= files[i].marker; dropped++)
            for (int tail = 0; tail < (dropped && dropped < files[i].marker ? 1 : 3); tail++) {
                bytes file = with_other_end(memory, files[i].file, dropped, tail == 1 ? 'x' : 0, tail ? 100 : 0);
                CHECK_THAT(are_equal(decoded(memory, file), whole), "file %d less %zu, tail %d", i, dropped, tail);
            }
    }
}

TEST(decoding_refuses_a_file_that_has_lost_any_picture_data)
{
    enum { SIGNATURE = 2, END_MARKER = 2 };
    image picture = ruled_card(memory, 0, 255);
    bytes jpeg;
    for (int progressive = 1; progressive >= 0; progressive--) {
        jpeg = encode_jpeg(memory, picture, (encoding){.interlaced = progressive, .colour = true});
        for (size_t size = SIGNATURE; size < jpeg.size - END_MARKER; size++)
            check_refused(memory, (bytes){.data = jpeg.data, .size = size}, FAULT_INPUT, "cut off");
    }
    check_refused(memory, with_other_end(memory, jpeg, jpeg.size / 2, 0, 50000), FAULT_INPUT, "cut off");
    bytes png = encode_png(memory, picture, (encoding){.orientation = 6, .exif_last = true});
    check_refused(memory, with_other_end(memory, png, 30, 0, 0), FAULT_INPUT, "cut off");
}

TEST(decoding_a_damaged_file_names_the_cause)
{
    check_refused(memory, LITERAL("P5 0 4 255\n"), FAULT_INPUT, "no pixels");
    check_refused(memory, LITERAL("P5 1 1 0\n\0"), FAULT_INPUT, "out of range");
    check_refused(memory, LITERAL("P2 1 1 5 6"), FAULT_INPUT, "above the largest");
    check_refused(memory, LITERAL("P5 99999999999999999999 1 255\n"), FAULT_INPUT, "too large");
    check_refused(memory, bmp_file(memory, 1, 1, 7, 0, 0, LITERAL("....")), FAULT_INPUT, "7 bits");
    check_refused(memory, LITERAL("%PDF-1.4\n%%EOF\n"), FAULT_INPUT, "PDF file is damaged");
    bytes tiff = encode_tiff(memory, card(memory, CARD), (encoding){.compression = COMPRESSION_LZW});
    memset(tiff.data + 8, 255, 40);
    check_refused(memory, tiff, FAULT_INPUT, "TIFF file is damaged");
}

TEST(decoding_stops_at_the_pixel_limit)
{
    check_refused(memory, LITERAL("P4 2000000000 2000000000\n"), FAULT_LIMIT, "megapixels");
    check_refused(memory, bmp_file(memory, -1, INT32_MIN, 32, 0, 0, LITERAL("....")), FAULT_LIMIT, "megapixels");
    check_refused(memory, LITERAL("%PDF-1.4\n1 0 obj << /Height 30000 /Width 25000 >>\n%%EOF"), FAULT_LIMIT,
                  "25000 by 30000");
    bytes gif = encode_gif(memory, card(memory, CARD), (encoding){0});
    memset(gif.data + 6, 255, 4);
    check_refused(memory, gif, FAULT_LIMIT, "65535 by 65535");
    bytes tiff = encode_tiff(memory, image_create(memory, 1, 1), (encoding){.tiled = true});
    size_t directory = file_number((file_contents){(uint8_t *)tiff.data, tiff.size}, 4, 4, false);
    memset(tiff.data + directory + 10, 127, 2); /* the values of the first two tags */
    memset(tiff.data + directory + 22, 127, 2);
    check_refused(memory, tiff, FAULT_LIMIT, "megapixels");
}

TEST(decoding_allows_more_pixels_in_one_bit)
{
    check_refused(memory, LITERAL("P4 19866 28087\n"), FAULT_INPUT, "cut off");
    check_refused(memory, LITERAL("P5 19866 28087 255\n"), FAULT_LIMIT, "limit of 260 megapixels");
    check_refused(memory, LITERAL("P4 30000 30000\n"), FAULT_LIMIT, "limit of 640 megapixels");
    check_refused(memory, bmp_file(memory, 19866, 28087, 1, 0, 0, LITERAL("....")), FAULT_INPUT, "cut off");
    check_refused(memory, bmp_file(memory, 19866, 28087, 4, 0, 0, LITERAL("....")), FAULT_LIMIT, "megapixels");
}

static void *decode_alone(void *file)
{
    arena *memory = arena_create();
    bool failed = !memory || arena_guard(memory, try_decoding, file).kind != FAULT_NONE;
    arena_destroy(memory);
    return failed ? NULL : file;
}

TEST(threads_decode_side_by_side)
{
    bytes *files = sample_files(memory);
    pthread_t threads[2 * SAMPLE_COUNT];
    int started = 0, succeeded = 0;
    while (started < COUNT_OF(threads) && !pthread_create(&threads[started], NULL, decode_alone, &files[started / 2]))
        started++;
    for (int i = 0; i < started; i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        succeeded += result != NULL;
    }
    CHECK_EQUAL(succeeded, COUNT_OF(threads));
}

static void open_absent_library(arena *memory, void *unused)
{
    (void)unused;
    lazy_open(memory, "TIFF", "libabsent.so.0", "libabsent-dev");
}

TEST(a_missing_decoder_names_its_package)
{
    CHECK(strstr(arena_guard(memory, open_absent_library, NULL).message, "install the package libabsent-dev"));
}

TEST(a_decoder_is_loaded_only_for_its_own_files)
{
    const char *folder = scratch_folder(memory);
    const char *command = "LD_DEBUG=files inksolid in 2>&1 | grep -Eq 'file=lib(tiff|webp|gif|heif|poppler|cairo)'";
    put_file(memory, folder, "in", encode_jpeg(memory, card(memory, "f"), (encoding){0}));
    CHECK_EQUAL(run_in(memory, folder, command).code, 1);
    put_file(memory, folder, "in", encode_gif(memory, card(memory, "f"), (encoding){0}));
    CHECK_EQUAL(run_in(memory, folder, command).code, 0);
}
