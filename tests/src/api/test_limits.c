/* Small files that ask for too much, and the options that change how much that is. */
#include <string.h>
#include <zlib.h>

#include "models/base/limits.h"
#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/parts.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/vector_files.h"

/* The sanitizer reserves terabytes, so it cannot run under a cap. That build refuses in this process instead. */
#ifdef __SANITIZE_ADDRESS__
static const bool CAN_CAP_MEMORY = false;
#else
static const bool CAN_CAP_MEMORY = true;
#endif
/* In KB: twice the address space that the libraries take with one thread of BLAS, and less than any vast picture. */
#define CAP "export OPENBLAS_NUM_THREADS=1; ulimit -v 800000; "

enum { VAST_SIDE = 30000, LAUGH_LEVELS = 10, LAUGH_COPIES = 10 };

static const char BOX_VIEWS[] = "<svg><path fill='none' stroke='black' d='M10 10h60v30h-60zM10 70h60v20h-60z"
                                "M100 70h30v20h-30z'/></svg>";
static const char ENTITIES[] = "limit of 5000000 entities; --max-entities";

static ink_result *converted(arena *memory, bytes file, ink_limits limits)
{
    ink_options options = ink_defaults();
    options.limits = limits;
    return adopt_result(memory, ink_convert(file.data, file.size, &options));
}

static void check_past(arena *memory, bytes file, ink_limits limits, const char *words)
{
    ink_result *result = converted(memory, file, limits);
    CHECK_THAT(ink_result_status(result) == INK_PAST_LIMIT && strstr(ink_result_message(result), words),
               "wanted \"%s\", not \"%s\"", words, ink_result_message(result));
}

static void check_command(arena *memory, const char *folder, const char *command, int code, const char *words)
{
    outcome seen = run_in(memory, folder, arena_printf(memory, "%s%s 2>&1", CAN_CAP_MEMORY ? CAP : "", command));
    CHECK_THAT(seen.code == code && strstr(seen.output, words), "wanted \"%s\", not exit %d and \"%s\"", words,
               seen.code, seen.output);
}

static void check_refused(arena *memory, bytes file, const char *words)
{
    if (CAN_CAP_MEMORY) {
        const char *folder = scratch_folder(memory);
        put_file(memory, folder, "drawing", file);
        check_command(memory, folder, "inksolid drawing", 2, words);
        return;
    }
    ink_result *result = converted(memory, file, (ink_limits){0});
    CHECK_THAT(!ink_result_sketch_count(result) && strstr(ink_result_message(result), words),
               "wanted \"%s\", not \"%s\"", words, ink_result_message(result));
}

static bytes repeated(arena *memory, const char *start, const char *piece, int count, const char *end)
{
    bytes file = file_of(memory, start);
    for (int i = 0; i < count; i++)
        bytes_add(&file, piece, strlen(piece));
    bytes_add(&file, end, strlen(end));
    return file;
}

static size_t offset_of(arena *memory, bytes file, const char *mark)
{
    for (size_t at = 0; at + strlen(mark) <= file.size; at++)
        if (memcmp(file.data + at, mark, strlen(mark)) == 0)
            return at;
    arena_fail(memory, FAULT_INPUT, "the file lacks %s", mark);
}

static void put_number(bytes file, size_t at, uint32_t value, int size, bool big_endian)
{
    for (int i = 0; i < size; i++)
        file.data[at + (size_t)(big_endian ? size - 1 - i : i)] = (char)(value >> 8 * i);
}

/* The second side is `step` bytes after the first. */
static bytes with_vast_sides(bytes file, size_t at, int size, size_t step, bool big_endian)
{
    put_number(file, at, VAST_SIDE, size, big_endian);
    put_number(file, at + step, VAST_SIDE, size, big_endian);
    return file;
}

static bytes vast_png(arena *memory, image dot)
{
    enum { CHUNK_AT = 12, SIDES_AT = 16, CHECKSUM_AT = 29 };
    bytes file = with_vast_sides(encode_png(memory, dot, (encoding){0}), SIDES_AT, 4, 4, true);
    put_number(file, CHECKSUM_AT, (uint32_t)crc32(0, (uint8_t *)file.data + CHUNK_AT, CHECKSUM_AT - CHUNK_AT), 4, true);
    return file;
}

