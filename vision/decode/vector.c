/* A PDF page is plotted as SVG, which leaves fonts, forms, layers and /Rotate to Poppler, and read from that. */
#include "vision/decode/vector.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vision/decode/pdf_jpegs.h"
#include "vision/decode/pdf_text.h"
#include "vision/text/drawn/drawn_lettering.h"

/* With fewer strokes a page is no drawing. Beside a large image it takes more, since a scan may have a frame. */
enum { FEWEST_STROKES = 3, FEWEST_STROKES_BESIDE_IMAGE = 50 };

/* Cairo rounds to 1/256 of its unit, so the page is enlarged. */
static const double ZOOM = 16;
/* Images that cover this share of a page are the drawing, whatever is drawn over them. */
static const double FULL_SCAN_COVER = 0.6;
/* Dots to an inch of the page, for effects that SVG lacks. Those are not read. */
static const double FALLBACK_RESOLUTION = 20;
/* In millimetres: a tenth of a point, and a dot at 600 to the inch. */
static const double VIEW_GRIDS[] = {25.4 / 720, 25.4 / 600};
/* In steps of such a grid: how near a chord's sides are to whole steps, and its length. This share of them must be. */
static const double ON_GRID = 0.08, LONGEST_CHORD = 40, LEAST_ON_GRID = 0.4;
enum { FEWEST_CHORDS = 30 };

typedef struct {
    FILE *stream;
    char *data;
    size_t size, written, most;
} plot;

static cairo_status_t write_plot(void *context, const unsigned char *data, unsigned int size)
{
    plot *out = context;
    out->written += size;
    return out->written <= out->most && fwrite(data, 1, size, out->stream) == size ? CAIRO_STATUS_SUCCESS
                                                                                   : CAIRO_STATUS_WRITE_ERROR;
}

static void free_plot(void *object)
{
    plot *out = object;
    if (out->stream)
        (void)fclose(out->stream);
    free(out->data);
}

/* Plotting for print keeps Poppler from moving thin lines onto whole pixels. */
static const plot *plot_page(pdf_reader *reader, vec2 size)
{
    plot *out = arena_adopt(reader->memory, NEW(reader->memory, plot, 1), free_plot);
    out->most = (size_t)limit_of(reader->memory, LIMIT_VECTOR_BYTES);
    out->stream = open_memstream(&out->data, &out->size);
    if (!out->stream)
        arena_exhausted(reader->memory);
    cairo_surface_t *surface =
        reader->cairo_svg_surface_create_for_stream(write_plot, out, ZOOM * size.x, ZOOM * size.y);
    reader->cairo_surface_set_fallback_resolution(surface, FALLBACK_RESOLUTION / ZOOM, FALLBACK_RESOLUTION / ZOOM);
    cairo_status_t status = pdf_draw(reader, surface, (vec2){ZOOM, ZOOM}, true);
    limit_check(reader->memory, LIMIT_VECTOR_BYTES, (double)out->written, "drawn out, the PDF page is");
    if (fflush(out->stream) != 0 || out->size != out->written)
        arena_exhausted(reader->memory);
    pdf_check_status(reader, status);
    return out;
}

static double image_cover(const pdf_reader *reader, vec2 size)
{
    GList *images = reader->poppler_page_get_image_mapping(reader->page);
    double covered = 0;
    for (const GList *item = images; item; item = item->next)
        covered += pdf_image_area(item->data);
    reader->poppler_page_free_image_mapping(images);
    return covered / (size.x * size.y);
}

typedef struct {
    int page;
    sheet_builder builder;
    bool is_drawn;
} page_reading;

/* Poppler is kept from the character maps that such a font needs, and then leaves its text out. */
static void hear_lost_font(void *context, const char *complaint)
{
    sheet *page = context;
    page->has_lost_text |= strstr(complaint, "Missing language pack") || strstr(complaint, "Unknown CMap");
}

static void read_pdf_page(pdf_reader *reader, void *context)
{
    page_reading *job = context;
    if (job->page)
        builder_check_page(reader->memory, job->page, reader->poppler_document_get_n_pages(reader->document));
    vec2 size = pdf_turn_to(reader, job->page);
    pdf_listener listener = reader->listener = (pdf_listener){hear_lost_font, &job->builder.page};
    double cover = image_cover(reader, size);
    if (cover >= FULL_SCAN_COVER)
        return;
    pdf_vet_jpegs(reader);
    reader->listener = listener;
    const plot *drawn = plot_page(reader, size);
    svg_plot from_cairo = {.millimetres = v2_scale(size, SVG_POINT)};
    svg_read(&job->builder, drawn->data, drawn->size, &from_cairo);
    job->is_drawn = job->builder.page.strokes.count >=
                    (cover < PDF_LEAST_SCAN_COVER ? FEWEST_STROKES : FEWEST_STROKES_BESIDE_IMAGE);
    if (job->is_drawn)
        pdf_add_text(reader, from_cairo.glyphs, &job->builder);
}

static void count_pdf_pages(pdf_reader *reader, void *count)
{
    *(int *)count = reader->poppler_document_get_n_pages(reader->document);
}

int decode_page_count(arena *memory, file_contents file)
{
    vector_format format = vector_format_of(file.data, file.size);
    if (format != VECTOR_PDF)
        return format == VECTOR_NONE ? 1 : sheet_page_count(memory, file.data, file.size);
    int count = 0;
    pdf_read(memory, file, count_pdf_pages, &count);
    limit_check(memory, LIMIT_PAGES, count, "the PDF file is");
    return count > 1 ? count : 1;
}

int decode_separate_pages(arena *memory, file_contents file)
{
    return vector_format_of(file.data, file.size) == VECTOR_PDF ? decode_page_count(memory, file)
           : decode_is_tiff(file)                               ? decode_tiff_page_count(memory, file)
                                                                : 1;
}

static bool is_multiple(double length, double step)
{
    return fabs(remainder(length, step)) < ON_GRID * step;
}

/* A CAD program may round a view's points to a grid, and the rest of the page more finely, so that no one step shows in
 * the file's figures. The chords of its small curves show it. */
static sheet finished(sheet_builder *builder)
{
    for (int i = 0; i < COUNT_OF(VIEW_GRIDS) && builder->page.millimetres > 0; i++) {
        double step = VIEW_GRIDS[i] / builder->page.millimetres;
        int chords = 0, on_grid = 0;
        EACH (sheet_stroke, stroke, builder->page.strokes) {
            vec2 span = v2_sub(stroke->shape.to, stroke->shape.from);
            if (stroke->shape.kind != FLAT_LINE || lesser(fabs(span.x), fabs(span.y)) < step / 2 ||
                v2_length(span) > LONGEST_CHORD * step)
                continue;
            chords++;
            on_grid += is_multiple(span.x, step) && is_multiple(span.y, step);
        }
        if (on_grid > FEWEST_CHORDS && on_grid > LEAST_ON_GRID * chords)
            builder->page.noise = greater(builder->page.noise, step * M_SQRT1_2);
    }
    return builder_finish(builder);
}

bool decode_sheet(arena *memory, file_contents file, int page, sheet *found)
{
    vector_format format = vector_format_of(file.data, file.size);
    if (format == VECTOR_NONE)
        return false;
    if (format != VECTOR_PDF) {
        *found = sheet_read_reviewed(memory, file.data, file.size, page, drawn_lettering_read);
        return true;
    }
    page_reading job = {.page = page, .builder = {.memory = memory, .review = drawn_lettering_read}};
    pdf_read(memory, file, read_pdf_page, &job);
    if (job.is_drawn)
        *found = finished(&job.builder);
    return job.is_drawn;
}
