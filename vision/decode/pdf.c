/* A scanner's PDF: a page is rendered, so that layers, masks and /Rotate come out as a viewer shows them. */
#include <string.h>

#include "models/base/shortage.h"
#include "vision/decode/decode.h"
#include "vision/decode/grey.h"
#include "vision/decode/pdf_jpegs.h"
#include "vision/decode/pdf_large.h"

enum {
    LONGEST_SIDE = 32767,    /* pixels: cairo's limit */
    SMALLEST_SCAN = 10000,   /* pixels: an image with fewer is a tint or an ornament */
    MOST_IMAGES_MEASURED = 4 /* each has to be decoded for its size */
};

/* Beside the largest image, one with this share of its area is another layer or strip of the same scan. */
static const double LEAST_LAYER_SHARE = 0.2;
/* An image whose area is within this share of the page's fills it. */
static const double FULL_PAGE_SLACK = 0.02;
/* For a page without a scan: 300 dpi on A4. */
static const double PLAIN_PAGE_PIXELS = 3508;

/* In pixels to the point, or 0 for an image that is no scan. Going by areas makes it the same for a turned image. */
static double resolution_of(const pdf_reader *reader, const PopplerImageMapping *placed, double page_area)
{
    cairo_surface_t *surface = reader->poppler_page_get_image(reader->page, placed->image_id);
    if (surface ? reader->cairo_surface_status(surface) == CAIRO_STATUS_NO_MEMORY : errno == ENOMEM)
        shortage_note(); /* the caller has a list to free */
    if (!surface)
        return 0;
    double pixels =
        (double)reader->cairo_image_surface_get_width(surface) * reader->cairo_image_surface_get_height(surface);
    reader->cairo_surface_destroy(surface);
    double area = pdf_image_area(placed); /* rounded up to whole points, which would blur a scan that fills the page */
    return pixels < SMALLEST_SCAN ? 0
                                  : sqrt(pixels / (fabs(area / page_area - 1) < FULL_PAGE_SLACK ? page_area : area));
}

/* That of the finest layer, as scanners often put sharp ink over a coarse background; 0 for a page without a scan. */
static double scan_resolution(const pdf_reader *reader, double page_area)
{
    GList *images = reader->poppler_page_get_image_mapping(reader->page);
    double covered = 0, largest = 0, finest = 0;
    for (const GList *item = images; item; item = item->next) {
        covered += pdf_image_area(item->data);
        largest = greater(largest, pdf_image_area(item->data));
    }
    int left = covered > PDF_LEAST_SCAN_COVER * page_area ? MOST_IMAGES_MEASURED : 0;
    for (const GList *item = images; item && left > 0; item = item->next)
        if (pdf_image_area(item->data) >= LEAST_LAYER_SHARE * largest) {
            finest = greater(finest, resolution_of(reader, item->data, page_area));
            left--;
        }
    reader->poppler_page_free_image_mapping(images);
    return finest;
}

static void render(pdf_reader *reader, vec2 page, image picture)
{
    const uint32_t *colours = pdf_render(reader, page, picture.width, picture.height);
    for (size_t i = 0; i < image_area(picture); i++)
        picture.pixels[i] = grey_of((uint8_t)(colours[i] >> 16), (uint8_t)(colours[i] >> 8), (uint8_t)colours[i]);
}

/* A reviewer's marks are no part of a drawing. But on a page without a scan, a stylus's may be all of it. */
static void hide_markup(const pdf_reader *reader, bool is_scan)
{
    GList *notes = reader->poppler_page_get_annot_mapping(reader->page);
    for (const GList *item = notes; item; item = item->next) {
        PopplerAnnot *note = ((PopplerAnnotMapping *)item->data)->annot;
        PopplerAnnotType type = reader->poppler_annot_get_annot_type(note);
        bool is_sketched = type == POPPLER_ANNOT_INK || type == POPPLER_ANNOT_LINE || type == POPPLER_ANNOT_POLY_LINE ||
                           type == POPPLER_ANNOT_POLYGON;
        if (type != POPPLER_ANNOT_WIDGET && (is_scan || !is_sketched))
            reader->poppler_annot_set_flags(note, POPPLER_ANNOT_FLAG_HIDDEN);
    }
    reader->poppler_page_free_annot_mapping(notes);
}

/* Poppler fills what it cannot decode of a scan with blanks. */
static void hear_lost_rows(void *context, const char *complaint)
{
    *(bool *)context |= (strstr(complaint, "CCITTFax") || strstr(complaint, "JBIG2")) && strstr(complaint, "Bad ");
}

static image picture_for(arena *memory, vec2 page, double resolution)
{
    double longest = greater(page.x, page.y);
    resolution = resolution > 0 ? lesser(resolution, LONGEST_SIDE / longest) : PLAIN_PAGE_PIXELS / longest;
    size_t width = (size_t)lround(page.x * resolution), height = (size_t)lround(page.y * resolution);
    decode_check_size(memory, width, height);
    return image_create(memory, (int)width, (int)height);
}

typedef struct {
    arena *memory;
    int index;
    image picture;
    bool has_lost_rows;
} page_picture;

static void read_picture(pdf_reader *reader, void *context)
{
    page_picture *job = context;
    vec2 page = pdf_turn_to(reader, job->index);
    pdf_vet_jpegs(reader);
    double resolution = scan_resolution(reader, page.x * page.y);
    job->picture = picture_for(job->memory, page, resolution);
    hide_markup(reader, resolution > 0);
    reader->listener = (pdf_listener){hear_lost_rows, &job->has_lost_rows};
    render(reader, page, job->picture);
    if (job->has_lost_rows)
        decode_damaged(reader->memory, "PDF", "rows of its scan cannot be decoded");
}

image decode_pdf_page(arena *memory, file_contents file, int index)
{
    page_picture job = {.memory = memory, .index = index};
    if (!pdf_decode_large_scan(memory, file, index, &job.picture))
        pdf_read(memory, file, read_picture, &job);
    return job.picture;
}

image decode_pdf(arena *memory, file_contents file)
{
    return decode_pdf_page(memory, file, 0);
}
