#include "vision/decode/pdf_reader.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "models/base/shield.h"
#include "vision/decode/pdf_data.h"

enum { SIZE_KEY_REACH = 1000 }; /* bytes between an image's /Width and /Height */
enum { MOST_SIZE_SEARCHES = 8 };

typedef struct {
    pdf_reader reader;
    void (*work)(pdf_reader *, void *);
    void *context;
} pdf_job;

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
/* The one that this thread has open. */
static _Thread_local const pdf_reader *current;

static void put_down_painter(pdf_reader *reader)
{
    if (reader->painter)
        reader->cairo_destroy(reader->painter);
    if (reader->surface)
        reader->cairo_surface_destroy(reader->surface);
    reader->painter = NULL;
    reader->surface = NULL;
}

static void close_document(void *context)
{
    pdf_reader *reader = context;
    put_down_painter(reader);
    if (reader->page)
        (reader->g_object_unref)(reader->page);
    if (reader->document)
        (reader->g_object_unref)(reader->document);
    if (reader->error)
        reader->g_error_free(reader->error);
    pdf_set_data_folder(reader->library, "");
    reader->page = NULL;
    reader->document = NULL;
    reader->error = NULL;
}

static void on_message(const gchar *domain, GLogLevelFlags level, const gchar *message, gpointer context)
{
    (void)domain, (void)level, (void)context;
    if (current && current->listener.hear && message)
        current->listener.hear(current->listener.context, message);
}

/* Poppler would patch up what is left and draw part of the page. A whole file has no object after its last end mark. */
static bool is_cut_off(file_contents file)
{
    for (size_t at = file.size; at-- > 0 && !file_matches(file, at, " obj");)
        if (file_matches(file, at, "%%EOF"))
            return false;
    return true;
}

static size_t take_number(file_contents file, size_t *at)
{
    while (*at < file.size && file.data[*at] <= ' ')
        ++*at;
    size_t value = 0;
    for (; *at < file.size && file.data[*at] >= '0' && file.data[*at] <= '9' && value < UINT32_MAX / 10; ++*at)
        value = value * 10 + (file.data[*at] - '0');
    return value;
}

/* The number that a plain object holds, or 0. Each search reads the whole file, so there are only `searches`. */
static size_t value_of_object(file_contents file, size_t object, int *searches)
{
    char head[sizeof "4294967295 0 obj"];
    size_t length = (size_t)snprintf(head, sizeof head, "%u 0 obj", (unsigned)object);
    bool may_search = (*searches)-- > 0;
    for (size_t at = 1; may_search && at < file.size; at++)
        if (file.data[at] == (uint8_t)*head && file.data[at - 1] <= ' ' && file_matches(file, at, head))
            return take_number(file, &(size_t){at + length});
    return 0;
}

/* The number that follows `key` at `at`, or that is referred to there; or 0. */
static size_t value_at(file_contents file, size_t at, const char *key, int *searches)
{
    if (file.data[at] != '/' || !file_matches(file, at, key))
        return 0;
    at += strlen(key);
    size_t value = take_number(file, &at);
    return value && file_matches(file, at, "?0?R") ? value_of_object(file, value, searches) : value;
}

/* Poppler tells an image's size only after decoding it. But the dictionary of a stream is never compressed, so the
 * sizes can be read from the bytes. */
void pdf_check_image_sizes(arena *memory, file_contents file, int bits)
{
    size_t width = 0, height = 0, last = 0;
    int searches = MOST_SIZE_SEARCHES;
    for (size_t at = 0; at < file.size; at++) {
        size_t new_width = value_at(file, at, "/Width", &searches),
               new_height = value_at(file, at, "/Height", &searches);
        if (!new_width && !new_height)
            continue;
        if (at - last > SIZE_KEY_REACH)
            width = height = 0;
        last = at;
        *(new_width ? &width : &height) = new_width + new_height;
        if (width && height) {
            decode_check_size_at_depth(memory, width, height, bits);
            width = height = 0;
        }
    }
}

