/* Poppler still says which image a page shows, and which way up: it draws a copy of the file in which each large image
 * has been replaced by a marker of four coloured pixels. */
#include "vision/decode/pdf_large.h"

#include <stdio.h>
#include <string.h>

#include "vision/decode/exif.h"
#include "vision/decode/pdf_images.h"
#include "vision/decode/pdf_jpegs.h"

/* A scan of fewer pixels is left to Poppler. */
static const double LARGE_PIXELS = 20e6;
/* The share by which a scan's proportions may differ from those that the page gives it. */
static const double SAME_SHAPE = 0.015;
enum { PREVIEW_SIDE = 1000, MOST_MARKERS = 1 << 16, WHITE = 0xFFFFFF };

/* Red and green give the image's number, and blue the corner, in reading order. The length of the object stays. */
static void write_marker(uint8_t *copy, const pdf_image *scan, int number)
{
    char marker[PDF_SHORTEST_IMAGE];
    int length = snprintf(marker, sizeof marker,
                          "<</Subtype/Image/Width 2/Height 2/BitsPerComponent 8/ColorSpace/DeviceRGB/Length 25"
                          "/Filter/ASCIIHexDecode>>stream\n%04x00%04x01%04x02%04x03>\nendstream endobj",
                          number, number, number, number);
    memset(copy + scan->start, ' ', scan->end - scan->start);
    memcpy(copy + scan->start, marker, (size_t)length);
}

typedef struct {
    uint32_t *colours;
    int width, height;
} preview;

static preview preview_of(pdf_reader *reader, vec2 page)
{
    double scale = PREVIEW_SIDE / greater(page.x, page.y);
    preview view = {NULL, (int)ceil(page.x * scale), (int)ceil(page.y * scale)};
    view.colours = pdf_render(reader, page, view.width, view.height);
    return view;
}

static uint32_t colour_at(preview view, box2 box, double across, double down)
{
    int x = (int)(box.low.x + across * (box.high.x - box.low.x)),
        y = (int)(box.low.y + down * (box.high.y - box.low.y));
    return view.colours[y * view.width + x] & WHITE;
}

static box2 painted_box(preview view)
{
    box2 box = box2_empty();
    for (int y = 0; y < view.height; y++)
        for (int x = 0; x < view.width; x++)
            if ((view.colours[y * view.width + x] & WHITE) != WHITE)
                box2_include(&box, (vec2){x, y});
    return box;
}

/* The EXIF orientation that the marker in the box shows, or 0 if the box holds anything else. */
static int orientation_in(preview view, box2 box, uint32_t *number)
{
    static const char *const CORNERS_SEEN[] = {"0123", "1032", "3210", "2301", "0213", "2031", "3120", "1302"};
    char seen[5] = "";
    *number = colour_at(view, box, 0.02, 0.02) >> 8;
    for (int corner = 0; corner < 4; corner++) {
        uint32_t colour = colour_at(view, box, corner & 1 ? 0.98 : 0.02, corner & 2 ? 0.98 : 0.02);
        seen[corner] = (char)(colour >> 8 == *number && (colour & 0xFF) < 4 ? '0' + (colour & 0xFF) : '?');
    }
    for (int i = 0; i < COUNT_OF(CORNERS_SEEN); i++)
        if (strcmp(seen, CORNERS_SEEN[i]) == 0)
            return i + 1;
    return 0;
}

static bool has_one_image(const pdf_reader *reader)
{
    GList *images = reader->poppler_page_get_image_mapping(reader->page);
    bool is_one = images && !images->next;
    reader->poppler_page_free_image_mapping(images);
    return is_one;
}

typedef struct {
    pdf_images scans;
    int page;
    const pdf_image *shown; /* NULL unless the page shows one of the scans, undistorted, and no other image */
    int orientation;
} scan_search;

static void find_marker(pdf_reader *reader, void *context)
{
    scan_search *search = context;
    vec2 page = pdf_turn_to(reader, search->page);
    if (!has_one_image(reader))
        return;
    pdf_vet_jpegs(reader);
    preview view = preview_of(reader, page);
    box2 box = painted_box(view);
    uint32_t number = 0;
    search->orientation = box.low.x < box.high.x ? orientation_in(view, box, &number) : 0;
    if (!search->orientation || number >= (uint32_t)search->scans.count)
        return;
    const pdf_image *scan = &search->scans.at[number];
    double shown = (box.high.x - box.low.x + 1) / (box.high.y - box.low.y + 1),
           stored = (double)scan->width / scan->height;
    if (fabs((search->orientation < 5 ? shown / stored : shown * stored) - 1) < SAME_SHAPE)
        search->shown = scan;
}

static void find_scan(arena *memory, file_contents file, scan_search *search)
{
    uint8_t *copy = arena_copy(memory, file.data, file.size, 1);
    for (int i = 0; i < search->scans.count && i < MOST_MARKERS; i++)
        write_marker(copy, &search->scans.at[i], i);
    pdf_read(memory, (file_contents){copy, file.size}, find_marker, search);
}

bool pdf_decode_large_scan(arena *memory, file_contents file, int page, image *picture)
{
    arena *scratch = arena_child(memory);
    scan_search search = {.scans = pdf_images_find(scratch, file, LARGE_PIXELS), .page = page};
    if (search.scans.count)
        find_scan(scratch, file, &search);
    if (search.shown)
        *picture = exif_turn_upright(memory, pdf_image_decode(search.orientation > 1 ? scratch : memory, search.shown),
                                     search.orientation);
    arena_destroy(scratch);
    return search.shown;
}
