/* SVG's basic shapes. */
#include <string.h>

#include "models/formats/svg/svg_elements.h"

static double coordinate(const svg_pen *pen, const char *name, svg_direction direction)
{
    const char *text = svg_geometry(pen, name);
    numeral number;
    if (text && numeral_read(&text, ".,", &number))
        rounding_note(&pen->document->builder->rounded, number, affine_scale(pen->map));
    return svg_length(pen, name, direction, 0);
}

static vec2 point_of(const svg_pen *pen, const char *x, const char *y)
{
    return (vec2){coordinate(pen, x, SVG_ACROSS), coordinate(pen, y, SVG_DOWN)};
}

/* Either radius stands in for the other. */
static vec2 radii_of(const svg_pen *pen)
{
    double x = svg_length(pen, "rx", SVG_ACROSS, svg_length(pen, "ry", SVG_DOWN, 0));
    return (vec2){x, svg_length(pen, "ry", SVG_DOWN, x)};
}

static flat_curves rectangle(const svg_pen *pen)
{
    static const vec2 CORNERS[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    vec2 half = v2_scale(point_of(pen, "width", "height"), 0.5), middle = v2_add(point_of(pen, "x", "y"), half);
    vec2 radii = radii_of(pen);
    radii = radii.x > 0 && radii.y > 0 ? (vec2){lesser(radii.x, half.x), lesser(radii.y, half.y)} : (vec2){0, 0};
    vec2 centres[4];
    for (int i = 0; i < 4; i++)
        centres[i] = v2_add(middle, (vec2){CORNERS[i].x * (half.x - radii.x), CORNERS[i].y * (half.y - radii.y)});
    flat_curves sides = {0};
    for (int i = 0; i < 4 && half.x > 0 && half.y > 0; i++) {
        int next = (i + 1) % 4;
        vec2 out = i % 2 ? (vec2){CORNERS[i].x * radii.x, 0} : (vec2){0, CORNERS[i].y * radii.y};
        if (radii.x > 0)
            PUSH(pen->scratch, sides,
                 curve_ellipse((ellipse){centres[i], {radii.x, 0}, {0, radii.y}}, i * PI / 2, PI / 2));
        if (v2_distance(centres[i], centres[next]) > 0)
            PUSH(pen->scratch, sides, curve_line(v2_add(centres[i], out), v2_add(centres[next], out)));
    }
    return sides;
}

/* A style writes it as path("..."). */
static const char *path_data(const svg_pen *pen)
{
    const char *data = svg_geometry(pen, "d"), *quote = data ? strpbrk(data, "\"'") : NULL;
    return quote ? arena_printf(pen->scratch, "%.*s", (int)strcspn(quote + 1, "\"'"), quote + 1) : data;
}

painted_loops svg_shape(const svg_pen *pen)
{
    const xml_node *node = pen->node;
    const char *points = xml_attribute(node, "points");
    if (xml_is(node, "path"))
        return svg_path(pen, path_data(pen), 0);
    if (points && (xml_is(node, "polyline") || xml_is(node, "polygon")))
        return svg_path(pen, xml_is(node, "polygon") ? arena_printf(pen->scratch, "%s Z", points) : points, 'M');
    flat_curves curves = xml_is(node, "rect") ? rectangle(pen) : (flat_curves){0};
    if (xml_is(node, "line"))
        PUSH(pen->scratch, curves, curve_line(point_of(pen, "x1", "y1"), point_of(pen, "x2", "y2")));
    if (xml_is(node, "circle") || xml_is(node, "ellipse")) {
        double radius = coordinate(pen, "r", SVG_ANY_WAY);
        vec2 radii = xml_is(node, "circle") ? (vec2){radius, radius} : radii_of(pen);
        if (radii.x > 0 && radii.y > 0)
            PUSH(pen->scratch, curves,
                 curve_ellipse((ellipse){point_of(pen, "cx", "cy"), {radii.x, 0}, {0, radii.y}}, 0, 2 * PI));
    }
    painted_loops shape = {0};
    if (curves.count)
        PUSH(pen->scratch, shape, (painted_loop){curves, 1});
    return shape;
}
