/* The cleaned drawing as ASCII DXF, release 2010, in millimetres. */
#include <string.h>

#include "models/base/escape.h"
#include "models/formats/formats.h"
#include "models/formats/writers/dxf_2010_file.h"

/* In heights of lettering: the width of a character in the style's font, on average. Text is narrowed or widened to
 * fit its place by at most this factor. */
static const double CHARACTER_WIDTH = 0.82, MOST_STRETCH = 2;
/* A dimension's kind, and the flags for having its own block and for a figure that was placed by hand. */
enum { DIMENSION_TURNED = 0, DIMENSION_ACROSS = 3, DIMENSION_OWNS_BLOCK = 32, DIMENSION_PLACED = 128 };

static double in_a_turn(double angle)
{
    return angle - 2 * PI * floor(angle / (2 * PI));
}

static void add_circle(dxf_2010_file *file, const layered_curve *curve)
{
    const flat_curve *arc = &curve->shape;
    bool is_whole = curve_is_closed(arc);
    dxf_2010_entity(file, is_whole ? "CIRCLE" : "ARC", "Circle", curve->layer, curve->pattern);
    dxf_2010_point(file, 10, arc->oval.centre);
    bytes_printf(file->out, "40\n%.6f\n", curve_radius(arc));
    if (!is_whole)
        bytes_printf(file->out, "100\nAcDbArc\n50\n%.8f\n51\n%.8f\n", in_a_turn(arc->start) / DEGREE,
                     in_a_turn(arc->start + arc->turn) / DEGREE);
}

/* It runs anticlockwise from its longer axis. */
static void add_ellipse(dxf_2010_file *file, const layered_curve *curve)
{
    const flat_curve *arc = &curve->shape;
    ellipse oval = ellipse_principal(arc->oval);
    double ratio = v2_length(oval.v) / v2_length(oval.u);
    oval.v = v2_scale(v2_left(oval.u), ratio);
    vec2 first = v2_cross(arc->oval.u, arc->oval.v) > 0 ? arc->from : arc->to;
    double start = curve_is_closed(arc) ? 0 : in_a_turn(v2_angle(ellipse_unmapped(oval, v2_sub(first, oval.centre))));
    dxf_2010_entity(file, "ELLIPSE", "Ellipse", curve->layer, curve->pattern);
    dxf_2010_point(file, 10, oval.centre);
    dxf_2010_point(file, 11, oval.u);
    bytes_printf(file->out, "40\n%.10f\n41\n%.10f\n42\n%.10f\n", clamp(ratio, 1e-6, 1), start,
                 curve_is_closed(arc) ? 2 * PI : in_a_turn(start + arc->turn));
}

/* The point's tangent is that of the parabola through it and its neighbours. */
static vec2 heading_at(vec2_list points, int i)
{
    vec2 in = v2_sub(points.at[i], points.at[i - (i > 0)]),
         out = v2_sub(points.at[i + (i + 1 < points.count)], points.at[i]);
    if (v2_length(in) == 0 || v2_length(out) == 0)
        return v2_unit(v2_add(in, out));
    return v2_unit(v2_step(v2_scale(v2_unit(in), v2_length(out)), v2_unit(out), v2_length(in)));
}

/* A cubic through its points. It is given by control points, since programs interpolate fit points in different ways.
 */
static void add_spline(dxf_2010_file *file, const layered_curve *curve)
{
    vec2_list points = curve->shape.points;
    int controls = 3 * points.count - 2;
    dxf_2010_entity(file, "SPLINE", "Spline", curve->layer, curve->pattern);
    bytes_printf(file->out, "210\n0.0\n220\n0.0\n230\n1.0\n70\n8\n71\n3\n72\n%d\n73\n%d\n74\n0\n", controls + 4,
                 controls);
    for (int i = 0; i < controls + 4; i++)
        bytes_printf(file->out, "40\n%d.0\n", (int)clamp(floor((i - 1) / 3.0), 0, points.count - 1));
    for (int i = 0; i < points.count; i++) {
        vec2 heading = heading_at(points, i);
        if (i)
            dxf_2010_point(file, 10, v2_step(points.at[i], heading, -v2_distance(points.at[i - 1], points.at[i]) / 3));
        dxf_2010_point(file, 10, points.at[i]);
        if (i + 1 < points.count)
            dxf_2010_point(file, 10, v2_step(points.at[i], heading, v2_distance(points.at[i], points.at[i + 1]) / 3));
    }
}

