/* What a shape's stroke and fill put on the sheet. */
#include "models/formats/reader/line_types.h"
#include "models/formats/svg/svg_elements.h"

enum { MOST_DASHES = 32 };

/* Differences in brightness from the paper's. A fill that is fainter than ink is shading. */
static const double VISIBLE_CONTRAST = 0.04, INK_CONTRAST = 0.4;
/* A first fill that covers this share of the page is the paper. */
static const double PAPER_COVER = 0.9;
/* Shares of the page's diagonal. A smaller shape that is filled and stroked is a solid fill, such as an arrowhead. A
 * thinner filled bar is a line, if it is also slender. */
static const double LARGEST_FILL = 0.02, THICKEST_BAR = 0.004;
static const double BAR_SLENDERNESS = 20;

static line_pattern pattern_of(const svg_pen *pen)
{
    double lengths[2 * MOST_DASHES];
    int count = 0;
    for (const char *text = pen->style.of[CSS_DASH_ARRAY];
         count < MOST_DASHES && svg_take_length(pen, &text, SVG_ANY_WAY, &lengths[count]);)
        count++;
    for (int i = 0; i < count; i++) /* twice, since an odd list swaps its dashes and gaps when it repeats */
        lengths[count + i] = lengths[i];
    for (int i = 1; i < 2 * count; i += 2)
        lengths[i] = -lengths[i];
    return pattern_of_lengths(lengths, 2 * count);
}

/* NAN if nothing is painted. */
static double brightness_of(const svg_pen *pen, css_property paint, css_property opacity, const char *otherwise)
{
    const char *text = pen->style.of[opacity];
    numeral number;
    if (text && svg_take_number(&text, &number) && number.value <= 0)
        return NAN;
    return svg_brightness(pen, pen->style.of[paint] ? pen->style.of[paint] : otherwise);
}

static stroke_style style_of(const svg_pen *pen)
{
    stroke_style style = {.pattern = pattern_of(pen), .width = 1, .layer = pen->layer};
    const char *width = pen->style.of[CSS_STROKE_WIDTH];
    svg_take_length(pen, &width, SVG_ANY_WAY, &style.width);
    style.width *= css_is(&pen->style, CSS_VECTOR_EFFECT, "non-scaling") ? 0 : affine_scale(pen->map);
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

/* Returns true if the fill is all there is to the shape. */
static bool paint_fill(const svg_pen *pen, svg_subpaths shape, double fill, bool is_stroked)
{
    svg_document *document = pen->document;
    sheet *page = &document->builder->page;
    sheet_area area = {0};
    EACH (flat_curves, subpath, shape)
        builder_add_loop(document->builder, &area, *subpath, pen->map);
    if (!area.count)
        return false;
    box2 box = box2_empty();
    EACH (vec2_list, loop, area)
        EACH (vec2, corner, *loop)
            box2_include(&box, *corner);
    bool covers_page = v2_length(document->page) > 0 && area.count == 1 && area.at[0].count == 4 &&
                       fabs(polygon_area(area.at[0])) > PAPER_COVER * document->page.x * document->page.y;
    if (css_is(&pen->style, CSS_FILL, "url")) {
        if (xml_is(svg_referent(document, pen->style.of[CSS_FILL]), "pattern"))
            PUSH(document->builder->memory, page->hatches, area);
        return false;
    }
    if (covers_page && !page->strokes.count && !is_stroked && document->search != SEEK_OUTLINES) {
        document->paper = fill;
        return true;
    }
    if (fabs(fill - document->paper) < INK_CONTRAST || document->search == SEEK_OUTLINES)
        return false;
    if (!is_stroked && draw_as_bar(pen, area))
        return true;
    bool is_fill = v2_distance(box.low, box.high) < LARGEST_FILL * v2_length(document->page);
    is_fill = is_fill && (pen->style.of[CSS_FILL] || !is_stroked); /* the default fill is seldom meant */
    if (is_fill || !is_stroked)
        PUSH(document->builder->memory, page->fills, area);
    return is_fill;
}

void svg_paint(const svg_pen *pen, svg_subpaths shape)
{
    svg_document *document = pen->document;
    if (pen->outlines) {
        EACH (flat_curves, subpath, shape)
            builder_add_loop(document->builder, pen->outlines, *subpath, pen->map);
        return;
    }
    double stroke = brightness_of(pen, CSS_STROKE, CSS_STROKE_OPACITY, "none");
    double fill = brightness_of(pen, CSS_FILL, CSS_FILL_OPACITY, "black");
    bool is_stroked = fabs(stroke - document->paper) >= (document->search == SEEK_CONTRASTING ? VISIBLE_CONTRAST : 0);
    if (!isnan(fill) && paint_fill(pen, shape, fill, is_stroked))
        return;
    if (is_stroked || (document->search == SEEK_OUTLINES && fabs(fill - document->paper) >= VISIBLE_CONTRAST)) {
        stroke_style style = is_stroked ? style_of(pen) : (stroke_style){.layer = pen->layer};
        EACH (flat_curves, subpath, shape)
            builder_add_curves(document->builder, style, *subpath, pen->map);
    }
}
