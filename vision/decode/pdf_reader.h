/* A PDF file opened with Poppler, whether it holds a scan or a vector drawing. */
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
    X(poppler_page_render_for_printing) X(poppler_page_get_text) X(poppler_page_get_text_layout) \
    X(poppler_page_get_text_attributes) X(poppler_page_free_text_attributes) X(g_bytes_new_static) X(g_bytes_unref) \
    X(g_error_free) X(g_free) X(g_log_set_handler) X(g_object_unref) X(cairo_image_surface_create_for_data) \
    X(cairo_image_surface_get_width) X(cairo_image_surface_get_height) X(cairo_svg_surface_create_for_stream) \
    X(cairo_surface_set_fallback_resolution) X(cairo_surface_flush) X(cairo_surface_finish) X(cairo_surface_destroy) \
    X(cairo_create) X(cairo_scale) X(cairo_status) X(cairo_status_to_string) X(cairo_destroy)
/* clang-format on */

/* Images that cover less of the page are logos. */
#define PDF_LEAST_SCAN_COVER 0.1

typedef struct {
    PDF_FUNCTIONS(LAZY_POINTER)
    arena *memory;
    GError *error;
    PopplerDocument *document;
    PopplerPage *page;
} pdf_reader;

/* The arena owns the reader. Fails if the file is cut off, damaged or locked. */
pdf_reader *pdf_open(arena *memory, file_contents file);
/* To be called before a page is drawn. Fails if that image is corrupt. */
void pdf_check_first_jpeg(arena *memory, file_contents file);
/* Once for a reader. Returns the page's size in points, as turned by /Rotate. */
vec2 pdf_turn_to(pdf_reader *reader, int page);
/* The page of that size, over white, with each pixel as 0xRRGGBB in its lower three bytes. */
uint32_t *pdf_render(arena *memory, const pdf_reader *reader, vec2 page, int width, int height);
/* In square points. */
double pdf_image_area(const PopplerImageMapping *placed);

#endif
