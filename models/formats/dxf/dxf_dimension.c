/* DXF's dimensions and leaders. */
#include <ctype.h>
#include <string.h>

#include "models/base/text.h"
#include "models/formats/dxf/dxf_entities.h"
#include "models/formats/dxf/dxf_escapes.h"

enum {
    STYLE_NAME = 3,
    SUFFIX = 3,
    BLOCK_SHIFT = 12,
    FIRST_END = 13,
    SECOND_END = 14,
    ON_CURVE = 15,
    LENGTH_FACTOR = 144
};
enum { EXTENDED_REAL = 1040, EXTENDED_INTEGER = 1070, TYPE_BITS = 15, DECIMALS = 4 };
enum { ROTATED, ALIGNED, BETWEEN_LINES, DIAMETER, RADIUS, BETWEEN_POINTS };
enum { OVERALL_SCALE = 40, ARROW_SIZE = 41, HAS_ARROW = 71 };

/* An arrowhead's length where no style gives it, the most of its line that it covers, and its width over its length. */
static const double USUAL_ARROW = 2.5, LONGEST_ARROW = 0.5, ARROW_WIDTH = 1.0 / 3;

/* By the entity's own override, else by its style. */
static double style_value(const dxf_pen *pen, dxf_record record, int code, double usual)
{
    for (int i = 1; i < record.count; i++)
        if (record.at[i].code == EXTENDED_REAL && record.at[i - 1].code == EXTENDED_INTEGER &&
            record.at[i - 1].number.value == code)
            return dxf_number(dxf_rest(record, record.at + i), EXTENDED_REAL, usual);
    const dxf_definition *style = dxf_look_up(pen->document, "DIMSTYLE", dxf_text(record, STYLE_NAME));
    return style ? dxf_number(style->head, code, usual) : usual;
}

/* A negative one holds only for dimensions on the paper of a layout. The header's holds where there is no style. */
static double length_factor(const dxf_pen *pen, dxf_record record)
{
    bool has_style = dxf_look_up(pen->document, "DIMSTYLE", dxf_text(record, STYLE_NAME));
    double usual = has_style ? 1 : dxf_number(dxf_variable(pen->document, "$DIMLFAC"), DXF_SIZE, 1);
    double factor = style_value(pen, record, LENGTH_FACTOR, usual);
    return factor > 0 ? factor : factor < 0 && pen->is_on_paper ? -factor : 1;
}

/* What the style writes round a length, such as "<> m". Without the brackets it is a suffix. */
static const char *with_suffix(const dxf_pen *pen, dxf_record record, const char *figure)
{
    const dxf_definition *style = dxf_look_up(pen->document, "DIMSTYLE", dxf_text(record, STYLE_NAME));
    const char *given = dxf_decoded(pen->scratch, pen->document->code_page, style ? dxf_text(style->head, SUFFIX) : "");
    const char *form = dxf_plain(pen->scratch, given, true), *slot = strstr(form, "<>");
    builder_count_points(pen->builder, (long)strlen(given));
    return arena_printf(pen->scratch, "%.*s%s%s", slot ? (int)(slot - form) : 0, form, figure, slot ? slot + 2 : form);
}

/* Sets what is measured, in the entity's own lengths or in degrees. False for kinds that a sheet cannot hold. */
static bool measure(const dxf_pen *pen, dxf_record record, sheet_dimension *found)
{
    int type = dxf_integer(record, DXF_FLAGS, 0) & TYPE_BITS;
    if (type > BETWEEN_POINTS || !dxf_is(record, "DIMENSION"))
        return false;
    bool is_round = type == DIAMETER || type == RADIUS;
    vec3 from = dxf_point(record, is_round ? DXF_POINT : FIRST_END),
         to = dxf_point(record, is_round ? ON_CURVE : SECOND_END);
    vec3 along = v3_unit(v3_sub(to, from)), third = dxf_point(record, ON_CURVE);
    if (type == ROTATED) {
        vec2 heading = v2_polar(dxf_number(record, DXF_ANGLE, 0) * DEGREE);
        along = placement_step(axes_about(dxf_point(record, DXF_NORMAL)), (vec3){{heading.x, heading.y, 0}});
    }
    *found = (sheet_dimension){type == DIAMETER ? MEASURE_DIAMETER
                               : type == RADIUS ? MEASURE_RADIUS
                                                : MEASURE_LENGTH,
                               dxf_on_sheet(pen, from),
                               dxf_on_sheet(pen, to),
                               v2_unit(v3_plan(placement_step(pen->place, along))),
                               fabs(v3_dot(along, v3_sub(to, from))) * length_factor(pen, record),
                               ""};
    if (type == BETWEEN_LINES || type == BETWEEN_POINTS) {
        vec3 first = type == BETWEEN_LINES ? along : v3_sub(from, third);
        vec3 second = v3_sub(type == BETWEEN_LINES ? dxf_point(record, DXF_POINT) : to, third);
        found->kind = MEASURE_ANGLE;
        found->value = v2_turn(v3_plan(first), v3_plan(second)) / DEGREE;
    }
    builder_check_point(pen->builder, found->from);
    builder_check_point(pen->builder, found->to);
    builder_check_point(pen->builder, (vec2){found->value, 0});
    return true;
}

