/* What a shape's stroke and fill put on the sheet. */
#include "models/formats/reader/line_types.h"
#include "models/formats/svg/svg_elements.h"
#include "models/geometry/boxes.h"

enum { MOST_DASHES = 32 };

/* In darkness, from the paper's. A fill that is fainter than ink is shading. */
static const double INK_CONTRAST = 0.4;
/* A dash that is longer than this share of the page's diagonal is there to draw a whole line, as animations do. */
static const double LONGEST_DASH = 0.08;
/* It covers this share of the line at least. A page of no stated size has this diagonal, as in a browser. */
static const double WHOLE_DASH = 0.98, UNSTATED_PAGE = 335;
/* A coloured pen that lets the drawing show through is a highlighter from this share of the page's diagonal. */
static const double HIGHLIGHTER = 0.005;
/* A first fill that covers this share of the page is the paper. */
static const double PAPER_COVER = 0.9;
/* Shares of the page's diagonal. A smaller shape that is filled and stroked is a solid fill, such as an arrowhead. A
 * thinner filled bar is a line, if it is also slender. */
static const double LARGEST_FILL = 0.02, THICKEST_BAR = 0.004;
static const double BAR_SLENDERNESS = 20;

/* The share of its true length that a path's dashes are measured in. */
static double dash_unit(const svg_pen *pen, double length)
{
    double stated = svg_length(pen, "pathLength", SVG_ANY_WAY, 0);
    return stated > 0 ? length / stated : 1;
}

static bool is_one_dash(const svg_pen *pen, flat_curves subpath, double dash)
{
    double length = 0, offset = 0;
    EACH (flat_curve, side, subpath)
        length += curve_length(side);
    const char *text = pen->style.of[CSS_DASH_OFFSET];
    svg_take_length(pen, &text, SVG_ANY_WAY, &offset);
    double unit = dash_unit(pen, length), page = v2_length(pen->document->page);
    return offset >= 0 && (dash - offset) * unit >= WHOLE_DASH * length &&
           dash * unit * affine_scale(pen->map) > LONGEST_DASH * (page > 0 ? page : UNSTATED_PAGE);
}

static line_pattern pattern_of(const svg_pen *pen, flat_curves subpath)
{
    double lengths[2 * MOST_DASHES];
    int count = 0;
    for (const char *text = pen->style.of[CSS_DASH_ARRAY];
         count < MOST_DASHES && svg_take_length(pen, &text, SVG_ANY_WAY, &lengths[count]);)
        count++;
    if (!count || (count <= 2 && is_one_dash(pen, subpath, lengths[0])))
        return PATTERN_SOLID;
    for (int i = 0; i < count; i++) /* twice, since an odd list swaps its dashes and gaps when it repeats */
        lengths[count + i] = lengths[i];
    for (int i = 1; i < 2 * count; i += 2)
        lengths[i] = -lengths[i];
    return pattern_of_lengths(lengths, 2 * count);
}

static svg_colour paint_of(const svg_pen *pen, css_property paint, css_property opacity, const char *otherwise)
{
    svg_colour found = svg_colour_of(pen, pen->style.of[paint] ? pen->style.of[paint] : otherwise);
    found.opacity *= svg_opacity(pen, opacity);
    return found;
}

static double width_of(const svg_pen *pen)
{
    const char *text = pen->style.of[CSS_STROKE_WIDTH];
    double width = 1;
    svg_take_length(pen, &text, SVG_ANY_WAY, &width);
    return css_is(&pen->style, CSS_VECTOR_EFFECT, "non-scaling") ? 0 : width * affine_scale(pen->map);
}

static stroke_style style_of(const svg_pen *pen, flat_curves subpath)
{
    stroke_style style = {.pattern = pattern_of(pen, subpath), .width = width_of(pen), .layer = pen->layer};
    bool has_arrow = css_is(&pen->style, CSS_MARKER_START, "url") || css_is(&pen->style, CSS_MARKER_END, "url");
    style.role = has_arrow && style.pattern == PATTERN_SOLID ? ROLE_DIMENSION : ROLE_UNKNOWN;
    return style;
}

static bool draw_as_bar(const svg_pen *pen, sheet_area area)
{
    if (area.count != 1 || area.at[0].count != 4)
        return false;
    const vec2 *corners = area.at[0].at;
    int first = v2_distance(corners[0], corners[1]) > v2_distance(corners[1], corners[2]);
    segment ends[] = {{corners[first], corners[first + 1]}, {corners[first + 2], corners[(first + 3) % 4]}};
    vec2 from = v2_mix(ends[0].from, ends[0].to, 0.5), to = v2_mix(ends[1].from, ends[1].to, 0.5);
    double width = greater(segment_length(ends[0]), segment_length(ends[1]));
    if (width > THICKEST_BAR * v2_length(pen->document->page) || BAR_SLENDERNESS * width > v2_distance(from, to))
        return false;
    builder_add_curve(pen->document->builder, (stroke_style){.width = width, .layer = pen->layer}, curve_line(from, to),
                      homography_scaling(1, 1));
    return true;
}

