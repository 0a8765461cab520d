/* Groups, references, viewports and clipping. */
#include "models/formats/svg/svg_elements.h"

#include <string.h>

#include "models/formats/reader/crop.h"

/* So many take as long to look through as a plain element. */
enum { ATTRIBUTES_TO_A_VISIT = 32 };

static void draw_element(const svg_pen *outer, const xml_node *node);

const xml_node *svg_referent(const svg_document *document, const char *reference)
{
    if (!reference)
        return NULL;
    reference += strncmp(reference, "url(", 4) ? 0 : 4;
    reference += strspn(reference, " \"'");
    if (*reference++ != '#')
        return NULL;
    size_t length = strcspn(reference, " \"')");
    int low = 0, high = document->named.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (strncmp(document->named.at[middle].id, reference, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    const svg_named *found = low < document->named.count ? &document->named.at[low] : NULL;
    return found && !strncmp(found->id, reference, length) && !found->id[length] ? found->node : NULL;
}

svg_pen svg_pen_for(const svg_pen *outer, const xml_node *node)
{
    svg_document *document = outer->document;
    document->builder->line = document->plot ? 0 : node->line;
    builder_visit(document->builder, 1 + node->attribute_count / ATTRIBUTES_TO_A_VISIT);
    builder_check_limit(document->builder, LIMIT_ELEMENT_DEPTH, outer->depth + 1, "references are nested");
    svg_pen pen = *outer;
    pen.outer = outer;
    pen.node = node;
    pen.depth++;
    pen.style = css_inherit(&outer->style, &document->declared[node->index]);
    svg_pen by_font = {.viewport = {outer->font_size, 0}, .font_size = outer->font_size};
    const char *size = pen.style.of[CSS_FONT_SIZE];
    svg_take_length(&by_font, &size, SVG_ACROSS, &pen.font_size);
    if (!xml_is(node, "tspan"))
        pen.map = homography_after(pen.map, svg_transform(&pen, pen.style.of[CSS_TRANSFORM]));
    return pen;
}

bool svg_is_displayed(const svg_pen *pen)
{
    const char *opacity = pen->style.of[CSS_OPACITY];
    numeral number;
    return !css_is(&pen->style, CSS_DISPLAY, "none") &&
           !(opacity && svg_take_number(&opacity, &number) && number.value <= 0);
}

void svg_enter_viewport(svg_pen *pen, const xml_node *node, vec2 size)
{
    const char *text = xml_attribute(node, "viewBox"), *fitting = xml_attribute(node, "preserveAspectRatio");
    double box[4] = {0};
    for (int i = 0; i < 4; i++)
        svg_take_length(pen, &text, SVG_ANY_WAY, &box[i]);
    pen->viewport = box[2] > 0 && box[3] > 0 ? (vec2){box[2], box[3]} : size;
    if (!(box[2] > 0 && box[3] > 0 && size.x > 0 && size.y > 0))
        return;
    fitting = fitting ? fitting : "";
    vec2 scale = {size.x / box[2], size.y / box[3]};
    if (!strstr(fitting, "none"))
        scale.x = scale.y = (strstr(fitting, "slice") ? greater : lesser)(scale.x, scale.y);
    vec2 aligned = {strstr(fitting, "xMin")   ? 0
                    : strstr(fitting, "xMax") ? 1
                                              : 0.5,
                    strstr(fitting, "YMin")   ? 0
                    : strstr(fitting, "YMax") ? 1
                                              : 0.5};
    vec2 origin = {aligned.x * (size.x - scale.x * box[2]) - scale.x * box[0],
                   aligned.y * (size.y - scale.y * box[3]) - scale.y * box[1]};
    pen->map = homography_after(pen->map, affine_map(origin, (vec2){scale.x, 0}, (vec2){0, scale.y}));
}

static void move_to_corner(svg_pen *pen)
{
    vec2 corner = {svg_length(pen, "x", SVG_ACROSS, 0), svg_length(pen, "y", SVG_DOWN, 0)};
    pen->map = homography_after(pen->map, affine_shift(corner));
}

static vec2 size_of(const svg_pen *pen)
{
    return (vec2){svg_length(pen, "width", SVG_ACROSS, pen->viewport.x),
                  svg_length(pen, "height", SVG_DOWN, pen->viewport.y)};
}

static void check_not_within(const svg_pen *pen, const xml_node *node)
{
    for (const svg_pen *around = pen; around; around = around->outer)
        if (around->node == node)
            builder_fail(pen->document->builder, FAULT_INPUT, "the element \"%.80s\" holds itself",
                         xml_attribute(node, "id"));
}

static void draw_copy(const svg_pen *pen, const xml_node *original)
{
    if (!xml_is(original, "symbol")) {
        draw_element(pen, original);
        return;
    }
    svg_pen inner = svg_pen_for(pen, original);
    svg_enter_viewport(&inner, original, size_of(pen));
    svg_draw_children(&inner, original);
}

static void set_glyph_aside(svg_pen *pen, const xml_node *original)
{
    arena *memory = pen->document->builder->memory;
    sheet_area outlines = {0};
    svg_pen tracer = *pen;
    tracer.outlines = &outlines;
    draw_copy(&tracer, original);
    svg_glyph glyph = {.origin = homography_apply(pen->map, (vec2){0, 0})};
    EACH (vec2_list, loop, outlines)
        EACH (vec2, corner, *loop)
            PUSH(pen->scratch, glyph.ink, *corner);
    glyph.outline = outlines;
    if (glyph.ink.count) {
        glyph.ink = convex_hull(pen->scratch, glyph.ink);
        DETACH(memory, glyph.ink);
    }
    PUSH(memory, pen->document->plot->glyphs, glyph);
}

static void draw_reference(svg_pen *pen)
{
    const char *reference = xml_attribute(pen->node, "href");
    const xml_node *original = svg_referent(pen->document, reference);
    if (!original)
        return;
    check_not_within(pen, original);
    copy_cost before;
    if (!builder_begin_copy(pen->document->builder, original->index, &before))
        return;
    move_to_corner(pen);
    if (pen->document->plot && !pen->outlines && !strncmp(reference, "#glyph", strlen("#glyph")))
        set_glyph_aside(pen, original);
    else
        draw_copy(pen, original);
    builder_end_copy(pen->document->builder, original->index, before);
}

/* A group of one element is a wrapper, unless it has been given a name. */
static void choose_layer(svg_pen *pen)
{
    const char *name = xml_attribute(pen->node, "label");
    if (!name && pen->node->child_elements > 1 && !pen->document->plot)
        name = xml_attribute(pen->node, "id");
    if (name)
        pen->layer = builder_layer(pen->document->builder, name);
}

static void draw_content(svg_pen pen)
{
    const xml_node *node = pen.node;
    if (xml_is(node, "use")) {
        draw_reference(&pen);
    } else if (xml_is(node, "svg")) {
        move_to_corner(&pen);
        svg_enter_viewport(&pen, node, size_of(&pen));
        svg_draw_children(&pen, node);
    } else if (xml_is(node, "g") || xml_is(node, "a") || xml_is(node, "switch")) {
        choose_layer(&pen);
        svg_draw_children(&pen, node);
    } else if (!css_is(&pen.style, CSS_VISIBILITY, "hidden") && !css_is(&pen.style, CSS_VISIBILITY, "collapse")) {
        if (!xml_is(node, "text"))
            svg_paint(&pen, svg_shape(&pen));
        else if (!pen.outlines)
            svg_draw_text(&pen);
    }
}

/* A clip that is measured by the shape's own box is left out. */
static void clip(const svg_pen *pen, sheet_mark since)
{
    const xml_node *path = svg_referent(pen->document, pen->style.of[CSS_CLIP_PATH]);
    const char *units = path ? xml_attribute(path, "clipPathUnits") : NULL;
    if (pen->outlines || !path || !xml_is(path, "clipPath") || (units && *units == 'o'))
        return;
    sheet_area window = {0};
    svg_pen tracer = svg_pen_for(pen, path);
    tracer.outlines = &window;
    svg_draw_children(&tracer, path);
    builder_crop(pen->document->builder, since, window);
}

static void draw_element(const svg_pen *outer, const xml_node *node)
{
    svg_pen pen = svg_pen_for(outer, node);
    if (!svg_is_displayed(&pen))
        return;
    pen.scratch = arena_child(outer->scratch);
    sheet_mark before = sheet_mark_of(&pen.document->builder->page);
    draw_content(pen);
    clip(&pen, before);
    arena_destroy(pen.scratch);
}

void svg_draw_children(const svg_pen *pen, const xml_node *parent)
{
    for (const xml_node *child = parent->first_child; child; child = child->next)
        draw_element(pen, child);
}
