/* A scanner's PDF: the first page is rendered, so that layers, masks and /Rotate come out as a viewer shows them. */
#include <poppler.h>
#include <pthread.h>
#include <string.h>

#include "vision/decode/decode.h"
#include "vision/decode/grey.h"
#include "vision/decode/lazy.h"

/* clang-format off */
#define FUNCTIONS(X) \
    X(poppler_document_new_from_bytes) X(poppler_document_get_page) X(poppler_error_quark) X(poppler_page_get_size) \
    X(poppler_page_get_image_mapping) X(poppler_page_free_image_mapping) X(poppler_page_get_image) \
    X(poppler_page_render) X(g_bytes_new_static) X(g_bytes_unref) X(g_error_free) X(g_log_set_handler) \
    X(g_object_unref) X(cairo_image_surface_create_for_data) X(cairo_image_surface_get_width) \
    X(cairo_image_surface_get_height) X(cairo_surface_flush) X(cairo_surface_destroy) X(cairo_create) X(cairo_scale) \
    X(cairo_status) X(cairo_status_to_string) X(cairo_destroy)
/* clang-format on */

enum {
    LONGEST_SIDE = 32767,     /* pixels: cairo's limit */
    SMALLEST_SCAN = 10000,    /* pixels: an image with fewer is a tint or an ornament */
    MOST_IMAGES_MEASURED = 4, /* each has to be decoded for its size */
    SIZE_KEY_REACH = 1000     /* bytes between an image's /Width and /Height */
};

/* Images that cover less of the page are logos. */
static const double LEAST_SCAN_COVER = 0.1;
/* Beside the largest image, one with this share of its area is another layer or strip of the same scan. */
static const double LEAST_LAYER_SHARE = 0.2;
/* An image whose area is within this share of the page's fills it. */
static const double FULL_PAGE_SLACK = 0.02;
/* For a page without a scan: 300 dpi on A4. */
static const double PLAIN_PAGE_PIXELS = 3508;

typedef struct {
    FUNCTIONS(LAZY_POINTER)
    arena *memory;
    GError *error;
    PopplerDocument *document;
    PopplerPage *page;
} pdf_reader;

static void close_reader(void *object)
{
    pdf_reader *reader = object;
    if (reader->page)
        (reader->g_object_unref)(reader->page);
    if (reader->document)
        (reader->g_object_unref)(reader->document);
    if (reader->error)
        reader->g_error_free(reader->error);
}

static void ignore_message(const gchar *domain, GLogLevelFlags level, const gchar *message, gpointer context)
{
    (void)domain;
    (void)level;
    (void)message;
    (void)context;
}

static void silence_poppler(const pdf_reader *reader)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static guint handler;
    pthread_mutex_lock(&lock);
    if (!handler)
        handler = reader->g_log_set_handler("Poppler", G_LOG_LEVEL_MASK, ignore_message, NULL);
    pthread_mutex_unlock(&lock);
}

/* Poppler would patch up what is left and draw part of the page. A whole file has no object after its last end mark. */
static bool is_cut_off(file_contents file)
{
    for (size_t at = file.size; at-- > 0 && !file_matches(file, at, " obj");)
        if (file_matches(file, at, "%%EOF"))
            return false;
    return true;
}

/* The number that follows `key` at `at`, or 0. */
static size_t value_at(file_contents file, size_t at, const char *key)
{
    if (file.data[at] != '/' || !file_matches(file, at, key))
        return 0;
    for (at += strlen(key); at < file.size && file.data[at] <= ' ';)
        at++;
    size_t value = 0;
    for (; at < file.size && file.data[at] >= '0' && file.data[at] <= '9' && value < UINT32_MAX / 10; at++)
        value = value * 10 + (file.data[at] - '0');
    return value;
}

/* Poppler tells an image's size only after decoding it. But the dictionary of a stream is never compressed, so the
 * sizes can be read from the bytes. */
static void check_image_sizes(arena *memory, file_contents file)
{
    size_t width = 0, height = 0, last = 0;
    for (size_t at = 0; at < file.size; at++) {
        size_t new_width = value_at(file, at, "/Width"), new_height = value_at(file, at, "/Height");
        if (!new_width && !new_height)
            continue;
        if (at - last > SIZE_KEY_REACH)
            width = height = 0;
        last = at;
        *(new_width ? &width : &height) = new_width + new_height;
        if (width && height) {
            decode_check_size(memory, width, height);
            width = height = 0;
        }
    }
}

static void try_jpeg(arena *memory, void *stream)
{
    decode_jpeg(memory, *(file_contents *)stream);
}

/* Poppler lets libjpeg print its warnings and fill lost data with grey, so the first JPEG, normally the first page's,
 * is tried here. Other faults are passed over: Poppler mends a header that lacks its height. */
static void check_first_jpeg(arena *memory, file_contents file)
{
    size_t at = 0;
    while (at < file.size && !file_matches(file, at, "stream\n\xff\xd8\xff") &&
           !file_matches(file, at, "tream\r\n\xff\xd8\xff"))
        at++;
    if (at == file.size)
        return;
    at += strlen("stream\n");
    arena *scratch = arena_child(memory);
    fault failure = arena_guard(scratch, try_jpeg, &(file_contents){file.data + at, file.size - at});
    arena_destroy(scratch);
    const char *cause = strstr(failure.message, "Corrupt");
    if (cause)
        decode_damaged(memory, "PDF", cause);
}

