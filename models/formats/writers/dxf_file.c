#include "models/formats/writers/dxf_file.h"

#include <ctype.h>

#include "models/geometry/pose.h"

static const char *const LINE_TYPES[] = {
    [PATTERN_SOLID] = "CONTINUOUS", [PATTERN_DASHED] = "HIDDEN", [PATTERN_CHAIN] = "CENTER"};

enum { POLYLINE_CLOSED = 1, POLYLINE_IN_SPACE = 8, VERTEX_IN_SPACE = 32 };
/* DXF's "arbitrary axis algorithm" takes a normal for upright if its x and y are less than this. */
static const double NEARLY_UPRIGHT = 1.0 / 64;
static const double SAME_TURN = 1e-9;

dxf_layer dxf_layer_for(arena *memory, sheet_layer layer)
{
    static const int COLOURS[SHEET_LAYERS] = {
        [LAYER_HIDDEN] = DXF_GREY,     [LAYER_SUPPLIED] = DXF_RED,  [LAYER_CENTRE] = DXF_GREEN,
        [LAYER_DIMENSIONS] = DXF_BLUE, [LAYER_HATCHING] = DXF_CYAN, [LAYER_CUTTING_PLANES] = DXF_MAGENTA,
        [LAYER_THREADS] = DXF_YELLOW,  [LAYER_ASIDE] = DXF_GREY};
    char *name = arena_printf(memory, "%s", sheet_layer_name(layer));
    for (char *letter = name; *letter; letter++)
        *letter = (char)toupper(*letter);
    return (dxf_layer){name, COLOURS[layer] ? COLOURS[layer] : DXF_BLACK,
                       layer == LAYER_HIDDEN   ? PATTERN_DASHED
                       : layer == LAYER_CENTRE ? PATTERN_CHAIN
                                               : PATTERN_SOLID};
}

const char *dxf_line_type(line_pattern pattern)
{
    return LINE_TYPES[pattern];
}

void dxf_write_dashes(bytes *out, line_pattern pattern, double dash, const char *after_each)
{
    static const struct {
        const char *meaning;
        int count;
        double period, lengths[4];
    } PATTERNS[] = {[PATTERN_SOLID] = {"Solid line", 0, 0, {0}},
                    [PATTERN_DASHED] = {"Dashed line", 2, 1.5, {1, -0.5}},
                    [PATTERN_CHAIN] = {"Chain line", 4, 4.5, {3, -0.5, 0.5, -0.5}}};
    bytes_printf(out, "3\n%s\n72\n65\n73\n%d\n40\n%.6f\n", PATTERNS[pattern].meaning, PATTERNS[pattern].count,
                 dash * PATTERNS[pattern].period);
    for (int i = 0; i < PATTERNS[pattern].count; i++)
        bytes_printf(out, "49\n%.6f\n%s", dash * PATTERNS[pattern].lengths[i], after_each);
}

void dxf_write_start(bytes *out, const dxf_layer *layers, int count, double dash)
{
    bytes_printf(out, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n");
    bytes_printf(out, "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n%d\n", COUNT_OF(LINE_TYPES));
    for (int pattern = 0; pattern < COUNT_OF(LINE_TYPES); pattern++) {
        bytes_printf(out, "0\nLTYPE\n2\n%s\n70\n0\n", LINE_TYPES[pattern]);
        dxf_write_dashes(out, (line_pattern)pattern, dash, "");
    }
    bytes_printf(out, "0\nENDTAB\n0\nTABLE\n2\nLAYER\n70\n%d\n", count);
    for (int i = 0; i < count; i++)
        bytes_printf(out, "0\nLAYER\n2\n%s\n70\n0\n62\n%d\n6\n%s\n", layers[i].name, layers[i].colour,
                     LINE_TYPES[layers[i].pattern]);
    bytes_printf(out, "0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
}

void dxf_write_end(bytes *out)
{
    bytes_printf(out, "0\nENDSEC\n0\nEOF\n");
}

void dxf_write_entity(bytes *out, const char *type, const dxf_layer *layer, line_pattern pattern)
{
    bytes_printf(out, "0\n%s\n8\n%s\n", type, layer->name);
    if (pattern != layer->pattern)
        bytes_printf(out, "6\n%s\n", LINE_TYPES[pattern]);
}

void dxf_write_point(bytes *out, int code, vec3 point)
{
    for (int axis = 0; axis < AXES; axis++)
        bytes_printf(out, "%d\n%.6f\n", code + 10 * axis, round(point.at[axis] * 1e6) / 1e6 + 0.0);
}

void dxf_write_line(bytes *out, const dxf_layer *layer, line_pattern pattern, vec3 from, vec3 to)
{
    dxf_write_entity(out, "LINE", layer, pattern);
    dxf_write_point(out, 10, from);
    dxf_write_point(out, 11, to);
}

static pose object_axes(vec3 normal)
{
    bool upright = fabs(normal.at[AXIS_X]) < NEARLY_UPRIGHT && fabs(normal.at[AXIS_Y]) < NEARLY_UPRIGHT;
    vec3 x = v3_unit(v3_cross(v3_axis(upright ? AXIS_Y : AXIS_Z), normal));
    return (pose){.x = x, .y = v3_cross(normal, x)};
}

static double in_degrees(double angle)
{
    return (angle - 2 * PI * floor(angle / (2 * PI))) / DEGREE;
}

void dxf_write_arc(bytes *out, const dxf_layer *layer, line_pattern pattern, vec3 centre, vec3 normal, vec3 start,
                   double turn)
{
    pose own = object_axes(normal);
    vec2 middle = pose_flatten(own, centre), spoke = v2_sub(pose_flatten(own, start), middle);
    bool whole = turn > 2 * PI - SAME_TURN;
    dxf_write_entity(out, whole ? "CIRCLE" : "ARC", layer, pattern);
    dxf_write_point(out, 10, (vec3){{middle.x, middle.y, v3_dot(centre, normal)}});
    bytes_printf(out, "40\n%.6f\n", v2_length(spoke));
    if (!whole)
        bytes_printf(out, "50\n%.8f\n51\n%.8f\n", in_degrees(v2_angle(spoke)), in_degrees(v2_angle(spoke) + turn));
    if (normal.at[AXIS_Z] != 1)
        bytes_printf(out, "210\n%.12f\n220\n%.12f\n230\n%.12f\n", normal.at[AXIS_X], normal.at[AXIS_Y],
                     normal.at[AXIS_Z]);
}

void dxf_write_polyline(bytes *out, const dxf_layer *layer, line_pattern pattern, vec3_list points, bool closed)
{
    bool in_space = false;
    EACH (vec3, point, points)
        in_space |= point->at[AXIS_Z] != 0;
    dxf_write_entity(out, "POLYLINE", layer, pattern);
    dxf_write_point(out, 10, (vec3){{0}});
    bytes_printf(out, "66\n1\n70\n%d\n", closed * POLYLINE_CLOSED + in_space * POLYLINE_IN_SPACE);
    EACH (vec3, point, points) {
        dxf_write_entity(out, "VERTEX", layer, layer->pattern);
        dxf_write_point(out, 10, *point);
        bytes_printf(out, "70\n%d\n", in_space * VERTEX_IN_SPACE);
    }
    dxf_write_entity(out, "SEQEND", layer, layer->pattern);
}
