#include "models/solid/solid.h"

#include "models/base/sets.h"

/* How far a vertex may lie from its face's plane, as a share of the solid's diagonal. */
static const double FLATNESS = 1e-6;

/* `leaving` has each vertex's edges. False if the two vertices had an edge already that this use cannot complete. */
static bool add_edge_use(arena *memory, solid *body, int_list *leaving, int from, int to, int face)
{
    bool is_first = true;
    EACH (int, index, leaving[to]) {
        solid_edge *edge = &body->edges.at[*index];
        if (edge->ends[1] == from && edge->faces[1] < 0) {
            edge->faces[1] = face;
            return true;
        }
        is_first &= edge->ends[1] != from;
    }
    EACH (int, index, leaving[from])
        is_first &= body->edges.at[*index].ends[1] != to;
    PUSH(memory, leaving[from], body->edges.count);
    PUSH(memory, body->edges, (solid_edge){{from, to}, {face, -1}});
    return is_first;
}

bool solid_pair_edges(arena *memory, solid *body, bool *is_pinched)
{
    int_list *leaving = NEW(memory, int_list, body->vertices.count);
    body->edges.count = 0;
    *is_pinched = false;
    for (int face = 0; face < body->faces.count; face++)
        EACH (int_list, loop, body->faces.at[face].loops)
            for (int i = 0; i < loop->count; i++)
                *is_pinched |= !add_edge_use(memory, body, leaving, loop->at[i], loop->at[(i + 1) % loop->count], face);
    int paired = 0, count = body->edges.count;
    EACH (solid_edge, edge, body->edges)
        if (edge->faces[1] >= 0)
            body->edges.at[paired++] = *edge;
    body->edges.count = paired;
    return paired == count;
}

bool solid_link_edges(arena *memory, solid *body)
{
    bool is_pinched;
    if (!solid_pair_edges(memory, body, &is_pinched) || is_pinched)
        return false;
    int *skins = sets_create(memory, body->faces.count), skin_count = body->faces.count;
    EACH (solid_edge, edge, body->edges)
        skin_count -= sets_join(skins, edge->faces[0], edge->faces[1]);
    return skin_count == 1;
}

/* The edge that leaves `vertex` with `face` on its left; NULL unless there is exactly one. */
static const solid_edge *edge_leaving(const solid *body, int vertex, int face)
{
    const solid_edge *found = NULL;
    EACH (solid_edge, edge, body->edges)
        for (int end = 0; end < 2; end++)
            if (edge->ends[end] == vertex && edge->faces[end] == face) {
                if (found)
                    return NULL;
                found = edge;
            }
    return found;
}

/* Going from face to face around a vertex must pass every edge that it has. */
static bool has_one_fan(const solid *body, int vertex)
{
    int degree = 0, first = -1;
    EACH (solid_edge, edge, body->edges)
        if (edge->ends[0] == vertex || edge->ends[1] == vertex) {
            degree++;
            first = edge->faces[0];
        }
    int face = first;
    for (int passed = 1; passed <= degree; passed++) {
        const solid_edge *edge = edge_leaving(body, vertex, face);
        if (!edge)
            return false;
        face = edge->faces[edge->ends[0] == vertex];
        if (face == first)
            return passed == degree && degree >= 3;
    }
    return false;
}

bool solid_is_valid(const solid *body)
{
    box3 box = solid_box(body);
    double tolerance = FLATNESS * v3_distance(box.low, box.high);
    EACH (solid_face, face, body->faces)
        EACH (int_list, loop, face->loops) {
            if ((solid_loop_area(body, face, *loop) > 0) != (loop == face->loops.at))
                return false;
            EACH (int, vertex, *loop)
                if (!(fabs(plane_height(face->surface, body->vertices.at[*vertex])) <= tolerance))
                    return false;
        }
    for (int vertex = 0; vertex < body->vertices.count; vertex++)
        if (!has_one_fan(body, vertex))
            return false;
    return body->edges.count > 0 && solid_volume(body) > 0;
}

