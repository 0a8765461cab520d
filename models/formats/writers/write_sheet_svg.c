/* A cleaned sheet as SVG, with a group for each layer. Its units are the part's millimetres, and it prints at the
 * sheet's own size, or a trace at the part's. */
#include "models/base/escape.h"
#include "models/formats/formats.h"

/* As shares of the sheet's diagonal. */
static const double MARGIN = 0.02, PEN = 0.0012;
/* The height of a capital letter, as a share of the font's size. */
static const double CAPITAL = 0.72;

/* To six places, so that no zero has a sign. */
static double plain(double value)
{
    return round(value * 1e6) / 1e6 + 0.0;
}

static void add_point(bytes *out, const char *command, vec2 point)
{
    bytes_printf(out, "%s%.6f %.6f", command, plain(point.x), plain(-point.y));
}

static void add_points(bytes *out, vec2_list points)
{
    for (int i = 0; i < points.count; i++)
        add_point(out, i ? " L" : "M", points.at[i]);
}

/* In pieces of at most a third of a turn, since the ends of a longer one fix its centre poorly. */
static void add_arc(bytes *out, const flat_curve *arc)
{
    ellipse oval = ellipse_principal(arc->oval);
    int pieces = 1 + (int)(arc->turn / (2 * PI / 3));
    add_point(out, "M", arc->from);
    for (int i = 1; i <= pieces; i++) {
        bytes_printf(out, " A%.6f %.6f %.6f 0 %d", v2_length(oval.u), v2_length(oval.v),
                     plain(-v2_angle(oval.u) / DEGREE), v2_cross(arc->oval.u, arc->oval.v) < 0);
        add_point(out, " ", curve_point(arc, (double)i / pieces));
    }
}

static void add_curve(bytes *out, const layered_curve *curve, double pen)
{
    const flat_curve *shape = &curve->shape;
    if (shape->kind == FLAT_LINE) {
        bytes_printf(out, "    <line x1=\"%.6f\" y1=\"%.6f\" x2=\"%.6f\" y2=\"%.6f\"", plain(shape->from.x),
                     plain(-shape->from.y), plain(shape->to.x), plain(-shape->to.y));
    } else if (shape->kind == FLAT_CIRCLE && curve_is_closed(shape)) {
        bytes_printf(out, "    <circle cx=\"%.6f\" cy=\"%.6f\" r=\"%.6f\"", plain(shape->oval.centre.x),
                     plain(-shape->oval.centre.y), curve_radius(shape));
    } else {
        bytes_printf(out, "    <path d=\"");
        if (shape->kind == FLAT_FREE)
            add_points(out, shape->points);
        else
            add_arc(out, shape);
        bytes_printf(out, "\"");
    }
    if (curve->pattern == PATTERN_DASHED)
        bytes_printf(out, " stroke-dasharray=\"%.4f %.4f\"", 5 * pen, 2.5 * pen);
    else if (curve->pattern == PATTERN_CHAIN)
        bytes_printf(out, " stroke-dasharray=\"%.4f %.4f %.4f %.4f\"", 15 * pen, 2.5 * pen, 2.5 * pen, 2.5 * pen);
    bytes_printf(out, "/>\n");
}

static void add_areas(bytes *out, sheet_areas areas, const char *fill)
{
    EACH (sheet_area, area, areas) {
        bytes_printf(out, "    <path fill=\"%s\" fill-rule=\"evenodd\" stroke=\"none\" d=\"", fill);
        EACH (vec2_list, loop, *area) {
            add_points(out, *loop);
            bytes_printf(out, "%s", loop->count ? " Z " : "");
        }
        bytes_printf(out, "\"/>\n");
    }
}

static void add_texts(bytes *out, const sheet *page)
{
    bytes_printf(out,
                 "  <g id=\"%s\" fill=\"black\" stroke=\"none\" font-family=\"sans-serif\" text-anchor=\"middle\">\n",
                 sheet_layer_name(LAYER_TEXT));
    EACH (sheet_text, text, page->texts) {
        if (text->is_outlined)
            continue;
        add_point(out, "    <text transform=\"translate(",
                  v2_step(text->centre, v2_left(v2_polar(text->angle)), -text->height / 2));
        bytes_printf(out, ") rotate(%.4f)\" font-size=\"%.4f\">%s</text>\n", plain(-text->angle / DEGREE),
                     text->height / CAPITAL, escape_xml(out->memory, text->text));
    }
    bytes_printf(out, "  </g>\n");
}

static void add_layer(bytes *out, const sheet *page, layered_curves curves, sheet_layer layer, double pen)
{
    bool thick = layer == LAYER_VISIBLE || layer == LAYER_SUPPLIED;
    bytes_printf(out, "  <g id=\"%s\" stroke-width=\"%.4f\"%s>\n", sheet_layer_name(layer), thick ? pen : pen / 2,
                 layer == LAYER_SUPPLIED ? " stroke=\"red\"" : "");
    bool is_ruled = false;
    EACH (layered_curve, curve, curves)
        is_ruled |= curve->layer == layer;
    if (layer == LAYER_HATCHING && !is_ruled)
        add_areas(out, page->hatches, "silver");
    if (layer == LAYER_NOTES)
        add_areas(out, page->fills, "black");
    EACH (layered_curve, curve, curves)
        if (curve->layer == layer)
            add_curve(out, curve, pen);
    bytes_printf(out, "  </g>\n");
}

void write_sheet_svg(const sheet_reading *read, double print_scale, bytes *out)
{
    box2 box = sheet_extent(&read->page);
    double size = v2_distance(box.low, box.high), margin = MARGIN * size;
    double width = box.high.x - box.low.x + 2 * margin, height = box.high.y - box.low.y + 2 * margin;
    bytes_printf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    bytes_printf(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.6fmm\" height=\"%.6fmm\"\n",
                 width * print_scale, height * print_scale);
    bytes_printf(out, "     viewBox=\"%.6f %.6f %.6f %.6f\" fill=\"none\" stroke=\"black\" stroke-linecap=\"round\">\n",
                 box.low.x - margin, -box.high.y - margin, width, height);
    layered_curves curves = sheet_cleaned(out->memory, read);
    for (int layer = LAYER_TEXT - 1; layer >= 0; layer--) /* the part's lines go on top */
        add_layer(out, &read->page, curves, (sheet_layer)layer, PEN * size);
    add_texts(out, &read->page);
    bytes_printf(out, "</svg>\n");
}
