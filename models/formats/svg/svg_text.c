/* SVG's text, a line for each place that it is moved to. */
#include <string.h>

#include "models/formats/svg/svg_elements.h"

/* Of a capital, in sizes of the font. */
static const double CAPITAL_HEIGHT = 0.72;

typedef struct {
    bytes text;
    vec2 at;
    double height;
    double anchored, sunk; /* the shares of its width that lie left of `at`, and of its height that lie below */
} text_line;

/* Leaves the place at the line's end. */
static void end_line(const svg_pen *pen, text_line *line)
{
    if (!line->text.size)
        return;
    sheet_text text = {.text = line->text.data, .height = line->height};
    text.width = builder_text_width(text.text, text.height);
    text.centre = (vec2){(0.5 - line->anchored) * text.width, (0.5 - line->sunk) * text.height};
    builder_add_text(pen->document->builder, text,
                     homography_after(pen->map, affine_map(line->at, (vec2){1, 0}, (vec2){0, -1})));
    line->at.x += (1 - line->anchored) * text.width;
    line->text = (bytes){.memory = line->text.memory};
}

static void add_characters(const svg_pen *pen, text_line *line, const char *text)
{
    if (!line->text.size) {
        line->height = CAPITAL_HEIGHT * pen->font_size;
        line->anchored =
            css_is(&pen->style, CSS_TEXT_ANCHOR, "middle") ? 0.5 : css_is(&pen->style, CSS_TEXT_ANCHOR, "end");
        bool is_centred = css_is(&pen->style, CSS_BASELINE, "middle") || css_is(&pen->style, CSS_BASELINE, "central");
        line->sunk = is_centred ? 0.5 : css_is(&pen->style, CSS_BASELINE, "hanging");
    }
    builder_count_points(pen->document->builder, (long)strlen(text));
    for (; *text; text++)
        if ((unsigned char)*text > ' ')
            bytes_add(&line->text, text, 1);
        else if (line->text.size && line->text.data[line->text.size - 1] != ' ')
            bytes_add(&line->text, " ", 1);
}

/* Of a list with a place for each letter, only the first counts. */
static bool first_of(const svg_pen *pen, const char *name, svg_direction direction, double *length)
{
    const char *text = xml_attribute(pen->node, name);
    return svg_take_length(pen, &text, direction, length);
}

static void add_span(const svg_pen *pen, text_line *line)
{
    vec2 at = line->at, shift = {0, 0};
    bool has_x = first_of(pen, "x", SVG_ACROSS, &at.x), has_y = first_of(pen, "y", SVG_DOWN, &at.y);
    first_of(pen, "dx", SVG_ACROSS, &shift.x);
    first_of(pen, "dy", SVG_DOWN, &shift.y);
    if (has_x || has_y || shift.y != 0 || !line->text.size) {
        end_line(pen, line);
        line->at = v2_add((vec2){has_x ? at.x : line->at.x, at.y}, shift);
    }
    for (const xml_node *child = pen->node->first_child; child; child = child->next) {
        svg_pen inner = svg_pen_for(pen, child);
        if (child->text.size)
            add_characters(pen, line, child->text.data);
        else if (xml_is(child, "textPath"))
            builder_omit(pen->document->builder, "text along a path was not read");
        else if ((xml_is(child, "tspan") || xml_is(child, "a")) && svg_is_displayed(&inner))
            add_span(&inner, line);
    }
}

void svg_draw_text(const svg_pen *pen)
{
    text_line line = {.text.memory = pen->scratch};
    add_span(pen, &line);
    end_line(pen, &line);
}
