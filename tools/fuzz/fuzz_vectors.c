/* The vector formats, through tidying and as far as what the sheet means. */
#include <string.h>

#include "models/base/text.h"
#include "models/formats/reader/read.h"
#include "tools/fuzz/targets.h"
#include "vision/layout/understand.h"

/* Larger sheets are only read, to keep each run short. */
enum { MOST_UNDERSTOOD_STROKES = 200 };

static void check_sheet(arena *memory, const sheet *page)
{
    fuzz_expect(memory, isfinite(page->noise) && isfinite(page->millimetres), "a sheet's measures are finite");
    EACH (sheet_stroke, stroke, page->strokes) {
        box2 box = curve_box(&stroke->shape);
        fuzz_expect(memory, isfinite(v2_distance(box.low, box.high) + stroke->width), "strokes are finite");
    }
    EACH (sheet_text, text, page->texts)
        fuzz_expect(memory, text_is_utf8(text->text, strlen(text->text)), "lettering is UTF-8");
}

static void read_as(arena *memory, file_contents input, vector_format format)
{
    if (vector_format_of(input.data, input.size) != format)
        return;
    int last = sheet_page_count(memory, input.data, input.size) - 1;
    sheet page = sheet_read(memory, input.data, input.size, input.size % 2 ? last : 0);
    check_sheet(memory, &page);
    if (page.strokes.count <= MOST_UNDERSTOOD_STROKES)
        (void)sheet_understand(memory, &page, (sheet_hints){0});
}

void fuzz_dxf(arena *memory, file_contents input)
{
    read_as(memory, input, VECTOR_DXF);
}

/* An input that starts with a move is a bare path, which no mutation can make ill-formed as a document. */
void fuzz_svg(arena *memory, file_contents input)
{
    if (file_matches(input, 0, "M") || file_matches(input, 0, "m")) {
        char *whole = arena_printf(memory, "<svg><path stroke='#000' d='%.*s'/></svg>", (int)input.size,
                                   text_in_bytes(memory, input.data, input.size).data);
        input = (file_contents){(const uint8_t *)whole, strlen(whole)};
    }
    read_as(memory, input, VECTOR_SVG);
}

void fuzz_iges(arena *memory, file_contents input)
{
    read_as(memory, input, VECTOR_IGES);
}
