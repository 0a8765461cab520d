/* SVG's numbers, lengths, transforms and colours. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "models/formats/svg/svg_elements.h"

static const char SEPARATORS[] = " \t\r\n,";
/* For colours that are known only by name. */
static const double PLAIN_COLOUR = 0.3, PALE_COLOUR = 0.8;

bool svg_take_number(const char **text, numeral *number)
{
    *text += strspn(*text, SEPARATORS);
    return numeral_read(text, ".", number);
}

static double physical_unit(const char *text)
{
    static const struct {
        const char *name;
        double millimetres;
    } UNITS[] = {{"mm", 1}, {"cm", 10}, {"in", 25.4}, {"pt", SVG_POINT}, {"pc", 12 * SVG_POINT}};
    text += strspn(text, " ");
    for (int i = 0; i < COUNT_OF(UNITS); i++)
        if (!strncasecmp(text, UNITS[i].name, 2))
            return UNITS[i].millimetres;
    return 0;
}

double svg_millimetres(const char *text)
{
    numeral number;
    if (!text)
        return 0;
    text += strspn(text, SEPARATORS);
    return numeral_read(&text, ".,", &number) && number.value > 0 ? number.value * physical_unit(text) : 0;
}

bool svg_take_length(const svg_pen *pen, const char **text, svg_direction direction, double *length)
{
    numeral number;
    if (!*text || !svg_take_number(text, &number))
        return false;
    double wholes[] = {pen->viewport.x, pen->viewport.y, v2_length(pen->viewport) * M_SQRT1_2}, unit = 1;
    if (**text == '%')
        unit = wholes[direction] / 100;
    else if (!strncasecmp(*text, "em", 2) || !strncasecmp(*text, "ex", 2))
        unit = pen->font_size / (tolower((unsigned char)(*text)[1]) == 'x' ? 2 : 1);
    else if (physical_unit(*text) > 0)
        unit = physical_unit(*text) / SVG_PIXEL;
    while (isalpha((unsigned char)**text) || **text == '%')
        ++*text;
    *length = number.value * unit;
    return true;
}

double svg_length(const svg_pen *pen, const char *name, svg_direction direction, double otherwise)
{
    const char *text = xml_attribute(pen->node, name);
    double length = otherwise;
    if (!text || !*text || !strcasecmp(text, "auto"))
        return otherwise;
    numeral number;
    const char *digits = text + strspn(text, SEPARATORS);
    bool has_comma = numeral_read(&digits, ",", &number) && strchr(text, ',') && !strchr(text, '.');
    if (has_comma) { /* written in a decimal-comma locale */
        char *mended = arena_printf(pen->scratch, "%s", text);
        *strchr(mended, ',') = '.';
        text = mended;
    }
    if (!svg_take_length(pen, &text, direction, &length) || !isfinite(length))
        builder_fail(pen->document->builder, FAULT_INPUT, "the %s of this <%.20s> is not a number", name,
                     pen->node->name);
    return length;
}

static homography one_transform(const svg_pen *pen, const char *name, const double *k, int count)
{
    vec2 second_pair = {k[1], k[2]}, along = v2_polar(k[0] * DEGREE);
    if (!strncasecmp(name, "matrix", 6) && count == 6)
        return affine_map((vec2){k[4], k[5]}, (vec2){k[0], k[1]}, (vec2){k[2], k[3]});
    if (!strncasecmp(name, "translate", 9) && count > 0)
        return affine_shift((vec2){k[0], k[1]});
    if (!strncasecmp(name, "scale", 5) && count > 0)
        return homography_scaling(k[0], k[count > 1]);
    if (!strncasecmp(name, "rotate", 6) && count > 0)
        return homography_after(affine_map(second_pair, along, v2_left(along)),
                                affine_shift(v2_scale(second_pair, -1)));
    if (!strncasecmp(name, "skewX", 5) && count > 0)
        return affine_map((vec2){0, 0}, (vec2){1, 0}, (vec2){along.y / along.x, 1});
    if (!strncasecmp(name, "skewY", 5) && count > 0)
        return affine_map((vec2){0, 0}, (vec2){1, along.y / along.x}, (vec2){0, 1});
    builder_fail(pen->document->builder, FAULT_INPUT, "the transform \"%.40s\" cannot be read", name);
}

homography svg_transform(const svg_pen *pen, const char *text)
{
    homography map = homography_scaling(1, 1);
    while (text && strchr(text, '(')) {
        const char *name = text + strspn(text, SEPARATORS);
        double numbers[6] = {0};
        int count = 0;
        for (text = strchr(text, '(') + 1; count < 6 && svg_take_length(pen, &text, SVG_ANY_WAY, &numbers[count]);)
            count++;
        text += strspn(text, SEPARATORS);
        map = homography_after(map, one_transform(pen, name, numbers, *text == ')' ? count : 0));
        text++;
        builder_visit(pen->document->builder, 1);
    }
    return map;
}

static double brightness_of(const double channels[3])
{
    return 0.3 * channels[0] + 0.59 * channels[1] + 0.11 * channels[2];
}

static double hexadecimal_brightness(const char *digits)
{
    static const char DIGITS[] = "0123456789abcdef";
    int count = (int)strspn(digits, "0123456789abcdefABCDEF"), width = count >= 6 ? 2 : 1;
    double channels[3] = {0};
    for (int i = 0; i < 3 * width && i < count; i++)
        channels[i / width] =
            16 * channels[i / width] +
            (double)(strchr(DIGITS, tolower((unsigned char)digits[i])) - DIGITS) / (width == 2 ? 255 : 15);
    return brightness_of(channels);
}

double svg_brightness(const svg_pen *pen, const char *paint)
{
    if (!strncasecmp(paint, "currentColor", strlen("currentColor")))
        paint = pen->style.of[CSS_COLOUR] ? pen->style.of[CSS_COLOUR] : "black";
    if (!strncasecmp(paint, "none", 4) || !strncasecmp(paint, "transparent", strlen("transparent")))
        return NAN;
    if (*paint == '#')
        return hexadecimal_brightness(paint + 1);
    if (!strncasecmp(paint, "rgb", 3) && strchr(paint, '(')) {
        double channels[3] = {0};
        numeral number;
        paint = strchr(paint, '(') + 1;
        for (int i = 0; i < 3 && svg_take_number(&paint, &number); i++, paint += *paint == '%')
            channels[i] = number.value / (*paint == '%' ? 100 : 255);
        return svg_take_number(&paint, &number) && number.value == 0 ? NAN : brightness_of(channels);
    }
    if (!strncasecmp(paint, "light", 5) || !strncasecmp(paint, "silver", 6))
        return PALE_COLOUR;
    return !strncasecmp(paint, "white", 5) ? 1 : !strncasecmp(paint, "black", 5) ? 0 : PLAIN_COLOUR;
}
