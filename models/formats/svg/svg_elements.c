/* Groups, references, viewports and clipping. */
#include "models/formats/svg/svg_elements.h"

#include <string.h>

#include "models/formats/reader/crop.h"
#include "models/geometry/boxes.h"

/* So many take as long to look through as a plain element. */
enum { ATTRIBUTES_TO_A_VISIT = 32 };

/* A fainter picture is a watermark. */
static const double WATERMARK_OPACITY = 0.3;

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
    pen.is_sheer |= svg_opacity(&pen, CSS_OPACITY) < 1 || css_is_set(&pen.style, CSS_MASK) ||
                    (pen.style.of[CSS_BLEND_MODE] && !css_is(&pen.style, CSS_BLEND_MODE, "normal")) ||
                    (pen.style.of[CSS_COMPOSITING] && !css_is(&pen.style, CSS_COMPOSITING, "src"));
    if (!xml_is(node, "tspan"))
        pen.map = homography_after(pen.map, svg_transform(&pen));
    return pen;
}

/* No extension is known here, and the language is English. */
static bool meets_conditions(const xml_node *node)
{
    const char *languages = xml_attribute(node, "systemLanguage");
    while (languages && *languages && strncmp(languages, "en", 2) != 0) {
        languages += strcspn(languages, ",");
        languages += strspn(languages, ", ");
    }
    return !xml_attribute(node, "requiredExtensions") && (!languages || *languages);
}

