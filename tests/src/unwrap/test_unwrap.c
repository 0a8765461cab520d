/* Gzipped files, and files with stray bytes before their header. */
#include <string.h>

#include "src/api/inksolid.h"
#include "src/unwrap/unwrap.h"
#include "tests/support/encode.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/vector_files.h"

static const char PLATE[] = "<svg xmlns='http://www.w3.org/2000/svg' width='80mm' height='60mm' viewBox='0 0 80 60'>"
                            "<path d='M10 10h60v40h-60z' fill='none' stroke='black' stroke-width='.5'/></svg>\n";
static const char PLATE_SIZE[] = "60.0 x 5.0 x 40.0 mm";

static const char *folder_with_plate(arena *memory)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "a.svg", file_of(memory, PLATE));
    return folder;
}

static file_contents contents_of(bytes file)
{
    return (file_contents){(const uint8_t *)file.data, file.size};
}

static bytes after(arena *memory, const char *stray, size_t size, bytes file)
{
    bytes joined = {.memory = memory};
    bytes_add(&joined, stray, size);
    bytes_add(&joined, file.data, file.size);
    return joined;
}

static bool unwraps_to(arena *memory, bytes file, bytes wanted)
{
    file_contents found = unwrap(memory, contents_of(file), &(const char *){NULL});
    return found.size == wanted.size && memcmp(found.data, wanted.data, found.size) == 0;
}

TEST(unwrap_gzip_by_every_way_in)
{
    const char *folder = folder_with_plate(memory);
    run_expecting(memory, folder, "gzip <a.svg >a.svgz && inksolid a.svgz --thickness 5", 0, PLATE_SIZE);
    run_expecting(memory, folder, "gzip <a.svgz | inksolid /dev/stdin --thickness 5 -o b.step", 0, PLATE_SIZE);
    run_expecting(memory, folder, "inksolid --front a.svgz --thickness 5 -o b.step", 0, PLATE_SIZE);
    run_expecting(memory, folder, "gzip <a.svg >c.svg.gz && inksolid c.svg.gz --thickness 5", 0, "Wrote:   c.step");
    run_expecting(memory, folder, "mkdir in && cp a.svgz in && inksolid batch in -o out --thickness 1/4in && ls out", 0,
                  "a.svgz.step");
    run_expecting(memory, folder,
                  "(head -c 50 a.svg | gzip; tail -c +51 a.svg | gzip; head -c 9 /dev/zero) >two.gz && "
                  "inksolid two.gz --thickness 5",
                  0, PLATE_SIZE);
}

TEST(unwrap_gzip_before_counting_pages)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "a.pdf", encode_pdf(memory, image_create(memory, 8, 8), 0));
    CHECK_EQUAL(run_in(memory, folder, "gzip a.pdf").code, 0);
    bytes packed = file_read(memory, arena_printf(memory, "%s/a.pdf.gz", folder));
    CHECK_EQUAL(ink_page_count((ink_source){.data = packed.data, .size = packed.size}), 2);
}

TEST(unwrap_gzip_names_what_is_wrong)
{
    static const char *const CASES[][2] = {
        {"gzip <a.svg | head -c 60", "the gzip file is cut off"},
        {"gzip <a.svg | head -c -1", "the gzip file is cut off"},
        {"gzip <a.svg | head -c 2", "the gzip file is cut off"},
        {"gzip <a.svg | head -c -8; printf 12345678", "the gzip file is damaged: incorrect data check"},
        {"gzip </dev/null", "the file is empty"},
        {"echo words | gzip", "not a PNG"},
        {"gzip <a.svg | gzip | gzip | gzip", "gzipped more than 3 times"},
        {"head -c 9000000 /dev/zero | gzip", "unpacked, is past the limit of 1 MB; --max-megabytes"},
        {"(cat a.svg; head -c 9000000 /dev/zero) | gzip", "past the limit of 1 MB for a vector drawing"},
    };
    const char *folder = folder_with_plate(memory);
    for (int i = 0; i < COUNT_OF(CASES); i++)
        run_expecting(memory, folder, arena_printf(memory, "(%s) >bad && inksolid bad --max-megabytes 1", CASES[i][0]),
                      2, CASES[i][1]);
}

