#include "tests/support/every_route.h"

#include <ctype.h>
#include <string.h>

#include "tests/support/encode.h"
#include "tests/support/penned.h"
#include "tests/support/projected.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"
#include "tests/support/vector_files.h"

static const double PIXELS_PER_MM = 4, PEN = 3;
enum { SCAN_WIDTH = 600, SCAN_HEIGHT = 520 };

/* An L whose sizes need a decimal point. Seen from the front, top and right, it has no hidden lines. */
static solid small_part(arena *memory)
{
    return PART(memory, {BOX(0, 0, 0, 60.5, 40.25, 12.5)}, {BOX(0, 0, 0, 20.5, 40.25, 35.75)});
}

static view_set three_views(arena *memory)
{
    solid part = small_part(memory);
    return projected_solid(memory, &part);
}

/* In millimetres, in third angle. */
static segment_list sheet_lines(arena *memory)
{
    static const vec2 PLACES[VIEW_SIDES] = {[SEEN_FRONT] = {15, 25}, [SEEN_TOP] = {15, 78}, [SEEN_RIGHT] = {95, 25}};
    view_set set = three_views(memory);
    segment_list lines = {0};
    EACH (ortho_view, view, set.views)
        EACH (view_line, line, view->lines)
            if (!line->hidden)
                PUSH(memory, lines,
                     (segment){v2_add(line->shape.from, PLACES[view->side]),
                               v2_add(line->shape.to, PLACES[view->side])});
    return lines;
}

static bytes sketch_file(arena *memory)
{
    solid part = small_part(memory);
    return page_as_png(memory, sketch(memory, &part, (sketch_style){.view = view_from(32, 27), .kind = DRAWN_VISIBLE}));
}

static vec2 scanned_at(vec2 point)
{
    return (vec2){PIXELS_PER_MM * point.x, SCAN_HEIGHT - PIXELS_PER_MM * point.y};
}

static bytes scan_file(arena *memory)
{
    canvas page = canvas_create(memory, SCAN_WIDTH, SCAN_HEIGHT);
    segment_list lines = sheet_lines(memory);
    EACH (segment, line, lines)
        canvas_line(page, (segment){scanned_at(line->from), scanned_at(line->to)}, PEN, INK);
    page_text(page, (vec2){400, 480}, 20, 0, "DWG NO: D-6919");
    return page_as_png(memory, page);
}

static bytes pdf_file(arena *memory)
{
    bytes content = file_of(memory, "2.834646 0 0 2.834646 0 0 cm 0.5 w BT /F 3.5 Tf 90 8 Td (SCALE 1:2.5) Tj ET ");
    segment_list lines = sheet_lines(memory);
    EACH (segment, line, lines)
        bytes_printf(&content, "%g %g m %g %g l S ", line->from.x, line->from.y, line->to.x, line->to.y);
    bytes objects[] = {file_of(memory, "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 425.2 368.5]>>"),
                       file_of(memory, "<</Type/Page/Parent 2 0 R/Contents 4 0 R"
                                       "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>"),
                       pdf_stream(memory, "", content)};
    return pdf_from(memory, objects, COUNT_OF(objects));
}

static bytes small_dxf(arena *memory, int only)
{
    view_set set = three_views(memory);
    bytes file = projected_dxf(memory, &set, only, "");
    for (size_t i = 0; i < file.size; i++)
        file.data[i] = (char)tolower((unsigned char)file.data[i]);
    return file;
}

static bytes svg_file(arena *memory)
{
    bytes file = file_of(memory, "<svg WIDTH='150.5mm' HEIGHT='130mm' VIEWBOX='0 -130 150.5 130' stroke='black'>");
    segment_list lines = sheet_lines(memory);
    EACH (segment, line, lines)
        bytes_printf(&file, "<LINE x1='%g' y1='%g' x2='%g' y2='%g'/>", line->from.x, -line->from.y, line->to.x,
                     -line->to.y);
    bytes_printf(&file, "<text x='90' y='-8' font-size='3.5' stroke='none'>title: hinge</text></svg>");
    return file;
}