bool svg_is_displayed(const svg_pen *pen)
{
    return !css_is(&pen->style, CSS_DISPLAY, "none") && svg_opacity(pen, CSS_OPACITY) > 0 &&
           meets_conditions(pen->node);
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

/* Of a nested <svg> or a <symbol>, which shows nothing beyond its box unless it says so. */
static void draw_viewport(svg_pen pen, vec2 size)
{
    sheet_builder *builder = pen.document->builder;
    sheet_mark before = builder_mark(builder);
    homography outside = pen.map;
    svg_enter_viewport(&pen, pen.node, size);
    svg_draw_children(&pen, pen.node);
    if (pen.outlines || !(size.x > 0 && size.y > 0) || css_is(&pen.style, CSS_OVERFLOW, "visible") ||
        css_is(&pen.style, CSS_OVERFLOW, "auto"))
        return;
    vec2 corners[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
    for (int i = 0; i < COUNT_OF(corners); i++) {
        corners[i] = homography_apply(outside, corners[i]);
        builder_check_point(builder, corners[i]);
    }
    builder_crop(builder, before, (sheet_area){&(vec2_list){corners, 4, 4}, 1, 1});
}

/* The size that a <use> gives overrules the original's own. */
static void draw_copy(const svg_pen *pen, const xml_node *original)
{
    if (!xml_is(original, "symbol") && !xml_is(original, "svg")) {
        draw_element(pen, original);
        return;
    }
    svg_pen inner = svg_pen_for(pen, original);
    vec2 own = size_of(&inner);
    move_to_corner(&inner);
    draw_viewport(inner,
                  (vec2){svg_length(pen, "width", SVG_ACROSS, own.x), svg_length(pen, "height", SVG_DOWN, own.y)});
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
    if (!original && reference && *reference == '#' && !pen->document->plot)
        builder_omit(pen->document->builder, "the element \"%.80s\" is used, but the file does not hold it",
                     reference + 1);
    else if (!original && reference && *reference != '#')
        builder_omit(pen->document->builder, "the external reference \"%.120s\" was not read", reference);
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

/* Only the first child that can be drawn is. */
static void draw_switch(const svg_pen *pen)
{
    static const char *const PASSED_OVER[] = {"", "title", "desc", "metadata", "defs", "foreignObject"};
    for (const xml_node *child = pen->node->first_child; child; child = child->next) {
        bool is_chosen = meets_conditions(child);
        for (int i = 0; i < COUNT_OF(PASSED_OVER); i++)
            is_chosen &= !xml_is(child, PASSED_OVER[i]);
        builder_visit(pen->document->builder, 1);
        if (is_chosen) {
            draw_element(pen, child);
            return;
        }
    }
}

/* Poppler tells of a PDF page's pictures itself. */
static void note_picture(svg_pen *pen)
{
    svg_document *document = pen->document;
    const char *address = xml_attribute(pen->node, "href"), *fitting = xml_attribute(pen->node, "preserveAspectRatio");
    if (document->plot || pen->outlines || !address || svg_opacity(pen, CSS_OPACITY) < WATERMARK_OPACITY)
        return;
    move_to_corner(pen);
    vec2 size = {svg_length(pen, "width", SVG_ACROSS, 0), svg_length(pen, "height", SVG_DOWN, 0)};
    bool is_held = !strncmp(address, "data:", strlen("data:"));
    builder_omit_picture(document->builder, OMITTED_PICTURE,
                         size.x > 0 && size.y > 0 ? box_mapped((box2){{0, 0}, size}, pen->map) : box2_empty(),
                         is_held ? "a picture in the drawing was not read" : "a picture in another file was not read");
    if (is_held && document->pictures)
        PUSH(document->builder->memory, *document->pictures,
             (svg_picture){address, pen->map, size, fitting && strstr(fitting, "none")});
}

static void draw_leaf(svg_pen *pen)
{
    const xml_node *node = pen->node;
    if (xml_is(node, "image"))
        note_picture(pen);
    else if (xml_is(node, "foreignObject") || xml_is(node, "flowRoot"))
        builder_omit(pen->document->builder, "a <%s> was not read; if it holds text, make that plain SVG text",
                     node->name);
    else if (!xml_is(node, "text"))
        svg_paint(pen, svg_shape(pen));
    else if (!pen->outlines)
        svg_draw_text(pen);
}

static void draw_content(svg_pen pen)
{
    const xml_node *node = pen.node;
    if (xml_is(node, "use")) {
        draw_reference(&pen);
    } else if (xml_is(node, "svg")) {
        move_to_corner(&pen);
        draw_viewport(pen, size_of(&pen));
    } else if (xml_is(node, "switch")) {
        draw_switch(&pen);
    } else if (xml_is(node, "g") || xml_is(node, "a")) {
        choose_layer(&pen);
        svg_draw_children(&pen, node);
    } else if (!css_is(&pen.style, CSS_VISIBILITY, "hidden") && !css_is(&pen.style, CSS_VISIBILITY, "collapse")) {
        draw_leaf(&pen);
    }
}

/* Text is not measured, and stands for its anchor. */
box2 svg_bounds(const svg_pen *pen)
{
    box2 box = box2_empty();
    svg_pen tracer = *pen;
    tracer.map = homography_scaling(1, 1);
    tracer.outlines = &(sheet_area){0};
    tracer.bounds = &box;
    draw_content(tracer);
    if (box.low.x > box.high.x)
        box = box_at((vec2){svg_length(pen, "x", SVG_ACROSS, 0), svg_length(pen, "y", SVG_DOWN, 0)});
    return box;
}

/* Shapes that overlap add up in a clip, but cancel in a sheet's area. */
static bool has_overlap(const sheet_area *window, int first_of_last)
{
    for (int i = 0; i < first_of_last; i++)
        for (int k = first_of_last; k < window->count; k++)
            if (box2_near(box2_around(window->at[i].at, window->at[i].count),
                          box2_around(window->at[k].at, window->at[k].count), 0))
                return true;
    return false;
}

static void clip(const svg_pen *pen, sheet_mark since)
{
    sheet_builder *builder = pen->document->builder;
    if (pen->outlines || !css_is_set(&pen->style, CSS_CLIP_PATH))
        return;
    const xml_node *path = svg_referent(pen->document, pen->style.of[CSS_CLIP_PATH]);
    bool is_read = xml_is(path, "clipPath");
    sheet_area window = {0};
    if (is_read) {
        const char *units = xml_attribute(path, "clipPathUnits");
        svg_pen tracer = svg_pen_for(pen, path);
        box2 box = units && *units == 'o' ? svg_bounds(pen) : (box2){{0, 0}, {1, 1}};
        tracer.map = homography_after(
            tracer.map, affine_map(box.low, (vec2){box_extent(box, AXIS_X), 0}, (vec2){0, box_extent(box, AXIS_Y)}));
        tracer.outlines = &window;
        for (const xml_node *child = path->first_child; child && is_read; child = child->next) {
            int before = window.count;
            draw_element(&tracer, child);
            builder_visit(builder, (long)before * (window.count - before));
            is_read = !has_overlap(&window, before);
        }
    }
    if (is_read)
        builder_crop(builder, since, window);
    else
        builder_omit(builder, "a clip was not read, so what it hides was taken as drawn");
}

/* Cairo's masks stand for transparency, which hides nothing. */
static void try_element(arena *scratch, const void *outer, const void *node)
{
    svg_pen pen = svg_pen_for(outer, node);
    if (!svg_is_displayed(&pen))
        return;
    pen.scratch = scratch;
    sheet_builder *builder = pen.document->builder;
    sheet_mark before = builder_mark(builder);
    draw_content(pen);
    clip(&pen, before);
    if (css_is_set(&pen.style, CSS_MASK) && !pen.document->plot)
        builder_omit(builder, "a mask was not read, so what it hides was taken as drawn");
}

static void draw_element(const svg_pen *outer, const xml_node *node)
{
    builder_try(outer->document->builder, try_element, outer, node);
}

void svg_draw_children(const svg_pen *pen, const xml_node *parent)
{
    for (const xml_node *child = parent->first_child; child; child = child->next)
        draw_element(pen, child);
}
