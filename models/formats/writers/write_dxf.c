/* The cleaned drawing as ASCII DXF, release 12, in millimetres. */
#include "models/base/escape.h"
#include "models/formats/formats.h"
#include "models/formats/writers/dxf_file.h"

/* As shares of the drawing's diagonal: a dash, and how far a polyline may lie off the curve that it stands for. */
static const double SKETCH_DASH = 0.016, SHEET_DASH = 0.006, SAG = 2e-6;

static vec3 on_page(vec2 point)
{
    return (vec3){{point.x, point.y, 0}};
}

static void write_sketch(const model *part, bytes *out)
{
    static const dxf_layer LAYERS[] = {
        [LINE_SOLID] = {"VISIBLE", DXF_BLACK, PATTERN_SOLID}, [LINE_DASHED] = {"HIDDEN", DXF_GREY, PATTERN_DASHED}};
    double scale = model_drawing_scale(part);
    dxf_write_start(out, LAYERS, COUNT_OF(LAYERS), SKETCH_DASH * scale);
    for (int style = 0; style < COUNT_OF(LAYERS); style++) {
        segment_list lines = model_flat_lines(out->memory, part, (line_style)style);
        EACH (segment, line, lines)
            dxf_write_line(out, &LAYERS[style], LAYERS[style].pattern, on_page(v2_scale(line->from, scale)),
                           on_page(v2_scale(line->to, scale)));
    }
}

static void add_polyline(bytes *out, const dxf_layer *layer, line_pattern pattern, vec2_list points, bool closed)
{
    vec3_list lifted = {0};
    EACH (vec2, point, points)
        PUSH(out->memory, lifted, on_page(*point));
    dxf_write_polyline(out, layer, pattern, lifted, closed);
}

/* Release 12 has no ellipses. */
static void add_curve(bytes *out, const dxf_layer *layer, const layered_curve *curve, double sag)
{
    const flat_curve *shape = &curve->shape;
    if (shape->kind == FLAT_LINE)
        dxf_write_line(out, layer, curve->pattern, on_page(shape->from), on_page(shape->to));
    else if (shape->kind == FLAT_CIRCLE)
        dxf_write_arc(out, layer, curve->pattern, on_page(shape->oval.centre), v3_axis(AXIS_Z), on_page(shape->from),
                      shape->turn);
    else
        add_polyline(out, layer, curve->pattern, curve_polyline(out->memory, shape, sag), false);
}

static void add_outlines(bytes *out, const dxf_layer *layer, sheet_areas areas)
{
    EACH (sheet_area, area, areas)
        EACH (vec2_list, loop, *area)
            if (loop->count > 1)
                add_polyline(out, layer, PATTERN_SOLID, *loop, true);
}

/* Justified on its middle, so that it keeps its place in any font. */
static void add_text(bytes *out, const dxf_layer *layer, const sheet_text *text)
{
    vec2 along = v2_polar(text->angle);
    dxf_write_entity(out, "TEXT", layer, PATTERN_SOLID);
    dxf_write_point(
        out, 10, on_page(v2_step(v2_step(text->centre, along, -text->width / 2), v2_left(along), -text->height / 2)));
    bytes_printf(out, "40\n%.6f\n1\n%s\n50\n%.6f\n72\n1\n", text->height, escape_dxf_text(out->memory, text->text),
                 text->angle / DEGREE);
    dxf_write_point(out, 11, on_page(text->centre));
    bytes_printf(out, "73\n2\n");
}

static void write_sheet(const sheet_reading *read, bytes *out)
{
    box2 extent = sheet_extent(&read->page);
    double size = v2_distance(extent.low, extent.high);
    dxf_layer layers[SHEET_LAYERS];
    for (int layer = 0; layer < SHEET_LAYERS; layer++)
        layers[layer] = dxf_layer_for(out->memory, (sheet_layer)layer);
    dxf_write_start(out, layers, SHEET_LAYERS, SHEET_DASH * size);
    layered_curves curves = sheet_cleaned(out->memory, read);
    EACH (layered_curve, curve, curves)
        add_curve(out, &layers[curve->layer], curve, SAG * size);
    add_outlines(out, &layers[LAYER_NOTES], read->page.fills);
    add_outlines(out, &layers[LAYER_HATCHING], read->page.hatches);
    EACH (sheet_text, text, read->page.texts)
        if (!text->is_outlined)
            add_text(out, &layers[LAYER_TEXT], text);
}

void write_dxf(const model *part, bytes *out)
{
    if (part->from_sheet)
        write_sheet(part->from_sheet, out);
    else
        write_sketch(part, out);
    dxf_write_end(out);
}
