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
    enum { LONGEST_SIGNATURE = 12, LONGEST_TRAILER = 3, CUTS = 40 };
    const bytes *files = sample_files(memory);
    for (const bytes *file = files; file < files + SAMPLE_COUNT; file++)
        for (size_t size = LONGEST_SIGNATURE; size + LONGEST_TRAILER + 2 < file->size; size += 1 + file->size / CUTS)
            check_refused(memory, (bytes){.data = file->data, .size = size}, FAULT_INPUT, "cut off");
    check_refused(memory, bmp_file(memory, 4, 2, 8, 1, 12, LITERAL(BMP_PALETTE "\4\1\0\0")), FAULT_INPUT, "cut off");
    check_refused(memory, LITERAL("P2 2 2 255 100 100 100 "), FAULT_INPUT, "cut off");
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
    check_refused(memory, LITERAL("%PDF-1.4\n1 0 obj << /Height 30000 /Width 20000 >>\n%%EOF"), FAULT_LIMIT,
                  "20000 by 30000");
    bytes gif = encode_gif(memory, card(memory, CARD), (encoding){0});
    memset(gif.data + 6, 255, 4);
    check_refused(memory, gif, FAULT_LIMIT, "65535 by 65535");
    bytes tiff = encode_tiff(memory, image_create(memory, 1, 1), (encoding){.tiled = true});
    size_t directory = file_number((file_contents){(uint8_t *)tiff.data, tiff.size}, 4, 4, false);
    memset(tiff.data + directory + 10, 127, 2); /* the values of the first two tags */
    memset(tiff.data + directory + 22, 127, 2);
    check_refused(memory, tiff, FAULT_LIMIT, "megapixels");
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
