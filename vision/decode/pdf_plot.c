#include "vision/decode/pdf_plot.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/formats/reader/omit.h"
#include "models/formats/reader/silhouettes.h"
#include "models/geometry/boxes.h"
#include "vision/decode/pdf_jpegs.h"
#include "vision/decode/pdf_survey.h"
#include "vision/decode/pdf_text.h"

/* With fewer strokes a page is no drawing. So many are one even beside a large image. */
enum { FEWEST_STROKES = 3, MANY_STROKES = 50 };
enum { MOST_PLACES = 16 }; /* of pictures */

/* Cairo rounds to 1/256 of its unit, so the page is enlarged. */
static const double ZOOM = 16;
/* Images that cover this share of a page are the drawing, unless lines span the next share of it. A stamp does not. */
static const double FULL_SCAN_COVER = 0.6, SPAN_OVER_A_SCAN = 0.25;
/* A line of this share of the images' side frames them. */
static const double FRAME_SIDE = 0.9;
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

typedef struct {
    int page;
    pdf_survey facts;
    sheet_builder builder;
    double cover; /* the share of the page that its images take */
    box2 images;  /* round them, on the sheet */
    box2 places[MOST_PLACES];
    int place_count;
    bool has_lost_text, has_bad_content, is_drawn;
} page_reading;

static void measure_images(const pdf_reader *reader, vec2 size, page_reading *job)
{
    GList *images = reader->poppler_page_get_image_mapping(reader->page);
    job->images = box2_empty();
    for (const GList *item = images; item; item = item->next) {
        PopplerRectangle area = ((const PopplerImageMapping *)item->data)->area;
        box2 place = box_joined(box_at((vec2){area.x1 * SVG_POINT, -area.y1 * SVG_POINT}),
                                box_at((vec2){area.x2 * SVG_POINT, -area.y2 * SVG_POINT}));
        job->cover += pdf_image_area(item->data) / (size.x * size.y);
        job->images = box_joined(job->images, place);
        box2 *last = job->place_count ? &job->places[job->place_count - 1] : NULL;
        if (last && box2_near(*last, place, SVG_POINT)) /* the next strip of one picture */
            *last = box_joined(*last, place);
        else if (job->place_count < MOST_PLACES)
            job->places[job->place_count++] = place;
    }
    reader->poppler_page_free_image_mapping(images);
}

/* Poppler is kept from the character maps that some fonts need, and then leaves their text out. It passes over what it
 * cannot make sense of in a page's content. */
static void hear_loss(void *context, const char *complaint)
{
    static const char *const BAD_CONTENT[] = {"Unknown operator", "Too few",          "is wrong type", "XObject",
                                              "Unknown filter",   "in flate stream",  "LZW stream",    "page contents",
                                              "Unterminated",     "Illegal character"};
    page_reading *job = context;
    job->has_lost_text |= strstr(complaint, "Missing language pack") || strstr(complaint, "Unknown CMap");
    for (int i = 0; i < COUNT_OF(BAD_CONTENT); i++)
        job->has_bad_content |= strstr(complaint, BAD_CONTENT[i]) != NULL;
}

/* Round the strokes that are no frame of the images; empty if those are too few to be a drawing. */
static box2 drawn_box(const page_reading *job)
{
    box2 box = box2_empty();
    int count = 0;
    EACH (sheet_stroke, stroke, job->builder.page.strokes) {
        box2 own = curve_box(&stroke->shape);
        bool is_frame = false;
        for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
            is_frame |= box_overlap(own, job->images, axis) > FRAME_SIDE * box_extent(job->images, axis);
        box = is_frame ? box : box_joined(box, own);
        count += !is_frame;
    }
    return count >= FEWEST_STROKES ? box : box2_empty();
}

/* Lines over a large image may be a drawing on a watermark, or marks on a scan. */
static bool is_a_drawing(page_reading *job, vec2 size)
{
    int count = job->builder.page.strokes.count;
    if (job->cover < PDF_LEAST_SCAN_COVER || (job->cover < FULL_SCAN_COVER && count >= MANY_STROKES))
        return count >= FEWEST_STROKES;
    box2 drawn = drawn_box(job);
    if (drawn.low.x > drawn.high.x)
        return false;
    if (!box2_near(drawn, job->images, 0))
        return true;
    builder_omit_picture(&job->builder, OMITTED_PICTURE, job->images, "a picture under the lines was not read");
    return box_diagonal(drawn) > SPAN_OVER_A_SCAN * SVG_POINT * v2_length(size);
}

static void note_losses(page_reading *job)
{
    sheet_builder *builder = &job->builder;
    if (job->facts.omission)
        builder_omit(builder, "%s", job->facts.omission);
    else if (job->has_bad_content)
        builder_omit(builder, "the PDF page's content is damaged, so part of the drawing may be missing");
    if (job->has_lost_text)
        builder_omit(builder,
                     "some text is in a Chinese, Japanese or Korean encoding that is not read; save the PDF file "
                     "with its fonts embedded");
    for (int i = 0; i < job->place_count; i++)
        builder_omit_picture(builder, OMITTED_INSET, job->places[i], "a picture inside a view was not read");
    if (job->facts.has_markup)
        builder->page.note = "a reviewer's markup is no part of the drawing";
}

static void read_page(pdf_reader *reader, void *context)
{
    page_reading *job = context;
    if (job->page)
        builder_check_page(reader->memory, job->page, reader->poppler_document_get_n_pages(reader->document));
    vec2 size = pdf_turn_to(reader, job->page);
    job->facts = pdf_survey_paths(reader->memory, reader->file, job->page);
    if (!job->facts.may_have_paths)
        return;
    measure_images(reader, size, job);
    if (job->facts.plain.size)
        size = pdf_reopen(reader, job->facts.plain);
    else if (job->cover >= FULL_SCAN_COVER)
        return;
    else if (job->cover > 0)
        pdf_vet_jpegs(reader);
    reader->listener = (pdf_listener){hear_loss, job};
    const plot *drawn = plot_page(reader, size);
    svg_plot from_cairo = {.millimetres = v2_scale(size, SVG_POINT)};
    svg_read(&job->builder, drawn->data, drawn->size, &from_cairo);
    job->builder.page.millimetres = job->facts.user_unit;
    pdf_add_text(reader, from_cairo.glyphs, &job->builder);
    silhouettes_outline(&job->builder);
    job->is_drawn = is_a_drawing(job, size);
    note_losses(job);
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

bool pdf_plot_sheet(arena *memory, file_contents file, int page, sheet_review *review, sheet *found)
{
    page_reading job = {.page = page, .builder = {.memory = memory, .review = review}};
    pdf_read(memory, file, read_page, &job);
    if (job.is_drawn)
        *found = finished(&job.builder);
    return job.is_drawn;
}
