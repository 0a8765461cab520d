#include "models/model/formats.h"

#include <string.h>
#include <strings.h>

static const output_format FORMATS[] = {
    {"step", true, false, write_step},      {"stp", true, false, write_step}, {"stl", true, false, write_stl},
    {"json", false, true, write_json},      {"svg", false, false, write_svg}, {"dxf", false, false, write_dxf},
    {"png", false, false, write_png},       {"glb", true, false, write_glb},  {"scad", true, true, write_scad},
    {"FCMacro", true, true, write_fcmacro},
};

const output_format *format_for(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (strcasecmp(dot ? dot + 1 : name, FORMATS[i].suffix) == 0)
            return &FORMATS[i];
    return NULL;
}