/* For a file that leaves it to the reader to draw its dimensions. "<>" stands for the measurement. */
static const char *composed_text(const dxf_pen *pen, dxf_record record, sheet_dimension measured)
{
    static const char *const PREFIXES[] = {"", "Ø", "R", ""};
    const char *given = dxf_decoded(pen->scratch, pen->document->code_page, dxf_text(record, DXF_TEXT));
    const char *form = *given ? dxf_plain(pen->scratch, given, true) : "<>", *slot = strstr(form, "<>");
    builder_count_points(pen->builder, (long)strlen(given));
    if (!slot)
        return form;
    long long scale = llround(pow(10, DECIMALS)), units = llround(measured.value * (double)scale);
    char *figure = arena_printf(pen->scratch, "%lld.%0*lld", units / scale, DECIMALS, units % scale);
    char *end = figure + strlen(figure);
    while (end[-1] == '0')
        end--;
    end[end[-1] == '.' ? -1 : 0] = 0;
    const char *prefix = PREFIXES[measured.kind], *written = strstr(form, prefix);
    prefix = written && written < slot ? "" : prefix;
    return arena_printf(pen->scratch, "%.*s%s%s%s%s", (int)(slot - form), form, prefix,
                        measured.kind == MEASURE_ANGLE ? figure : with_suffix(pen, record, figure),
                        measured.kind == MEASURE_ANGLE ? "°" : "", slot + 2);
}

/* A number such as "12,5", "3/8" or "1 1/2". */
static bool take_figure(const char **text, double *value)
{
    numeral whole, above, below;
    if (**text == '-' || **text == '+' || !numeral_read(text, ".,", &whole))
        return false;
    *value = whole.value;
    const char *rest = *text + 1;
    bool is_mixed =
        (**text == ' ' || **text == '-') && isdigit((unsigned char)*rest) && numeral_read(&rest, "", &above);
    rest = is_mixed ? rest : *text;
    if (*rest++ == '/' && isdigit((unsigned char)*rest) && numeral_read(&rest, "", &below) && below.value > 0) {
        *value = is_mixed ? whole.value + above.value / below.value : whole.value / below.value;
        *text = rest;
    }
    return isfinite(*value);
}

/* Of the numbers in a text such as "4x Ø6.5 ±0.1", the one nearest to what is measured. */
static double shown_value(const char *text, double measured)
{
    double best = 0, value;
    while (*text)
        if (!take_figure(&text, &value))
            text += *text != 0;
        else if (value > 0 && (best == 0 || fabs(log(value / measured)) < fabs(log(best / measured))))
            best = value;
    return best;
}

/* The lettering of a dimension that is kept as such goes into it, and not among the sheet's texts. */
void dxf_draw_dimension(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    sheet *page = &pen->builder->page;
    int first_text = page->texts.count;
    dxf_pen marker = *pen;
    marker.style.role = ROLE_DIMENSION;
    marker.place.origin = placement_point(dxf_object_place(pen, record), dxf_point(record, BLOCK_SHIFT));
    const dxf_definition *block = dxf_look_up(pen->document, "BLOCK", dxf_text(record, DXF_NAME));
    if (block)
        dxf_draw_block(&marker, block, marker.place);
    sheet_dimension found;
    if (!measure(pen, record, &found))
        return;
    bytes shown = {.memory = pen->scratch};
    for (int i = first_text; i < page->texts.count; i++)
        bytes_printf(&shown, "%s%s", shown.size ? " " : "", page->texts.at[i].text);
    page->texts.count = first_text;
    const char *text = shown.size ? shown.data : composed_text(pen, record, found);
    found.text = text_on_one_line(pen->builder->memory, text + strspn(text, " "));
    found.value = shown_value(found.text, found.value);
    builder_count_points(pen->builder, (long)sizeof found);
    PUSH(pen->builder->memory, page->dimensions, found);
}

static void draw_arrowhead(const dxf_pen *pen, vec3 tip, vec3 tail, double size)
{
    double length = v3_distance(tip, tail);
    if (!(size > 0 && length > 0))
        return;
    vec2 point = dxf_on_sheet(pen, tip);
    vec2 base = v2_mix(point, dxf_on_sheet(pen, tail), lesser(size / length, LONGEST_ARROW));
    vec2 barb = v2_scale(v2_left(v2_sub(point, base)), ARROW_WIDTH / 2);
    flat_curve sides[] = {curve_line(point, v2_add(base, barb)), curve_line(v2_add(base, barb), v2_sub(base, barb)),
                          curve_line(v2_sub(base, barb), point)};
    sheet_area area = {0};
    builder_add_loop(pen->builder, &area, (flat_curves){sides, COUNT_OF(sides), COUNT_OF(sides)},
                     homography_scaling(1, 1));
    if (area.count)
        PUSH(pen->builder->memory, pen->builder->page.fills, area);
}

void dxf_draw_leader_line(const dxf_pen *pen, vec3_list points, double arrow)
{
    stroke_style style = pen->style;
    style.role = ROLE_DIMENSION;
    for (int i = 1; i < points.count; i++)
        builder_add_curve(pen->builder, style,
                          curve_line(dxf_on_sheet(pen, points.at[i - 1]), dxf_on_sheet(pen, points.at[i])),
                          homography_scaling(1, 1));
    if (points.count > 1)
        draw_arrowhead(pen, points.at[0], points.at[1], arrow);
}

/* An overall scale of 0 is that of the viewport, which is taken for 1. */
void dxf_draw_leader(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    double scale = style_value(pen, record, OVERALL_SCALE, 1);
    double arrow = style_value(pen, record, ARROW_SIZE, USUAL_ARROW) * (scale > 0 ? scale : 1);
    dxf_draw_leader_line(pen, dxf_points(pen->scratch, record, DXF_POINT),
                         dxf_integer(record, HAS_ARROW, 1) ? arrow : 0);
}