static bytes iges_sheet(arena *memory)
{
    segment_list lines = sheet_lines(memory);
    iges_entry *entries = NEW(memory, iges_entry, lines.count);
    EACH (segment, line, lines)
        entries[line - lines.at].parameters = arena_printf(memory, "110,%g,%g,0,%g,%g,0;", line->from.x / 4,
                                                           line->from.y / 4, line->to.x / 4, line->to.y / 4);
    return iges_file(memory, entries, lines.count);
}

static bytes dxf_sheet(arena *memory)
{
    return small_dxf(memory, -1);
}

static bytes saved_file(arena *memory)
{
    return file_read(memory, SAVED_PLATE);
}

static bytes mended_file(arena *memory)
{
    return with_value(memory, export_of(memory, open_bytes(memory, svg_file(memory)), "json"), "mend", "{}");
}

route_input route_input_for(arena *memory, route way)
{
    static bytes (*const MAKERS[ROUTES])(arena *) = {
        [ROUTE_SKETCH] = sketch_file, [ROUTE_SCAN] = scan_file,    [ROUTE_PDF] = pdf_file,
        [ROUTE_DXF] = dxf_sheet,      [ROUTE_SVG] = svg_file,      [ROUTE_IGES] = iges_sheet,
        [ROUTE_SAVED] = saved_file,   [ROUTE_MENDED] = mended_file};
    static const ink_side SIDES[] = {INK_FRONT, INK_TOP, INK_RIGHT};
    route_input input = {.file = MAKERS[way] ? MAKERS[way](memory) : (bytes){0}, .options = ink_defaults()};
    for (int i = 0; i < COUNT_OF(SIDES) && way == ROUTE_VIEW_FILES; i++) {
        bytes view = small_dxf(memory, i);
        input.views[SIDES[i]] = (ink_source){.data = view.data, .size = view.size};
    }
    input.options.method = way == ROUTE_DXF ? INK_METHOD_BOTH : INK_METHOD_CELLS;
    return input;
}

ink_result *route_convert(const route_input *input)
{
    return input->file.data ? ink_convert(input->file.data, input->file.size, &input->options)
                            : ink_convert_views(input->views, &input->options);
}

static ink_status answer(ink_result *result, const char *expression, const void **data, size_t *size)
{
    const char *text;
    ink_status status = ink_result_ask(result, expression, &text);
    *size = strlen(*data = text);
    return status;
}

static ink_status listing(ink_result *result, const char *unused, const void **data, size_t *size)
{
    (void)unused;
    *size = strlen(*data = ink_result_tree(result));
    return *size ? INK_OK : strstr(ink_result_message(result), "memory") ? INK_NO_MEMORY : INK_NO_TREE;
}

ink_status output_make(ink_result *result, int output, bytes *made)
{
    static const struct {
        ink_status (*make)(ink_result *, const char *, const void **, size_t *);
        const char *what;
    } WAYS[OUTPUTS] = {{ink_result_export, "step"},
                       {ink_result_export, "json"},
                       {ink_result_export, "stl"},
                       {ink_result_export, "glb"},
                       {ink_result_export, "scad"},
                       {ink_result_export, "FCMacro"},
                       {ink_result_export, "svg"},
                       {ink_result_export, "dxf"},
                       {ink_result_export, "png"},
                       {ink_result_export_wireframe, "dxf"},
                       {ink_result_export_wireframe, "obj"},
                       {ink_result_export_explanation, "txt"},
                       {ink_result_export_explanation, "svg"},
                       {answer, "1.25 + 2.5"},
                       {listing, NULL}};
    const void *data = NULL;
    ink_status status = WAYS[output].make(result, WAYS[output].what, &data, &made->size);
    made->data = (char *)data;
    return status;
}
