#include "src/options/options.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "src/options/length.h"

const char *option_read_size(const char *text, double *millimetres)
{
    return length_read(text, millimetres) && *millimetres > 0 ? NULL : "needs a positive length, " LENGTH_EXAMPLES;
}

const char *option_read_setting(const char *text, size_t *name_length, double *millimetres)
{
    size_t equals = strcspn(text, "=");
    for (*name_length = equals; *name_length && text[*name_length - 1] == ' ';)
        --*name_length;
    return *name_length && text[equals] && length_read(text + equals + 1, millimetres)
               ? NULL
               : "needs a name and a length, such as blank_width=42.5 or blank_width=2in";
}

static const char *read_unit(const char *text, double *millimetres)
{
    return length_read_unit(text, millimetres) && *millimetres > 0
               ? NULL
               : "needs um, mm, cm, m, in, ft, pt, px, or the length of one unit, such as 0.01in";
}

/* 1:2, 1/2, 0.5, or an architect's 1/4"=1'. Both sides have a unit, or neither has. */
static const char *read_scale(const char *text, double *scale)
{
    typed_length drawn = {0}, real = {1, false};
    bool is_read = length_scan(&text, &drawn);
    if (is_read && (*text == ':' || *text == '=')) {
        text++;
        is_read = length_scan(&text, &real);
    }
    if (!is_read || *text || drawn.has_unit != real.has_unit || drawn.millimetres <= 0 || real.millimetres <= 0 ||
        !isnormal(drawn.millimetres / real.millimetres))
        return "needs a drawn length and the true one, such as 1:2 for half size, or 1/4in=1ft";
    *scale = drawn.millimetres / real.millimetres;
    return NULL;
}

static const char *read_angle(const char *text, ink_angle *angle)
{
    *angle = strcasecmp(text, "first") == 0   ? INK_FIRST_ANGLE
             : strcasecmp(text, "third") == 0 ? INK_THIRD_ANGLE
                                              : INK_ANGLE_BY_FIT;
    return *angle == INK_ANGLE_BY_FIT ? "needs first or third" : NULL;
}

static const char *read_release(const char *text, ink_dxf_release *release)
{
    text += *text == 'R' || *text == 'r';
    *release = strcmp(text, "12") == 0 ? INK_DXF_12 : strcmp(text, "2010") == 0 ? INK_DXF_2010 : INK_DXF_DEFAULT;
    return *release == INK_DXF_DEFAULT ? "needs 12 or 2010" : NULL;
}

static const char *read_crop(const char *text, ink_box *crop)
{
    double *fields[] = {&crop->x, &crop->y, &crop->width, &crop->height};
    for (int i = 0; i < 4; i++) {
        char *end;
        *fields[i] = strtod(text, &end);
        if (end == text || *end != (i < 3 ? ',' : '\0') || !(*fields[i] >= (i < 2 ? 0 : 1)))
            return "needs X,Y,WIDTH,HEIGHT in pixels, such as 100,50,800,600";
        text = end + 1;
    }
    return NULL;
}

const char *option_read(const char *name, const char *text, ink_options *options)
{
#define IS(word) (strcmp(name, word) == 0)
    return IS("width")       ? option_read_size(text, &options->width)
           : IS("depth")     ? option_read_size(text, &options->depth)
           : IS("height")    ? option_read_size(text, &options->height)
           : IS("thickness") ? option_read_size(text, &options->thickness)
           : IS("units")     ? read_unit(text, &options->unit)
           : IS("scale")     ? read_scale(text, &options->scale)
           : IS("angle")     ? read_angle(text, &options->angle)
           : IS("dxf")       ? read_release(text, &options->dxf)
           : IS("crop")      ? read_crop(text, &options->crop)
                             : "is no option";
}
