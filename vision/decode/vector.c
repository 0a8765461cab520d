#include "vision/decode/vector.h"

#include "models/geometry/boxes.h"
#include "vision/decode/pdf_plot.h"
#include "vision/decode/pdf_reader.h"
#include "vision/decode/pdf_survey.h"
#include "vision/decode/svg_scan.h"
#include "vision/text/drawn/drawn_lettering.h"

/* So many strokes may only frame a picture. */
enum { FRAME_STROKES = 4 };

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

/* A logo is smaller than the lines beside it. */
static bool only_frames_a_picture(const sheet *page)
{
    EACH (sheet_omission, omitted, page->omissions) {
        bool is_frame = omitted->kind == OMITTED_PICTURE && page->strokes.count <= FRAME_STROKES;
        EACH (sheet_stroke, stroke, page->strokes)
            is_frame = is_frame && stroke->shape.kind == FLAT_LINE &&
                       box_diagonal(omitted->place) > curve_length(&stroke->shape);
        if (is_frame)
            return true;
    }
    return false;
}

static bool wraps_a_scan(arena *memory, file_contents file, const sheet *page)
{
    arena *scratch = arena_child(memory);
    bool wraps = only_frames_a_picture(page) && svg_scan_find(scratch, file, &(svg_picture){0});
    arena_destroy(scratch);
    return wraps;
}

bool decode_sheet(arena *memory, file_contents file, int page, sheet *found)
{
    vector_format format = vector_format_of(file.data, file.size);
    if (format == VECTOR_NONE)
        return false;
    if (format == VECTOR_PDF)
        return pdf_plot_sheet(memory, file, page, drawn_lettering_read, found);
    sheet read = sheet_read_reviewed(memory, file.data, file.size, page, drawn_lettering_read);
    if (format == VECTOR_SVG && wraps_a_scan(memory, file, &read))
        return false;
    *found = read;
    return true;
}

bool decode_has_picture(arena *memory, file_contents file)
{
    vector_format format = vector_format_of(file.data, file.size);
    arena *scratch = arena_child(memory);
    bool has_one = format == VECTOR_SVG ? svg_scan_find(scratch, file, &(svg_picture){0})
                                        : format == VECTOR_NONE || format == VECTOR_PDF;
    arena_destroy(scratch);
    return has_one;
}

image decode_as_picture(arena *memory, file_contents file, int page, const char **omission)
{
    vector_format format = vector_format_of(file.data, file.size);
    *omission = NULL;
    arena *scratch = arena_child(memory);
    svg_picture held;
    image picture = format == VECTOR_SVG && svg_scan_find(scratch, file, &held)
                        ? svg_scan_decode(memory, &held)
                        : decode_picture_page(memory, file, page);
    arena_destroy(scratch);
    if (format == VECTOR_PDF)
        *omission = pdf_survey_picture(memory, file, page);
    return picture;
}
