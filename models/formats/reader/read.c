#include "models/formats/reader/read.h"

#include <string.h>

#include "models/formats/dxf/dxf.h"
#include "models/formats/iges/iges.h"
#include "models/formats/svg/svg.h"

enum { SNIFFED_BYTES = 16384 };

/* The start of a file in any Unicode encoding, without the zero bytes and the byte-order mark. */
static void plain_start(const unsigned char *data, size_t size, char start[SNIFFED_BYTES + 1])
{
    int count = 0;
    for (size_t i = 0; i < size && i < SNIFFED_BYTES; i++)
        if (data[i] && (count || i > 3 || !strchr("\xEF\xBB\xBF\xFE\xFF", data[i])))
            start[count++] = (char)data[i];
    start[count] = 0;
}

static bool is_dwg(const char *start)
{
    return !strncmp(start, "AC", 2) && strspn(start + 2, "0123456789.") >= 3;
}

vector_format vector_format_of(const void *data, size_t size)
{
    char start[SNIFFED_BYTES + 1];
    plain_start(data, size, start);
    if (!strncmp(start, "%PDF", 4))
        return VECTOR_PDF;
    if (is_dwg(start))
        return VECTOR_DWG;
    return dxf_starts(start)    ? VECTOR_DXF
           : svg_starts(start)  ? VECTOR_SVG
           : iges_starts(start) ? VECTOR_IGES
                                : VECTOR_NONE;
}

static vector_format readable_format(arena *memory, const void *data, size_t size)
{
    vector_format format = vector_format_of(data, size);
    if (format != VECTOR_DXF && format != VECTOR_SVG && format != VECTOR_IGES)
        arena_fail(memory, FAULT_INPUT, "not a DXF, SVG or IGES file");
    return format;
}

int sheet_page_count(arena *memory, const void *data, size_t size)
{
    return readable_format(memory, data, size) == VECTOR_DXF ? dxf_page_count(memory, data, size) : 1;
}

sheet sheet_read(arena *memory, const void *data, size_t size, int page)
{
    return sheet_read_reviewed(memory, data, size, page, NULL);
}

sheet sheet_read_reviewed(arena *memory, const void *data, size_t size, int page, sheet_review *review)
{
    vector_format format = readable_format(memory, data, size);
    sheet_builder builder = {.memory = memory, .review = review};
    if (format != VECTOR_DXF)
        builder_check_page(memory, page, 1);
    if (format == VECTOR_DXF)
        dxf_read(&builder, data, size, page);
    else if (format == VECTOR_SVG)
        svg_read(&builder, data, size, NULL);
    else
        iges_read(&builder, data, size);
    return builder_finish(&builder);
}
