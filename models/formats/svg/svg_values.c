/* SVG's numbers and lengths. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "models/formats/svg/svg_elements.h"

static const char SEPARATORS[] = " \t\r\n,";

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
    } UNITS[] = {{"mm", 1}, {"cm", 10}, {"in", 25.4}, {"pt", SVG_POINT}, {"pc", 12 * SVG_POINT}, {"Q", 0.25}};
    text += strspn(text, " ");
    for (int i = 0; i < COUNT_OF(UNITS); i++)
        if (!strncasecmp(text, UNITS[i].name, strlen(UNITS[i].name)))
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
    else if (!strncasecmp(*text, "rem", 3))
        unit = SVG_FONT_SIZE;
    else if (physical_unit(*text) > 0)
        unit = physical_unit(*text) / SVG_PIXEL;
    while (isalpha((unsigned char)**text) || **text == '%')
        ++*text;
    *length = number.value * unit;
    return true;
}

const char *svg_geometry(const svg_pen *pen, const char *name)
{
    const char *styled = xml_is(pen->node, "svg") ? NULL : css_geometry(&pen->style, name);
    return styled ? styled : xml_attribute(pen->node, name);
}

double svg_length(const svg_pen *pen, const char *name, svg_direction direction, double otherwise)
{
    const char *text = svg_geometry(pen, name);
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
