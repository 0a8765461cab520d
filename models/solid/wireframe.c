#include "models/solid/wireframe.h"

/* As a share of the solid's size, ends this close are one vertex. */
static const double SAME_POINT = 1e-6;

double wire_turn(const wire *conic)
{
    double turn = 0;
    for (int i = 1; i < conic->points.count; i++) {
        vec2 from = pose_flatten(conic->place, conic->points.at[i - 1]),
             to = pose_flatten(conic->place, conic->points.at[i]);
        turn += atan2(v2_cross(from, to), v2_dot(from, to));
    }
    return conic->ends[0] == conic->ends[1] ? copysign(2 * PI, turn) : turn;
}

static int vertex_number(arena *memory, wireframe *frame, vec3 point, double reach)
{
    for (int vertex = 0; vertex < frame->vertices.count; vertex++)
        if (v3_distance(frame->vertices.at[vertex], point) < reach)
            return vertex;
    PUSH(memory, frame->vertices, point);
    return frame->vertices.count - 1;
}

static void set_circle(wire *arc)
{
    vec3 first = arc->points.at[0];
    vec3 a = v3_sub(arc->points.at[CURVE_POINTS / 3], first), b = v3_sub(arc->points.at[2 * CURVE_POINTS / 3], first);
    vec3 normal = v3_cross(a, b);
    vec3 spoke = v3_scale(v3_cross(normal, v3_sub(v3_scale(a, v3_dot(b, b)), v3_scale(b, v3_dot(a, a)))),
                          0.5 / v3_dot(normal, normal));
    arc->place = (pose){v3_sub(first, spoke), v3_unit(spoke), v3_unit(v3_cross(normal, spoke))};
    arc->a = arc->b = v3_length(spoke);
}

wireframe wireframe_of_shape(arena *memory, const kernel_shape *shape)
{
    static const wire_kind KINDS[] = {[CURVE_LINE] = WIRE_LINE, [CURVE_ARC] = WIRE_CIRCLE, [CURVE_OTHER] = WIRE_FREE};
    boundary skin = shape_boundary(memory, shape);
    box3 box = shape_box(shape);
    double reach = SAME_POINT * v3_distance(box.low, box.high);
    wireframe frame = {0};
    EACH (kernel_edge, edge, skin.edges) {
        wire made = {.kind = KINDS[edge->kind]};
        for (int i = 0; i < CURVE_POINTS; i += made.kind == WIRE_LINE ? CURVE_POINTS - 1 : 1)
            PUSH(memory, made.points, edge->points[i]);
        for (int end = 0; end < 2; end++)
            made.ends[end] = vertex_number(memory, &frame, edge->points[end * (CURVE_POINTS - 1)], reach);
        if (made.kind == WIRE_CIRCLE)
            set_circle(&made);
        PUSH(memory, frame.wires, made);
    }
    return frame;
}

static vec3 rescaled(vec3 point, vec3 scales)
{
    return (vec3){{point.at[0] * scales.at[0], point.at[1] * scales.at[1], point.at[2] * scales.at[2]}};
}

static void rescale_all(arena *memory, vec3_list *points, vec3 scales)
{
    DETACH(memory, *points);
    EACH (vec3, point, *points)
        *point = rescaled(*point, scales);
}

wireframe wireframe_rescaled(arena *memory, const wireframe *frame, vec3 scales)
{
    bool even = scales.at[AXIS_X] == scales.at[AXIS_Y] && scales.at[AXIS_X] == scales.at[AXIS_Z];
    wireframe copy = *frame;
    rescale_all(memory, &copy.vertices, scales);
    DETACH(memory, copy.wires);
    EACH (wire, edge, copy.wires) {
        rescale_all(memory, &edge->points, scales);
        edge->kind = even || edge->kind == WIRE_LINE ? edge->kind : WIRE_FREE;
        edge->place.origin = rescaled(edge->place.origin, scales);
        edge->a *= scales.at[AXIS_X];
        edge->b *= scales.at[AXIS_X];
    }
    return copy;
}
