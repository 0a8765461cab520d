#include "recon/multiview/wireframe/edge_chains.h"

#include "models/geometry/lsq.h"
#include "recon/multiview/wireframe/conic.h"
#include "recon/multiview/wireframe/prune.h"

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
static void extend(const skeleton *frame, wire *edge, int last, bool through, int *owners)
{
    while (through || frame->joints.at[edge->ends[1]].links.count == 2) {
        int next_index = skeleton_onward(frame, last, edge->ends[1], true);
        if (next_index < 0 || owners[next_index])
            return;
        owners[next_index] = owners[last];
        last = next_index;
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
    vec2 y = v2_left(shape.axis);
    edge->kind = KINDS[shape.kind];
    edge->place = (pose){pose_point(place, shape.centre), pose_vector(place, (vec3){{shape.axis.x, shape.axis.y, 0}}),
                         pose_vector(place, (vec3){{y.x, y.y, 0}})};
    edge->a = shape.a;
    edge->b = shape.b;
}

static void make_anticlockwise(wire *edge)
{
    vec3 first = edge->points.at[0], area = {{0}};
    for (int i = 2; i < edge->points.count; i++)
        area = v3_add(area, v3_cross(v3_sub(edge->points.at[i - 1], first), v3_sub(edge->points.at[i], first)));
    if (v3_dot(area, pose_normal(edge->place)) < 0)
        edge->place.y = v3_scale(edge->place.y, -1);
}

/* Sets each link's owner: the number of its wire, counting from 1. */
static wireframe chain_links(const skeleton *frame, bool through, int *owners)
{
    wireframe chained = {.vertices = frame->places.points};
    for (int index = 0; index < frame->links.count; index++) {
        const link *first = &frame->links.at[index];
        if (first->pruned || owners[index])
            continue;
        owners[index] = chained.wires.count + 1;
        wire edge = {link_is_straight(first) ? WIRE_LINE : WIRE_FREE,
                     first->role,
                     {first->ends[0], first->ends[1]},
                     .points = first->points};
        DETACH(frame->memory, edge.points);
        for (int end = 0; end < 2; end++, reverse(&edge))
            extend(frame, &edge, index, through, owners);
        if (edge.kind == WIRE_FREE)
            classify(frame->memory, &edge, FIT_REACHES * frame->reach);
        make_anticlockwise(&edge);
        PUSH(frame->memory, chained.wires, edge);
    }
    return chained;
}

/* A short stretch of one conic may pass for another, so each takes the kind of the whole curve. */
wireframe skeleton_chains(const skeleton *frame, bool through)
{
    int *whole_of = NEW(frame->memory, int, frame->links.count),
        *piece_of = NEW(frame->memory, int, frame->links.count);
    wireframe wholes = chain_links(frame, true, whole_of);
    if (through)
        return wholes;
    wireframe pieces = chain_links(frame, false, piece_of);
    for (int index = 0; index < frame->links.count && wholes.wires.count && pieces.wires.count; index++) {
        if (!piece_of[index] || wholes.wires.at[whole_of[index] - 1].a == 0)
            continue;
        const wire *whole = &wholes.wires.at[whole_of[index] - 1];
        wire *piece = &pieces.wires.at[piece_of[index] - 1];
        *piece = (wire){whole->kind, piece->role, {piece->ends[0], piece->ends[1]}, piece->points, whole->place,
                        whole->a,    whole->b};
        make_anticlockwise(piece);
    }
    return pieces;
}