/* A pattern that repeats a picture is no hatching of an area. */
static void paint_with_server(const svg_pen *pen, painted_shape *shape)
{
    sheet_builder *builder = pen->document->builder;
    const xml_node *server = svg_referent(pen->document, pen->style.of[CSS_FILL]);
    shape->is_opaque = false;
    if (!xml_is(server, "pattern"))
        return;
    shape->is_sheer = true;
    shape->is_stroked |= xml_is(server->first_child, "use") || xml_is(server->first_child, "image");
    PUSH(builder->memory, builder->page.hatches, shape->area);
}

/* Returns true if the fill is all there is to the shape. The default fill is seldom meant where there is a stroke. */
static bool paint_fill(const svg_pen *pen, painted_loops loops, svg_colour fill, bool is_stroked)
{
    svg_document *document = pen->document;
    sheet_builder *builder = document->builder;
    bool is_meant = pen->style.of[CSS_FILL] || !is_stroked, is_sheer = pen->is_sheer || fill.opacity < 1;
    painted_shape style = {.layer = pen->layer,
                           .colour = fill.colour,
                           .is_nonzero = !css_is(&pen->style, CSS_FILL_RULE, "evenodd"),
                           .is_stroked = is_stroked,
                           .is_opaque = is_meant && !is_sheer,
                           .is_sheer = is_sheer};
    painted_shape *shape = builder_add_shape(builder, style, loops, pen->map);
    if (!shape)
        return false;
    shape->covers_page = v2_length(document->page) > 0 && shape->area.count == 1 &&
                         fabs(polygon_area(shape->area.at[0])) > PAPER_COVER * document->page.x * document->page.y;
    if (css_is(&pen->style, CSS_FILL, "url")) {
        paint_with_server(pen, shape);
        return false;
    }
    if (shape->covers_page && !builder->page.strokes.count && !is_stroked && !is_sheer) {
        document->paper = fill.colour;
        return true;
    }
    if (fabs(tint_darkness(fill.colour) - tint_darkness(document->paper)) < INK_CONTRAST)
        return false;
    if (!is_stroked && draw_as_bar(pen, shape->area)) {
        builder->painted.shapes.count--;
        builder->page.strokes.at[builder->page.strokes.count - 1].order--;
        return true;
    }
    bool is_small = is_meant && box_diagonal(area_box(shape->area)) < LARGEST_FILL * v2_length(document->page);
    if (is_small || !is_stroked)
        PUSH(builder->memory, builder->page.fills, shape->area);
    shape->had_pen = is_small && is_stroked;
    shape->is_stroked = is_stroked && !is_small;
    return is_small;
}

static bool is_highlighter(const svg_pen *pen, svg_colour stroke)
{
    double page = v2_length(pen->document->page);
    return (pen->is_sheer || stroke.opacity < 1) && !tints_match(stroke.colour, TINT_BLACK) && page > 0 &&
           width_of(pen) > HIGHLIGHTER * page;
}

static void gather(const svg_pen *pen, flat_curves subpath)
{
    if (!pen->bounds) {
        builder_add_loop(pen->document->builder, pen->outlines, subpath, pen->map);
        return;
    }
    EACH (flat_curve, side, subpath) {
        flat_curve placed = curve_mapped(pen->scratch, side, pen->map);
        *pen->bounds = box_joined(*pen->bounds, curve_box(&placed));
    }
}

void svg_paint(const svg_pen *pen, painted_loops shape)
{
    svg_document *document = pen->document;
    if (pen->outlines) {
        EACH (painted_loop, subpath, shape)
            gather(pen, subpath->sides);
        return;
    }
    svg_colour stroke = paint_of(pen, CSS_STROKE, CSS_STROKE_OPACITY, "none");
    svg_colour fill = paint_of(pen, CSS_FILL, CSS_FILL_OPACITY, "black");
    bool is_ink = !tints_match(stroke.colour, document->paper) && !is_highlighter(pen, stroke);
    bool is_stroked = stroke.opacity > 0 && (document->takes_any_colour || is_ink);
    *document->has_passed_over |= stroke.opacity > 0 && !is_stroked;
    if ((fill.opacity > 0 && paint_fill(pen, shape, fill, is_stroked)) || !is_stroked)
        return;
    EACH (painted_loop, subpath, shape)
        builder_add_curves(document->builder, style_of(pen, subpath->sides), subpath->sides, pen->map);
}