static bytes pdf_page(arena *memory, const char *content, const char *const *more, int count)
{
    const char *objects[3 + LAUGH_LEVELS] = {
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R/Resources<</XObject<</X 5 0 R>>>>>>",
        pdf_text_stream(memory, "", content)};
    memcpy(objects + 3, more, (size_t)count * sizeof *more);
    return pdf_of_objects(memory, objects, 3 + count);
}

static bytes vast_pdf(arena *memory, const char *side)
{
    const char *entries = arena_printf(memory, "/Subtype/Image/Width %s/Height %s/ImageMask true", side, side);
    return pdf_page(memory, "99 0 0 99 0 0 cm /X Do", (const char *[]){pdf_text_stream(memory, entries, "a"), "30000"},
                    2);
}

TEST(limits_refuse_a_small_file_that_claims_a_vast_picture)
{
    image dot = image_create(memory, 1, 1);
    bytes jpeg = encode_jpeg(memory, dot, (encoding){0}), tiff = encode_tiff(memory, dot, (encoding){.tiled = true});
    bytes webp = encode_webp(memory, dot, (encoding){.two_pages = true}),
          heic = file_read(memory, "tests/vision/decode/turned.heic");
    size_t directory = (uint8_t)tiff.data[4] | (size_t)(uint8_t)tiff.data[5] << 8;
    bytes files[] = {vast_png(memory, dot),
                     with_vast_sides(jpeg, offset_of(memory, jpeg, "\xff\xc0") + 5, 2, 2, true),
                     with_vast_sides(tiff, directory + 10, 2, 12, false),
                     with_vast_sides(webp, offset_of(memory, webp, "VP8X") + 12, 3, 3, false),
                     with_vast_sides(heic, offset_of(memory, heic, "ispe") + 8, 4, 4, true),
                     with_vast_sides(encode_gif(memory, dot, (encoding){0}), 6, 2, 2, false),
                     with_vast_sides(file_read(memory, "tools/fuzz/seeds/bmp/runs-8.bmp"), 18, 4, 4, false),
                     file_of(memory, "P5 30000 30000 255\n"),
                     vast_pdf(memory, "20000")};
    for (int i = 0; i < COUNT_OF(files); i++)
        check_refused(memory, files[i], "limit of 260 megapixels; --max-megapixels");
    check_refused(memory, vast_pdf(memory, "30000"), "limit of 640 megapixels; --max-megapixels");
    check_refused(memory, vast_pdf(memory, "6 0 R"), "limit of 640 megapixels; --max-megapixels");
}

TEST(limits_refuse_a_jpeg_with_endless_scans)
{
    bytes jpeg = encode_jpeg(memory, image_create(memory, 16, 16), (encoding){.interlaced = true});
    size_t scan = offset_of(memory, jpeg, "\xff\xda"), end = offset_of(memory, jpeg, "\xff\xd9");
    bytes endless = {.memory = memory};
    bytes_add(&endless, jpeg.data, end);
    for (int i = 0; i < 100; i++)
        bytes_add(&endless, jpeg.data + scan, end - scan);
    bytes_add(&endless, jpeg.data + end, 2);
    check_refused(memory, endless, "limit of 100 scans");
}

static bytes nested_blocks(arena *memory, int levels, int copies)
{
    bytes blocks = file_of(memory, "0|BLOCK|2|B0|0|LINE|11|1|0|ENDBLK|");
    for (int level = 1; level <= levels; level++)
        bytes_printf(&blocks, "0|BLOCK|2|B%d|%s0|ENDBLK|", level,
                     repeated(memory, "", arena_printf(memory, "0|INSERT|2|B%d|", level - 1), copies, "").data);
    return dxf_file(memory, "", "", blocks.data, arena_printf(memory, "0|INSERT|2|B%d|", levels));
}

static bytes nested_uses(arena *memory, int levels, int copies)
{
    bytes file = file_of(memory, "<svg stroke='black'><defs><line id='g0' x2='1'/>");
    for (int level = 1; level <= levels; level++)
        bytes_printf(&file, "<g id='g%d'>%s</g>", level,
                     repeated(memory, "", arena_printf(memory, "<use href='#g%d'/>", level - 1), copies, "").data);
    bytes_printf(&file, "</defs><use href='#g%d'/></svg>", levels);
    return file;
}

static bytes nested_composites(arena *memory, int levels, int copies)
{
    iges_entry *entries = NEW(memory, iges_entry, levels + 1);
    entries[0].parameters = "110,0,0,0,1,1,0;";
    for (int level = 1; level <= levels; level++)
        entries[level].parameters = repeated(memory, arena_printf(memory, "102,%d", copies),
                                             arena_printf(memory, ",%d", 2 * level - 1), copies, ";")
                                        .data;
    return iges_file(memory, entries, levels + 1);
}

