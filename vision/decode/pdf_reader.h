/* From a PDF file's bytes to its document and pages, opened with Poppler, whether it holds a scan or a vector
 * drawing. */
#ifndef VISION_DECODE_PDF_READER_H
#define VISION_DECODE_PDF_READER_H

#include <cairo-svg.h>
#include <poppler.h>

#include "vision/decode/decode.h"
#include "vision/decode/lazy.h"

/* clang-format off */
#define PDF_FUNCTIONS(X) \
    X(poppler_document_new_from_bytes) X(poppler_document_get_n_pages) X(poppler_document_get_page) \
    X(poppler_error_quark) X(poppler_page_get_size) X(poppler_page_get_image_mapping) \
    X(poppler_page_free_image_mapping) X(poppler_page_get_image) X(poppler_page_render) \
    X(poppler_page_render_for_printing_with_options) X(poppler_page_get_text_for_area) \
    X(poppler_page_get_text_layout_for_area) X(poppler_page_get_text_attributes_for_area) \
    X(poppler_page_get_annot_mapping) X(poppler_page_free_annot_mapping) X(poppler_annot_get_annot_type) \
    X(poppler_annot_set_flags) \
    X(poppler_page_free_text_attributes) X(g_bytes_new_static) X(g_bytes_unref) \
    X(g_error_free) X(g_free) X(g_log_set_handler) X(g_object_unref) X(cairo_image_surface_create_for_data) \
    X(cairo_image_surface_get_width) X(cairo_image_surface_get_height) X(cairo_svg_surface_create_for_stream) \
    X(cairo_surface_set_fallback_resolution) X(cairo_surface_finish) X(cairo_surface_destroy) \
    X(cairo_create) X(cairo_scale) X(cairo_status) X(cairo_surface_status) X(cairo_status_to_string) X(cairo_destroy)
/* clang-format on */

/* Images that cover less of the page are logos. */
#define PDF_LEAST_SCAN_COVER 0.1

/* It hears Poppler's complaints, and may use no arena. */
typedef struct {
    void (*hear)(void *context, const char *complaint);
    void *context;
} pdf_listener;

typedef struct {
    PDF_FUNCTIONS(LAZY_POINTER)
    arena *memory; /* freed with the reader */
    file_contents file;
    void *library;
    pdf_listener listener;
    GError *error;
    PopplerDocument *document;
    PopplerPage *page;
    int page_index;
    cairo_surface_t *surface; /* these two are set while a page is drawn */
    cairo_t *painter;
} pdf_reader;

/* Opens the file, does the work and closes it. Fails if the file is cut off, damaged or locked.
 * Threads take turns, since all of Poppler's documents share its fonts and colour profiles. So calls must not nest. */
void pdf_read(arena *memory, file_contents file, void (*work)(pdf_reader *, void *), void *context);
/* Fails if any image in the file is past the limit for pictures with `bits` to a pixel. */
void pdf_check_image_sizes(arena *memory, file_contents file, int bits);
/* Once for a reader. Returns the page's size in points, as turned by /Rotate. */
vec2 pdf_turn_to(pdf_reader *reader, int page);
/* Moves to the same page of an altered copy, whose bytes must last as long as it is open. Returns its size. */
vec2 pdf_reopen(pdf_reader *reader, file_contents file);
/* Draws the page, for the screen or for print without its markup, on a surface that it takes over and finishes. */
cairo_status_t pdf_draw(pdf_reader *reader, cairo_surface_t *surface, vec2 scale, bool for_print);
void pdf_check_status(const pdf_reader *reader, cairo_status_t status);
/* The page of that size, over white, with each pixel as 0xRRGGBB in its lower three bytes. */
uint32_t *pdf_render(pdf_reader *reader, vec2 page, int width, int height);
/* In square points. */
double pdf_image_area(const PopplerImageMapping *placed);

#endif