static void open_document(pdf_reader *reader)
{
    GBytes *contents = reader->g_bytes_new_static(reader->file.data, reader->file.size);
    pdf_set_data_folder(reader->library, "/dev/null"); /* under which there can be no file */
    reader->document = reader->poppler_document_new_from_bytes(contents, NULL, &reader->error);
    reader->g_bytes_unref(contents);
    const GError *error = reader->error;
    if (error && error->domain == reader->poppler_error_quark() && error->code == POPPLER_ERROR_ENCRYPTED)
        arena_fail(reader->memory, FAULT_INPUT, "the PDF file needs a password; save a copy without one");
    if (!reader->document)
        decode_damaged(reader->memory, "PDF", "its pages cannot be found");
}

static void open_and_work(void *context)
{
    static guint handler;
    pdf_job *job = context;
    if (!handler)
        handler = job->reader.g_log_set_handler("Poppler", G_LOG_LEVEL_MASK, on_message, NULL);
    open_document(&job->reader);
    job->work(&job->reader, job->context);
}

static void work_shielded(arena *memory, void *job)
{
    thrown trouble = shield_run(open_and_work, job);
    if (trouble == THREW_NO_MEMORY)
        arena_exhausted(memory);
    if (trouble)
        decode_damaged(memory, "PDF", "it cannot be read");
}

void pdf_read(arena *memory, file_contents file, void (*work)(pdf_reader *, void *), void *context)
{
    if (is_cut_off(file))
        decode_cut_off(memory, "PDF");
    pdf_check_image_sizes(memory, file, 1); /* a scan in one bit may yet go straight to its decoder */
    lazy_library library = lazy_open(memory, "PDF", SONAME_poppler_glib, "libpoppler-glib-dev");
    pdf_job job = {{.memory = arena_child(memory), .file = file, .library = library.handle}, work, context};
    pdf_reader *reader = &job.reader;
    PDF_FUNCTIONS(LAZY_BIND)
    arena_require_room(memory, 0);
    pthread_mutex_lock(&turn);
    current = reader;
    errno = 0;
    fault failure = arena_guard(memory, work_shielded, &job);
    current = NULL;
    shield_run(close_document, reader);
    pthread_mutex_unlock(&turn);
    arena_destroy(reader->memory);
    if (failure.kind)
        arena_fail(memory, failure.kind, "%s", failure.message);
}

vec2 pdf_reopen(pdf_reader *reader, file_contents file)
{
    close_document(reader);
    reader->file = file;
    open_document(reader);
    return pdf_turn_to(reader, reader->page_index);
}

vec2 pdf_turn_to(pdf_reader *reader, int page)
{
    reader->page_index = page;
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

cairo_status_t pdf_draw(pdf_reader *reader, cairo_surface_t *surface, vec2 scale, bool for_print)
{
    reader->surface = surface;
    reader->painter = reader->cairo_create(surface);
    reader->cairo_scale(reader->painter, scale.x, scale.y);
    if (for_print)
        reader->poppler_page_render_for_printing_with_options(reader->page, reader->painter, POPPLER_PRINT_DOCUMENT);
    else
        reader->poppler_page_render(reader->page, reader->painter);
    cairo_status_t status = reader->cairo_status(reader->painter);
    reader->cairo_surface_finish(surface); /* a plot is written only now */
    status = status == CAIRO_STATUS_SUCCESS ? reader->cairo_surface_status(surface) : status;
    put_down_painter(reader);
    return status;
}

void pdf_check_status(const pdf_reader *reader, cairo_status_t status)
{
    if (status == CAIRO_STATUS_NO_MEMORY)
        arena_check_errno(reader->memory); /* cairo says the same of a font that it cannot load */
    if (status != CAIRO_STATUS_SUCCESS)
        decode_damaged(reader->memory, "PDF", reader->cairo_status_to_string(status));
}

uint32_t *pdf_render(pdf_reader *reader, vec2 page, int width, int height)
{
    size_t area = (size_t)width * (size_t)height;
    uint32_t *colours = NEW(reader->memory, uint32_t, area);
    arena_require_room(reader->memory, area * sizeof *colours); /* Poppler leaves out an image that does not fit */
    memset(colours, 255, area * sizeof *colours);
    cairo_surface_t *surface =
        reader->cairo_image_surface_create_for_data((uint8_t *)colours, CAIRO_FORMAT_RGB24, width, height, 4 * width);
    pdf_check_status(reader, pdf_draw(reader, surface, (vec2){width / page.x, height / page.y}, false));
    return colours;
}