static bytes (*const NESTERS[])(arena *, int, int) = {nested_blocks, nested_uses, nested_composites};

/* Drawn one by one, these would reach the limit on strokes first. So the message shows that they were only counted. */
TEST(limits_refuse_copies_of_copies_without_drawing_them)
{
    for (int i = 0; i < COUNT_OF(NESTERS); i++)
        check_refused(memory, NESTERS[i](memory, LAUGH_LEVELS, LAUGH_COPIES), ENTITIES);
    check_refused(memory, dxf_file(memory, "", "", "0|BLOCK|2|A|0|INSERT|2|A|0|ENDBLK|", "0|INSERT|2|A|"),
                  "\"A\" holds itself");
    check_refused(memory, file_of(memory, "<svg><g id='a'><use href='#a'/></g></svg>"), "\"a\" holds itself");
}

/* Under the lower limit the drawing is large enough to be rehearsed. */
TEST(limits_leave_a_rehearsed_drawing_as_it_is)
{
    for (int i = 0; i < COUNT_OF(NESTERS); i++) {
        bytes file = NESTERS[i](memory, 3, 3);
        limits_choose(memory, (limit_choices){0});
        sheet plain = sheet_of(memory, file);
        limits_choose(memory, (limit_choices){.entities = 5000});
        check_same_strokes(memory, sheet_of(memory, file), plain);
    }
}

TEST(limits_on_nesting_hold_and_can_be_raised_to_their_most)
{
    check_refused(memory, repeated(memory, "<svg>", "<g>", 100000, ""), "limit of 256 levels; --max-nesting");
    check_refused(memory, repeated(memory, "", "[", 100000, ""), "maximum parsing depth");
    for (int i = 0; i < COUNT_OF(NESTERS); i++) {
        bytes file = NESTERS[i](memory, NESTERS[i] == nested_uses ? INK_MOST_NESTING / 2 - 2 : INK_MOST_NESTING - 1, 1);
        check_past(memory, file, (ink_limits){0}, "levels; --max-nesting");
        limits_choose(memory, (limit_choices){.nesting = INK_MOST_NESTING});
        CHECK_EQUAL(sheet_of(memory, file).strokes.count, 1);
    }
}

TEST(limits_refuse_xml_entities_that_grow)
{
    check_refused(memory, file_of(memory, "<!DOCTYPE svg [<!ENTITY a 'ha'><!ENTITY b '&a;&a;'>]><svg>&b;</svg>"),
                  "XML entities");
    const char *entity = repeated(memory, "<!DOCTYPE svg [<!ENTITY a '", "a", 200, "'>]><svg id='").data;
    check_past(memory, repeated(memory, entity, "&a;", 10000, "'/>"), (ink_limits){.megabytes = 1}, "written out");
    const char *usual = repeated(memory, "<!DOCTYPE svg [<!ATTLIST g a CDATA '", "a", 2000, "'>]><svg>").data;
    check_past(memory, repeated(memory, usual, "<g/>", 1000, "</svg>"), (ink_limits){.megabytes = 1}, "written out");
}

TEST(limits_refuse_coordinates_that_are_not_numbers)
{
    check_refused(memory, dxf_file(memory, "", "", "", "0|LINE|10|NaN|"), "is not a number");
    check_refused(memory, dxf_file(memory, "", "", "", "0|LINE|10|1e99|"), "past the limit of 1e+12");
    check_refused(memory, file_of(memory, "<svg><line stroke='red' x1='inf'/></svg>"), "is not a number");
    check_refused(memory, iges_file(memory, &(iges_entry){.parameters = "110,1E999,0,0,1,1,0;"}, 1), "is not a number");
    check_refused(memory, file_of(memory, "{\"format\": NaN}"), "not valid JSON");
}

TEST(limits_refuse_a_page_of_noise)
{
    uint64_t seed = 1;
    bytes picture = file_of(memory, "P5 1000 1000 255\n"),
          lines = file_of(memory, "<svg><path stroke='red' fill='none' d='M0 0");
    for (int i = 0; i < 1000 * 1000; i++)
        bytes_add(&picture, &(uint8_t){(uint8_t)random_between(&seed, 0, 256)}, 1);
    check_refused(memory, picture, "marks to a megapixel; --max-entities");
    for (int i = 0; i < 2 * 12000; i++)
        bytes_printf(&lines, " %d", (int)random_between(&seed, 0, 1024));
    bytes_printf(&lines, "'/></svg>");
    check_refused(memory, lines, "strokes over one place; --max-entities");
}