int solid_last_patch(const solid *body)
{
    int last = 0;
    EACH (solid_face, face, body->faces)
        last = face->patch > last ? face->patch : last;
    return last;
}

double solid_loop_area(const solid *body, const solid_face *face, int_list loop)
{
    vec3 twice = {{0}};
    for (int i = 0; i < loop.count; i++)
        twice =
            v3_add(twice, v3_cross(body->vertices.at[loop.at[i]], body->vertices.at[loop.at[(i + 1) % loop.count]]));
    return v3_dot(twice, face->surface.normal) / 2;
}

double solid_volume(const solid *body)
{
    double volume = 0;
    EACH (solid_face, face, body->faces)
        EACH (int_list, loop, face->loops)
            volume += solid_loop_area(body, face, *loop) * face->surface.offset / 3;
    return volume;
}

bool solid_has_slants(const solid *body)
{
    EACH (solid_face, face, body->faces)
        if (v3_exact_axis(face->surface.normal) == AXIS_NONE)
            return true;
    return false;
}

box3 solid_box(const solid *body)
{
    box3 box = box3_empty();
    EACH (vec3, vertex, body->vertices)
        box3_include(&box, *vertex);
    EACH (round_feature, feature, body->rounds)
        for (int corner = 0; corner < 4 && feature->kind == ROUND_BOSS; corner++) {
            vec3 point = v3_step(feature->start, feature->along, corner < 2 ? 0 : feature->length);
            double reach = (corner < 2 ? feature->radius : feature->end_radius) * (corner % 2 ? 1 : -1);
            for (int axis = 0; axis < AXES; axis++)
                point.at[axis] += reach * sqrt(greater(1 - square(feature->along.at[axis]), 0));
            box3_include(&box, point);
        }
    return box;
}

bool solid_face_contains(const solid *body, const solid_face *face, vec3 point)
{
    int across = v3_main_axis(face->surface.normal), u = (across + 1) % AXES, v = (across + 2) % AXES;
    bool inside = false;
    EACH (int_list, loop, face->loops)
        for (int i = 0, before = loop->count - 1; i < loop->count; before = i++) {
            const double *a = body->vertices.at[loop->at[before]].at, *b = body->vertices.at[loop->at[i]].at;
            if ((a[v] > point.at[v]) != (b[v] > point.at[v]) &&
                point.at[u] < a[u] + (point.at[v] - a[v]) / (b[v] - a[v]) * (b[u] - a[u]))
                inside = !inside;
        }
    return inside;
}

static void rescale_feature(round_feature *feature, vec3 origin, vec3 scales)
{
    vec3 span;
    for (int axis = 0; axis < AXES; axis++) {
        feature->start.at[axis] = (feature->start.at[axis] - origin.at[axis]) * scales.at[axis];
        span.at[axis] = feature->along.at[axis] * scales.at[axis];
    }
    double across = sqrt(scales.at[AXIS_X] * scales.at[AXIS_Y] * scales.at[AXIS_Z] / v3_length(span));
    feature->along = v3_unit(span);
    feature->length *= v3_length(span);
    feature->radius *= across;
    feature->end_radius *= across;
}

solid solid_rescaled(arena *memory, const solid *body, vec3 origin, vec3 scales)
{
    solid scaled = *body;
    DETACH(memory, scaled.vertices);
    DETACH(memory, scaled.faces);
    DETACH(memory, scaled.rounds);
    EACH (round_feature, feature, scaled.rounds)
        rescale_feature(feature, origin, scales);

    EACH (vec3, vertex, scaled.vertices)
        for (int axis = 0; axis < AXES; axis++)
            vertex->at[axis] = (vertex->at[axis] - origin.at[axis]) * scales.at[axis];
    EACH (solid_face, face, scaled.faces) {
        for (int axis = 0; axis < AXES; axis++)
            face->surface.normal.at[axis] /= scales.at[axis];
        face->surface.normal = v3_unit(face->surface.normal);
        face->surface.offset = v3_dot(face->surface.normal, scaled.vertices.at[face->loops.at[0].at[0]]);
    }
    return scaled;
}
