#include "vision/decode/pdf_reader.h"

#include <pthread.h>
#include <string.h>

enum { SIZE_KEY_REACH = 1000 }; /* bytes between an image's /Width and /Height */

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
void pdf_check_first_jpeg(arena *memory, file_contents file)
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

static void open_document(pdf_reader *reader, file_contents file)
{
    GBytes *contents = reader->g_bytes_new_static(file.data, file.size);
    reader->document = reader->poppler_document_new_from_bytes(contents, NULL, &reader->error);
    reader->g_bytes_unref(contents);
    const GError *error = reader->error;
    if (error && error->domain == reader->poppler_error_quark() && error->code == POPPLER_ERROR_ENCRYPTED)
        arena_fail(reader->memory, FAULT_INPUT, "the PDF file needs a password; save a copy without one");
    if (reader->document)
        return;
    pdf_check_first_jpeg(reader->memory, file);
    decode_damaged(reader->memory, "PDF", "its pages cannot be found");
}

pdf_reader *pdf_open(arena *memory, file_contents file)
{
    if (is_cut_off(file))
        decode_cut_off(memory, "PDF");
    check_image_sizes(memory, file);
    lazy_library library = lazy_open(memory, "PDF", SONAME_poppler_glib, "libpoppler-glib-dev");
    pdf_reader *reader = arena_adopt(memory, NEW(memory, pdf_reader, 1), close_reader);
    reader->memory = memory;
    PDF_FUNCTIONS(LAZY_BIND)
    silence_poppler(reader);
    open_document(reader, file);
    return reader;
}

vec2 pdf_turn_to(pdf_reader *reader, int page)
{
    reader->page = reader->poppler_document_get_page(reader->document, page);
    if (!reader->page)
        decode_damaged(reader->memory, "PDF", page ? "the page cannot be found" : "it has no first page");
    vec2 size;
    reader->poppler_page_get_size(reader->page, &size.x, &size.y);
    if (!(size.x > 0 && size.y > 0 && isfinite(size.x * size.y)))
        decode_damaged(reader->memory, "PDF", page ? "the page has no size" : "its first page has no size");
    return size;
}

double pdf_image_area(const PopplerImageMapping *placed)
{
    return fabs((placed->area.x2 - placed->area.x1) * (placed->area.y2 - placed->area.y1));
}

uint32_t *pdf_render(arena *memory, const pdf_reader *reader, vec2 page, int width, int height)
{
    size_t area = (size_t)width * (size_t)height;
    uint32_t *colours = NEW(memory, uint32_t, area);
    memset(colours, 255, area * sizeof *colours);
    cairo_surface_t *surface =
        reader->cairo_image_surface_create_for_data((uint8_t *)colours, CAIRO_FORMAT_RGB24, width, height, 4 * width);
    cairo_t *painter = reader->cairo_create(surface);
    reader->cairo_scale(painter, width / page.x, height / page.y);
    reader->poppler_page_render(reader->page, painter);
    cairo_status_t status = reader->cairo_status(painter);
    reader->cairo_destroy(painter);
    reader->cairo_surface_flush(surface);
    reader->cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS)
        decode_damaged(memory, "PDF", reader->cairo_status_to_string(status));
    return colours;
}