/* The files have holes, and take no room on the disk. */
TEST(limits_refuse_a_large_file_by_its_type_before_reading_it)
{
    check_command(
        memory, scratch_folder(memory),
        "printf '0\\nSECTION\\n' >a; printf '{ \"' >b; printf 'P5 ' >c; truncate -s 1000M a b; truncate -s 2G c;"
        "for name in a b c; do inksolid $name 2>&1; done | grep -o 'of [0-9]* MB' | tr '\\n' ' '",
        0, "of 200 MB of 64 MB of 1024 MB");
}

TEST(limits_follow_the_options)
{
    bytes views = file_of(memory, BOX_VIEWS), padded = repeated(memory, BOX_VIEWS, "          ", 110000, "");
    check_past(memory, padded, (ink_limits){.megabytes = 1}, "limit of 1 MB for a vector drawing; --max-megabytes");
    CHECK_NEAR(ink_result_volume(converted(memory, padded, (ink_limits){.megabytes = 2})), 60 * 30 * 20, 1e-3);
    check_past(memory, views, (ink_limits){.entities = 100}, "limit of 6 strokes; --max-entities 200 doubles it");
    check_past(memory, repeated(memory, "0\nSECTION\n", "1\n\n", 300, ""), (ink_limits){.entities = 100}, "240 groups");
    check_past(memory, views, (ink_limits){.seconds = 1e-9}, "seconds; --max-seconds");
    const char *message =
        ink_result_message(converted(memory, file_of(memory, "P5 30000 30000 255\n"), (ink_limits){.megapixels = 900}));
    CHECK_THAT(strstr(message, "cut off"), "%s", message);
    CHECK_EQUAL(ink_result_status(converted(memory, views, (ink_limits){.nesting = -1})), INK_BAD_ARGUMENT);
    CHECK_EQUAL(ink_result_status(converted(memory, views, (ink_limits){.seconds = NAN})), INK_BAD_ARGUMENT);

    image dot = image_create(memory, 1, 1);
    bytes paged[] = {encode_tiff(memory, dot, (encoding){.two_pages = true}), encode_pdf(memory, dot, 0)};
    for (int i = 0; i < COUNT_OF(paged); i++) {
        ink_source source = {.data = paged[i].data, .size = paged[i].size};
        CHECK_EQUAL(ink_page_count_within(source, (ink_limits){.pages = 2}), 2);
        CHECK_EQUAL(ink_page_count_within(source, (ink_limits){.pages = 1}), 0);
        check_past(memory, paged[i], (ink_limits){.pages = 1}, "limit of 1 pages; --max-pages");
    }
}

TEST(limits_are_options_of_a_drawing_and_of_a_batch)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "deep.dxf", nested_blocks(memory, 70, 1));
    check_command(memory, folder, "inksolid deep.dxf --max-nesting 69", 2, "limit of 69 levels");
    check_command(memory, folder, "inksolid deep.dxf --max-nesting 1001", 2, "--max-nesting: needs a whole number");
    outcome seen = run_in(memory, folder,
                          "mkdir in && mv deep.dxf in && inksolid batch in -o out -j 1; echo \"[$?]\" >codes; "
                          "inksolid batch in -o out -j 1 --max-nesting 80; echo \"[$?]\" >>codes; cat codes");
    CHECK_THAT(strstr(seen.output, "[2]\n[1]\n"), "%s", seen.output);
}

/* Poppler would draw these forms for days, and nothing can interrupt it. */
TEST(limits_on_time_hold_even_inside_a_library)
{
    const char *forms[LAUGH_LEVELS], *folder = scratch_folder(memory);
    for (int i = 0; i < LAUGH_LEVELS; i++)
        forms[i] = pdf_text_stream(
            memory, arena_printf(memory, "/Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</X %d 0 R>>>>", 6 + i),
            repeated(memory, "", "/X Do ", i + 1 < LAUGH_LEVELS ? 2 * LAUGH_COPIES : 0, "").data);
    put_file(memory, folder, "forms.pdf", pdf_page(memory, "/X Do", forms, LAUGH_LEVELS));
    check_command(memory, folder, "inksolid forms.pdf --max-seconds 0.5", 2, "limit of 0.5 seconds; --max-seconds");
}