static void add_curve(dxf_2010_file *file, const layered_curve *curve)
{
    static void (*const ADD[])(dxf_2010_file *, const layered_curve *) = {
        [FLAT_CIRCLE] = add_circle, [FLAT_ELLIPSE] = add_ellipse, [FLAT_FREE] = add_spline};
    if (curve->shape.kind != FLAT_LINE) {
        ADD[curve->shape.kind](file, curve);
        return;
    }
    dxf_2010_entity(file, "LINE", "Line", curve->layer, curve->pattern);
    dxf_2010_point(file, 10, curve->shape.from);
    dxf_2010_point(file, 11, curve->shape.to);
}

static int character_count(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

/* Justified on its middle, so that it keeps its place in any font. */
static void add_text(dxf_2010_file *file, const sheet_text *text, sheet_layer layer)
{
    vec2 along = v2_polar(text->angle);
    double stretch = text->width / (CHARACTER_WIDTH * text->height * greater(1, character_count(text->text)));
    dxf_2010_entity(file, "TEXT", "Text", layer, PATTERN_SOLID);
    dxf_2010_point(file, 10,
                   v2_step(v2_step(text->centre, along, -text->width / 2), v2_left(along), -text->height / 2));
    bytes_printf(file->out, "40\n%.6f\n1\n%s\n50\n%.6f\n41\n%.3f\n72\n1\n", text->height,
                 escape_dxf_unicode(file->out->memory, text->text, false), text->angle / DEGREE,
                 character_count(text->text) < 3 ? 1 : clamp(stretch, 1 / MOST_STRETCH, MOST_STRETCH));
    dxf_2010_point(file, 11, text->centre);
    bytes_printf(file->out, "100\nAcDbText\n73\n2\n");
}

static void start_hatch(dxf_2010_file *file, sheet_area area, sheet_layer layer, bool is_solid)
{
    int loops = 0;
    EACH (vec2_list, loop, area)
        loops += loop->count > 2;
    dxf_2010_entity(file, "HATCH", "Hatch", layer, PATTERN_SOLID);
    dxf_2010_point(file, 10, (vec2){0, 0});
    bytes_printf(file->out, "210\n0.0\n220\n0.0\n230\n1.0\n2\n%s\n70\n%d\n71\n0\n91\n%d\n",
                 is_solid ? "SOLID" : "ANSI31", is_solid, loops);
    EACH (vec2_list, loop, area) {
        if (loop->count < 3)
            continue;
        bytes_printf(file->out, "92\n2\n72\n0\n73\n1\n93\n%d\n", loop->count);
        EACH (vec2, corner, *loop)
            bytes_printf(file->out, "10\n%.6f\n20\n%.6f\n", corner->x, corner->y);
        bytes_printf(file->out, "97\n0\n");
    }
    bytes_printf(file->out, "75\n0\n76\n1\n");
}

static void add_fill(dxf_2010_file *file, sheet_area area, sheet_layer layer)
{
    if (area.count == 1 && area.at[0].count == 3) {
        dxf_2010_entity(file, "SOLID", "Trace", layer, PATTERN_SOLID);
        for (int i = 0; i < 4; i++)
            dxf_2010_point(file, 10 + i, area.at[0].at[i - (i == 3)]);
    } else if (area.count && area.at[0].count > 2) {
        start_hatch(file, area, layer, true);
        bytes_printf(file->out, "98\n0\n");
    }
}

/* The standard pattern, turned and scaled, since some programs go by its name alone. */
static void add_hatch(dxf_2010_file *file, const drafted_hatch *hatch)
{
    static const double STANDARD_PITCH = 3.175, STANDARD_ANGLE = PI / 4;
    double angle = v2_angle(hatch->line.along);
    vec2 step = v2_scale(v2_left(hatch->line.along), hatch->pitch);
    start_hatch(file, hatch->area, LAYER_HATCHING, false);
    bytes_printf(file->out, "52\n%.6f\n41\n%.6f\n77\n0\n78\n1\n", in_a_turn(angle - STANDARD_ANGLE) / DEGREE,
                 hatch->pitch / STANDARD_PITCH);
    bytes_printf(file->out, "53\n%.6f\n43\n%.6f\n44\n%.6f\n45\n%.6f\n46\n%.6f\n79\n0\n98\n0\n",
                 in_a_turn(angle) / DEGREE, hatch->line.origin.x, hatch->line.origin.y, step.x, step.y);
}

/* Its block holds it as it was drawn. */
static void add_dimension_block(dxf_2010_file *file, const drafted_dimension *dimension, int index)
{
    dxf_2010_start_block(file, index);
    EACH (flat_curve, line, dimension->lines)
        add_curve(file, &(layered_curve){*line, PATTERN_SOLID, LAYER_DIMENSIONS});
    EACH (sheet_area, head, dimension->heads)
        add_fill(file, *head, LAYER_DIMENSIONS);
    add_text(file, &dimension->figure, LAYER_DIMENSIONS);
    dxf_2010_end_block(file);
}

static void add_dimension(dxf_2010_file *file, const drafted_dimension *dimension, int index)
{
    const drawn_dimension *is = &dimension->is;
    dxf_2010_entity(file, "DIMENSION", "Dimension", LAYER_DIMENSIONS, PATTERN_SOLID);
    bytes_printf(file->out, "280\n0\n2\n*D%d\n", index + 1);
    dxf_2010_point(file, 10, is->line.to);
    dxf_2010_point(file, 11, dimension->figure.centre);
    bytes_printf(file->out, "70\n%d\n71\n5\n42\n%.6f\n1\n%s\n3\nStandard\n",
                 (is->is_across_circle ? DIMENSION_ACROSS : DIMENSION_TURNED) + DIMENSION_OWNS_BLOCK + DIMENSION_PLACED,
                 segment_length(is->line), escape_dxf_unicode(file->out->memory, dimension->figure.text, true));
    bytes_printf(file->out, "100\nAcDb%sDimension\n", is->is_across_circle ? "Diametric" : "Aligned");
    if (is->is_across_circle) {
        dxf_2010_point(file, 15, is->line.from);
        bytes_printf(file->out, "40\n0.0\n");
        return;
    }
    dxf_2010_point(file, 13, is->measured.from);
    dxf_2010_point(file, 14, is->measured.to);
    bytes_printf(file->out, "50\n%.8f\n100\nAcDbRotatedDimension\n",
                 fmod(in_a_turn(v2_angle(segment_span(is->line))), PI) / DEGREE);
}

void write_dxf_2010(const model *part, bytes *out)
{
    drafted_sheet drawing = drafted_from(out->memory, part);
    dxf_2010_file file = dxf_2010_start(out, &drawing);
    for (int i = 0; i < drawing.dimensions.count; i++)
        add_dimension_block(&file, &drawing.dimensions.at[i], i);
    dxf_2010_start_entities(&file);
    EACH (drafted_hatch, hatch, drawing.hatches)
        add_hatch(&file, hatch);
    EACH (layered_fill, fill, drawing.fills)
        add_fill(&file, fill->area, fill->layer);
    EACH (layered_curve, curve, drawing.curves)
        add_curve(&file, curve);
    for (int i = 0; i < drawing.dimensions.count; i++)
        add_dimension(&file, &drawing.dimensions.at[i], i);
    EACH (sheet_text, text, drawing.texts)
        add_text(&file, text, LAYER_TEXT);
    dxf_2010_end(&file);
}