static void open_first_page(pdf_reader *reader, file_contents file)
{
    GBytes *contents = reader->g_bytes_new_static(file.data, file.size);
    reader->document = reader->poppler_document_new_from_bytes(contents, NULL, &reader->error);
    reader->g_bytes_unref(contents);
    const GError *error = reader->error;
    if (error && error->domain == reader->poppler_error_quark() && error->code == POPPLER_ERROR_ENCRYPTED)
        arena_fail(reader->memory, FAULT_INPUT, "the PDF file needs a password; save a copy without one");
    if (!reader->document)
        decode_damaged(reader->memory, "PDF", "its pages cannot be found");
    reader->page = reader->poppler_document_get_page(reader->document, 0);
    if (!reader->page)
        decode_damaged(reader->memory, "PDF", "it has no first page");
}

static double area_of(const PopplerImageMapping *placed)
{
    return fabs((placed->area.x2 - placed->area.x1) * (placed->area.y2 - placed->area.y1));
}

/* In pixels to the point, or 0 for an image that is no scan. Going by areas makes it the same for a turned image. */
static double resolution_of(const pdf_reader *reader, const PopplerImageMapping *placed, double page_area)
{
    cairo_surface_t *surface = reader->poppler_page_get_image(reader->page, placed->image_id);
    if (!surface)
        return 0;
    double pixels =
        (double)reader->cairo_image_surface_get_width(surface) * reader->cairo_image_surface_get_height(surface);
    reader->cairo_surface_destroy(surface);
    double area = area_of(placed); /* rounded up to whole points, which would blur a scan that fills the page */
    return pixels < SMALLEST_SCAN ? 0
                                  : sqrt(pixels / (fabs(area / page_area - 1) < FULL_PAGE_SLACK ? page_area : area));
}

/* That of the finest layer, as scanners often put sharp ink over a coarse background; 0 for a page without a scan. */
static double scan_resolution(const pdf_reader *reader, double page_area)
{
    GList *images = reader->poppler_page_get_image_mapping(reader->page);
    double covered = 0, largest = 0, finest = 0;
    for (const GList *item = images; item; item = item->next) {
        covered += area_of(item->data);
        largest = greater(largest, area_of(item->data));
    }
    int left = covered > LEAST_SCAN_COVER * page_area ? MOST_IMAGES_MEASURED : 0;
    for (const GList *item = images; item && left > 0; item = item->next)
        if (area_of(item->data) >= LEAST_LAYER_SHARE * largest) {
            finest = greater(finest, resolution_of(reader, item->data, page_area));
            left--;
        }
    reader->poppler_page_free_image_mapping(images);
    return finest;
}

static void render(arena *scratch, const pdf_reader *reader, vec2 page, image picture)
{
    uint32_t *colours = NEW(scratch, uint32_t, image_area(picture));
    memset(colours, 255, image_area(picture) * sizeof *colours);
    cairo_surface_t *surface = reader->cairo_image_surface_create_for_data(
        (uint8_t *)colours, CAIRO_FORMAT_RGB24, picture.width, picture.height, 4 * picture.width);
    cairo_t *painter = reader->cairo_create(surface);
    reader->cairo_scale(painter, picture.width / page.x, picture.height / page.y);
    reader->poppler_page_render(reader->page, painter);
    cairo_status_t status = reader->cairo_status(painter);
    reader->cairo_destroy(painter);
    reader->cairo_surface_flush(surface);
    reader->cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS)
        decode_damaged(scratch, "PDF", reader->cairo_status_to_string(status));
    for (size_t i = 0; i < image_area(picture); i++)
        picture.pixels[i] = grey_of((uint8_t)(colours[i] >> 16), (uint8_t)(colours[i] >> 8), (uint8_t)colours[i]);
}

static image picture_for(const pdf_reader *reader, vec2 page)
{
    if (!(page.x > 0 && page.y > 0 && isfinite(page.x * page.y)))
        decode_damaged(reader->memory, "PDF", "its first page has no size");
    double longest = greater(page.x, page.y), resolution = scan_resolution(reader, page.x * page.y);
    resolution = resolution > 0 ? lesser(resolution, LONGEST_SIDE / longest) : PLAIN_PAGE_PIXELS / longest;
    size_t width = (size_t)lround(page.x * resolution), height = (size_t)lround(page.y * resolution);
    decode_check_size(reader->memory, width, height);
    return image_create(reader->memory, (int)width, (int)height);
}

image decode_pdf(arena *memory, file_contents file)
{
    if (is_cut_off(file))
        decode_cut_off(memory, "PDF");
    check_image_sizes(memory, file);
    check_first_jpeg(memory, file);
    lazy_library library = lazy_open(memory, "PDF", SONAME_poppler_glib, "libpoppler-glib-dev");
    arena *scratch = arena_child(memory);
    pdf_reader *reader = arena_adopt(scratch, NEW(scratch, pdf_reader, 1), close_reader);
    reader->memory = memory;
    FUNCTIONS(LAZY_BIND)
    silence_poppler(reader);
    open_first_page(reader, file);
    vec2 page; /* in points, as turned by /Rotate */
    reader->poppler_page_get_size(reader->page, &page.x, &page.y);
    image picture = picture_for(reader, page);
    render(scratch, reader, page, picture);
    arena_destroy(scratch);
    return picture;
}
