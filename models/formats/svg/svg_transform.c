/* The transforms of SVG and of CSS. Those in space are seen straight on. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "models/formats/svg/svg_elements.h"

enum { MOST_ARGUMENTS = 16 };

static const char SEPARATORS[] = " \t\r\n,";

/* A function such as rotate(), with its arguments as they are written. */
typedef struct {
    const svg_pen *pen; /* whose viewport is what percentages refer to */
    const char *name;
    const char *arguments[MOST_ARGUMENTS];
    int count;
} transform_call;

_Noreturn static void fail(const svg_pen *pen, const char *text)
{
    builder_fail(pen->document->builder, FAULT_INPUT, "the transform \"%.40s\" cannot be read", text);
}

/* Returns where the arguments end. */
static const char *take_arguments(transform_call *call, const char *text)
{
    numeral number;
    for (const char *start = text; call->count < MOST_ARGUMENTS && svg_take_number(&text, &number); start = text) {
        call->arguments[call->count++] = start;
        while (isalpha((unsigned char)*text) || *text == '%')
            text++;
    }
    return text;
}

static double length_at(const transform_call *call, int index, svg_direction direction)
{
    const char *text = index < call->count ? call->arguments[index] : NULL;
    double length = 0;
    svg_take_length(call->pen, &text, direction, &length);
    return length;
}

static double factor_at(const transform_call *call, int index, double otherwise)
{
    const char *text = index < call->count ? call->arguments[index] : "";
    numeral number;
    return svg_take_number(&text, &number) ? number.value / (*text == '%' ? 100 : 1) : otherwise;
}

static double angle_at(const transform_call *call, int index)
{
    const char *text = index < call->count ? call->arguments[index] : "";
    numeral number;
    if (!svg_take_number(&text, &number))
        return 0;
    return number.value * (!strncasecmp(text, "rad", 3)    ? 1
                           : !strncasecmp(text, "grad", 4) ? PI / 200
                           : !strncasecmp(text, "turn", 4) ? 2 * PI
                                                           : DEGREE);
}

/* What follows the stem in the call's name, in lower case: an axis's letter, '3', or '('. 0 for another name. */
static char suffix_of(const transform_call *call, const char *stem)
{
    if (strncasecmp(call->name, stem, strlen(stem)) != 0)
        return 0;
    const char *rest = call->name + strlen(stem);
    return (char)tolower((unsigned char)rest[strspn(rest, " \t\r\n")]);
}

static bool is_axis(char suffix)
{
    return suffix >= 'x' && suffix <= 'z';
}

static placement shifted(vec2 by)
{
    placement place = placement_identity();
    place.origin = (vec3){{by.x, by.y, 0}};
    return place;
}

static placement about(vec2 centre, placement place)
{
    return placement_after(shifted(centre), placement_after(place, shifted(v2_scale(centre, -1))));
}

static placement translation(const transform_call *call, char suffix)
{
    placement place = placement_identity();
    for (int axis = 0; axis < AXES; axis++)
        if (!is_axis(suffix) || suffix - 'x' == axis)
            place.origin.at[axis] = length_at(call, is_axis(suffix) ? 0 : axis, (svg_direction)axis);
    return place;
}

static placement scaling(const transform_call *call, char suffix)
{
    placement place = placement_identity();
    for (int axis = 0; axis < AXES; axis++)
        if (!is_axis(suffix) || suffix - 'x' == axis)
            place.axis[axis].at[axis] =
                factor_at(call, is_axis(suffix) ? 0 : axis, axis == AXIS_Y ? factor_at(call, 0, 1) : 1);
    return place;
}

/* SVG's own form has the centre after the angle. */
static placement rotation(const transform_call *call, char suffix)
{
    bool has_axis = call->count == AXES + 1;
    vec3 axis = has_axis ? (vec3){{factor_at(call, 0, 0), factor_at(call, 1, 0), factor_at(call, 2, 0)}}
                         : v3_axis(is_axis(suffix) ? suffix - 'x' : AXIS_Z);
    vec2 turn = v2_polar(v3_length(axis) > 0 ? angle_at(call, has_axis ? AXES : 0) : 0);
    axis = v3_unit(axis);
    placement place = {0};
    for (int i = 0; i < AXES; i++)
        place.axis[i] = v3_step(v3_step(v3_scale(v3_axis(i), turn.x), v3_cross(axis, v3_axis(i)), turn.y), axis,
                                axis.at[i] * (1 - turn.x));
    return has_axis ? place : about((vec2){length_at(call, 1, SVG_ACROSS), length_at(call, 2, SVG_DOWN)}, place);
}

