#include "recon/wireframe/chains.h"

#include "models/core/lsq.h"
#include "recon/wireframe/conic.h"
#include "recon/wireframe/prune.h"

/* The points of a curve in space hold the errors of two views, so they may miss a conic by this many reaches. */
static const double FIT_REACHES = 2;

static void reverse(wire *edge)
{
    for (int i = 0, j = edge->points.count - 1; i < j; i++, j--) {
        vec3 first = edge->points.at[i];
        edge->points.at[i] = edge->points.at[j];
        edge->points.at[j] = first;
    }
    int start = edge->ends[0];
    edge->ends[0] = edge->ends[1];
    edge->ends[1] = start;
}

/* Carries a wire on from its last end, where the link `last` arrives. */
static void extend(const skeleton *frame, wire *edge, int last, bool through, bool *taken)
{
    while (through || frame->joints.at[edge->ends[1]].links.count == 2) {
        last = skeleton_onward(frame, last, edge->ends[1], true);
        if (last < 0 || taken[last])
            return;
        taken[last] = true;
        const link *next = &frame->links.at[last];
        bool forwards = next->ends[0] == edge->ends[1];
        edge->points.count -= edge->kind == WIRE_LINE;
        for (int i = 1; i < next->points.count; i++)
            PUSH(frame->memory, edge->points, next->points.at[forwards ? i : next->points.count - 1 - i]);
        edge->ends[1] = next->ends[forwards];
    }
}

static void classify(arena *memory, wire *edge, double reach)
{
    static const wire_kind KINDS[] = {[CONIC_NONE] = WIRE_FREE,
                                      [CONIC_CIRCLE] = WIRE_CIRCLE,
                                      [CONIC_ELLIPSE] = WIRE_ELLIPSE,
                                      [CONIC_PARABOLA] = WIRE_PARABOLA,
                                      [CONIC_HYPERBOLA] = WIRE_HYPERBOLA};
    plane flat = plane_through(edge->points, AXIS_NONE);
    vec3 across = v3_square_to(flat.normal);
    pose place = {v3_scale(flat.normal, flat.offset), across, v3_cross(flat.normal, across)};
    vec2_list path = {0};
    EACH (vec3, point, edge->points) {
        if (!(fabs(plane_height(flat, *point)) < reach))
            return;
        PUSH(memory, path, pose_flatten(place, *point));
    }
    conic shape = conic_fit(path, reach);
    if (shape.kind == CONIC_NONE)
        return;
    vec2 y = v2_scale(v2_left(shape.axis), polygon_area(path) < 0 ? -1 : 1);
    edge->kind = KINDS[shape.kind];
    edge->place = (pose){pose_point(place, shape.centre), pose_vector(place, (vec3){{shape.axis.x, shape.axis.y, 0}}),
                         pose_vector(place, (vec3){{y.x, y.y, 0}})};
    edge->a = shape.a;
    edge->b = shape.b;
}

wireframe skeleton_chains(const skeleton *frame, bool through)
{
    arena *memory = frame->memory;
    wireframe chained = {.vertices = frame->places.points};
    bool *taken = NEW(memory, bool, frame->links.count);
    for (int index = 0; index < frame->links.count; index++) {
        const link *first = &frame->links.at[index];
        if (first->pruned || taken[index])
            continue;
        taken[index] = true;
        wire edge = {link_is_straight(first) ? WIRE_LINE : WIRE_FREE,
                     first->role,
                     {first->ends[0], first->ends[1]},
                     .points = first->points};
        DETACH(memory, edge.points);
        for (int end = 0; end < 2; end++, reverse(&edge))
            extend(frame, &edge, index, through, taken);
        if (edge.kind == WIRE_FREE)
            classify(memory, &edge, FIT_REACHES * frame->reach);
        PUSH(memory, chained.wires, edge);
    }
    return chained;
}