TEST(unwrap_drops_blanks_before_pictures)
{
    static const char *const STRAY[] = {"\n", " \t\r\n", "\xEF\xBB\xBF", "\xEF\xBB\xBF\r\n"};
    image picture = image_create(memory, 8, 8);
    bytes files[] = {encode_png(memory, picture, (encoding){0}), encode_jpeg(memory, picture, (encoding){0}),
                     encode_tiff(memory, picture, (encoding){0}), encode_gif(memory, picture, (encoding){0}),
                     encode_pdf(memory, picture, 0)};
    for (int i = 0; i < COUNT_OF(files); i++)
        for (int j = 0; j < COUNT_OF(STRAY); j++)
            CHECK(unwraps_to(memory, after(memory, STRAY[j], strlen(STRAY[j]), files[i]), files[i]));
}

TEST(unwrap_finds_a_pdf_header_in_the_first_kilobyte)
{
    static const char HTTP[] = "HTTP/1.1 200 OK\r\nContent-Type: application/pdf\r\n\r\n";
    static const char MAC_BINARY[1024] = "\0\5a.pdf";
    bytes pdf = encode_pdf(memory, image_create(memory, 8, 8), 0);
    CHECK(unwraps_to(memory, after(memory, HTTP, strlen(HTTP), pdf), pdf));
    CHECK(unwraps_to(memory, after(memory, MAC_BINARY, 128, pdf), pdf));
    CHECK(unwraps_to(memory, after(memory, MAC_BINARY, 1023, pdf), pdf));
    CHECK(!unwraps_to(memory, after(memory, MAC_BINARY, 1024, pdf), pdf));
}

/* Its cross-references are a stream, and count from `origin`. */
static bytes pdf_after(arena *memory, const char *stray, size_t origin)
{
    static const char *const OBJECTS[] = {"<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Count 2/Kids[3 0 R 4 0 R]>>",
                                          "<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>",
                                          "<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>"};
    bytes file = {.memory = memory}, table = {.memory = memory};
    bytes_printf(&file, "%s%%PDF-1.5\n", stray);
    for (int i = 0; i < COUNT_OF(OBJECTS); i++) {
        bytes_printf(&table, "01%04zx00", file.size - origin);
        bytes_printf(&file, "%d 0 obj\n%s\nendobj\n", i + 1, OBJECTS[i]);
    }
    bytes_printf(&file,
                 "15 0 obj\n<</Type/XRef/Size 16/Index[1 4]/W[1 2 1]/Root 1 0 R/Filter/ASCIIHexDecode/Length %zu>>\n"
                 "stream\n%s>\nendstream\nendobj\nstartxref\n%zu\n%%%%EOF\n",
                 table.size + 1, table.data, file.size - origin);
    return file;
}

TEST(unwrap_keeps_pdf_offsets_whether_or_not_they_count_stray_bytes)
{
    static const char *const STRAY[] = {"\n", "\xEF\xBB\xBF", "Content-Type: application/pdf\r\n\r\n"};
    for (int i = 0; i < 2 * COUNT_OF(STRAY); i++) {
        bytes file = pdf_after(memory, STRAY[i / 2], i % 2 ? strlen(STRAY[i / 2]) : 0);
        CHECK_EQUAL(ink_page_count((ink_source){.data = file.data, .size = file.size}), 2);
    }
}

TEST(unwrap_leaves_text_and_quoted_headers_alone)
{
    static const char *const FILES[] = {"\n\n<svg><!-- %PDF-1.4 --></svg>", "\n{\"title\": \"%PDF-1.4\"}",
                                        "  0\nSECTION\n999\n%PDF-1.4\n",    "\xff\xd8\xff\xfe..%PDF-1.4",
                                        "\x89PNG....tEXt%PDF-1.4",          " \n"};
    for (int i = 0; i < COUNT_OF(FILES); i++)
        CHECK_THAT(unwraps_to(memory, file_of(memory, FILES[i]), file_of(memory, FILES[i])), "file %d", i);
}
