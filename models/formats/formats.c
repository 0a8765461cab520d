#include "models/formats/formats.h"

#include <string.h>
#include <strings.h>

static const output_format FORMATS[] = {
    {"step", .needs_solid = true, .write = write_step},
    {"stp", .needs_solid = true, .write = write_step},
    {"stl", .needs_solid = true, .write = write_stl},
    {"glb", .needs_solid = true, .write = write_glb},
    {"scad", .needs_solid = true, .needs_tree = true, .write = write_scad},
    {"FCMacro", .needs_solid = true, .needs_tree = true, .write = write_fcmacro},
    {"json", .needs_tree = true, .needs_body = true, .write = write_json},
    {"svg", .write = write_svg},
    {"dxf", .write = write_dxf},
    {"pdf", .write = write_pdf},
    {"png", .needs_body = true, .write = write_png},
};

const output_format *format_for(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (strcasecmp(dot ? dot + 1 : name, FORMATS[i].suffix) == 0)
            return &FORMATS[i];
    return NULL;
}
