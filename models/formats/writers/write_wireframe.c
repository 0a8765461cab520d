#include "models/formats/writers/write_wireframe.h"

#include <string.h>
#include <strings.h>

#include "models/formats/writers/dxf_file.h"

/* In millimetres. */
static const double DASH = 1;

/* Circles are true arcs, and other curves are polylines. */
static void write_wire_dxf(const wireframe *frame, bytes *out)
{
    static const dxf_layer LAYERS[WIRE_ROLES] = {[WIRE_EDGE] = {"EDGES", DXF_BLACK, PATTERN_SOLID},
                                                 [WIRE_SILHOUETTE] = {"SILHOUETTES", DXF_GREY, PATTERN_SOLID},
                                                 [WIRE_TANGENT] = {"TANGENTS", DXF_GREEN, PATTERN_SOLID}};
    dxf_write_start(out, LAYERS, WIRE_ROLES, DASH);
    EACH (wire, edge, frame->wires) {
        const dxf_layer *layer = &LAYERS[edge->role];
        if (edge->kind == WIRE_LINE)
            dxf_write_line(out, layer, PATTERN_SOLID, edge->points.at[0], edge->points.at[1]);
        else if (edge->kind == WIRE_CIRCLE)
            dxf_write_arc(out, layer, PATTERN_SOLID, edge->place.origin, pose_normal(edge->place), edge->points.at[0],
                          wire_turn(edge));
        else
            dxf_write_polyline(out, layer, PATTERN_SOLID, edge->points, false);
    }
    dxf_write_end(out);
}

static void add_obj_vertex(bytes *out, vec3 point)
{
    bytes_printf(out, "v %.6f %.6f %.6f\n", point.at[AXIS_X] + 0.0, point.at[AXIS_Y] + 0.0, point.at[AXIS_Z] + 0.0);
}

/* The wireframe's own vertices come first, and each curve's inner points just before it. */
static void write_wire_obj(const wireframe *frame, bytes *out)
{
    static const char *const GROUPS[WIRE_ROLES] = {"edges", "silhouettes", "tangents"};
    bytes_printf(out, "# inksolid wireframe, millimetres\n");
    EACH (vec3, vertex, frame->vertices)
        add_obj_vertex(out, *vertex);
    int written = frame->vertices.count;
    for (int role = 0; role < WIRE_ROLES; role++) {
        bytes_printf(out, "g %s\n", GROUPS[role]);
        EACH (wire, edge, frame->wires) {
            if (edge->role != (wire_role)role)
                continue;
            for (int i = 1; i + 1 < edge->points.count; i++)
                add_obj_vertex(out, edge->points.at[i]);
            bytes_printf(out, "l %d", edge->ends[0] + 1);
            for (int i = 1; i + 1 < edge->points.count; i++)
                bytes_printf(out, " %d", ++written);
            bytes_printf(out, " %d\n", edge->ends[1] + 1);
        }
    }
}

wireframe_writer *wireframe_writer_for(const char *name)
{
    const char *dot = strrchr(name, '.'), *suffix = dot ? dot + 1 : name;
    return strcasecmp(suffix, "dxf") == 0 ? write_wire_dxf : strcasecmp(suffix, "obj") == 0 ? write_wire_obj : NULL;
}