static placement skewing(const transform_call *call, char suffix)
{
    placement place = placement_identity();
    place.axis[AXIS_Y].at[AXIS_X] = suffix == 'y' ? 0 : tan(angle_at(call, 0));
    place.axis[AXIS_X].at[AXIS_Y] = tan(angle_at(call, suffix == 'y' ? 0 : 1));
    return place;
}

/* Column by column. One in space must have no perspective. */
static placement matrix(const transform_call *call)
{
    bool is_flat = call->count == 6;
    placement place = placement_identity();
    for (int i = 0; i < call->count; i++) {
        int column = is_flat ? (i < 4 ? i / 2 : AXES) : i / 4, row = is_flat ? i % 2 : i % 4;
        if (row < AXES)
            (column < AXES ? &place.axis[column] : &place.origin)->at[row] = factor_at(call, i, 0);
        else if (factor_at(call, i, 0) != (column == AXES))
            fail(call->pen, call->name);
    }
    return place;
}

static placement placement_of(const transform_call *call)
{
    static const struct {
        const char *stem;
        placement (*make)(const transform_call *, char);
    } KINDS[] = {{"translate", translation}, {"scale", scaling}, {"rotate", rotation}, {"skew", skewing}};
    for (int i = 0; i < COUNT_OF(KINDS) && call->count; i++) {
        char suffix = suffix_of(call, KINDS[i].stem);
        if (suffix && strchr("xyz3(", suffix))
            return KINDS[i].make(call, suffix);
    }
    if (!suffix_of(call, "matrix") || (call->count != 6 && call->count != MOST_ARGUMENTS))
        fail(call->pen, call->name);
    return matrix(call);
}

static placement listed(const svg_pen *pen, const char *text)
{
    placement place = placement_identity();
    while (text && strchr(text, '(')) {
        transform_call call = {.pen = pen, .name = text + strspn(text, SEPARATORS)};
        text = take_arguments(&call, strchr(text, '(') + 1);
        if (*text++ != ')')
            fail(pen, call.name);
        place = placement_after(place, placement_of(&call));
        builder_visit(pen->document->builder, 1);
    }
    return place;
}

/* The properties `translate`, `rotate` and `scale`. The second may start with an axis's letter. */
static placement singly(const svg_pen *pen, css_property property, const char *stem)
{
    if (!css_is_set(&pen->style, property))
        return placement_identity();
    const char *text = pen->style.of[property];
    int named = is_axis(*text);
    return listed(pen, arena_printf(pen->scratch, "%s%.*s(%s)", stem, named, text, text + named));
}

/* From the corner of the box that the pen's viewport stands for. The words may come in either order. */
static vec2 origin_of(const svg_pen *pen)
{
    static const char *const WORDS[] = {"left", "right", "top", "bottom"};
    const char *text = pen->style.of[CSS_TRANSFORM_ORIGIN];
    double at[2] = {text ? pen->viewport.x / 2 : 0, text ? pen->viewport.y / 2 : 0};
    for (int axis = 0; axis < 2 && text; axis++) {
        if (svg_take_length(pen, &text, (svg_direction)axis, &at[axis]))
            continue;
        if (text[strcspn(text, "( ")] == '(')
            fail(pen, text);
        for (int i = 0; i < COUNT_OF(WORDS); i++)
            if (!strncasecmp(text, WORDS[i], strlen(WORDS[i])))
                at[i / 2] = i % 2 * (i / 2 ? pen->viewport.y : pen->viewport.x);
        text += strcspn(text, SEPARATORS);
    }
    return (vec2){at[0], at[1]};
}

homography svg_transform(const svg_pen *pen)
{
    const css_values *style = &pen->style;
    if (!style->of[CSS_TRANSFORM] && !style->of[CSS_TRANSLATE] && !style->of[CSS_ROTATE] && !style->of[CSS_SCALE])
        return homography_scaling(1, 1);
    svg_pen boxed = *pen;
    box2 box = {{0, 0}, pen->viewport};
    if (style->of[CSS_TRANSFORM_BOX] && !css_is(style, CSS_TRANSFORM_BOX, "view-box"))
        box = svg_bounds(pen);
    boxed.viewport = v2_sub(box.high, box.low);
    placement place = placement_after(singly(&boxed, CSS_TRANSLATE, "translate"), singly(&boxed, CSS_ROTATE, "rotate"));
    place = placement_after(placement_after(place, singly(&boxed, CSS_SCALE, "scale")),
                            listed(&boxed, style->of[CSS_TRANSFORM]));
    return placement_plan(about(v2_add(box.low, origin_of(&boxed)), place), 0);
}
