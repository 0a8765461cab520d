#include "recon/rules/synthesis/flatten.h"

enum { MOST_ROUNDS = 400 };
/* As a share of the solid's diagonal. */
static const double FLAT_ENOUGH = 1e-11;
/* A face that is square to an axis is known exactly, so it pulls this much harder. */
static const double SQUARE_WEIGHT = 1e4;

/* The point nearest to the planes, by least squares and Cramer's rule. Returns its greatest miss. */
static double seat_vertex(const solid *body, int_list faces, vec3 *vertex)
{
    vec3 rows[AXES] = {{{0}}}, pull = {{0}};
    EACH (int, face, faces) {
        plane flat = body->faces.at[*face].surface;
        double weight = v3_exact_axis(flat.normal) == AXIS_NONE ? 1 : SQUARE_WEIGHT;
        for (int axis = 0; axis < AXES; axis++)
            rows[axis] = v3_step(rows[axis], flat.normal, weight * flat.normal.at[axis]);
        pull = v3_step(pull, flat.normal, -weight * plane_height(flat, *vertex));
    }
    double determinant = v3_dot(rows[0], v3_cross(rows[1], rows[2])), miss = 0;
    for (int axis = 0; axis < AXES && determinant > 0; axis++)
        vertex->at[axis] += v3_dot(pull, v3_cross(rows[(axis + 1) % AXES], rows[(axis + 2) % AXES])) / determinant;
    EACH (int, face, faces)
        miss = greater(miss, fabs(plane_height(body->faces.at[*face].surface, *vertex)));
    return miss;
}

/* An inclined face stays edge-on in its view. */
static void refit_plane(const solid *body, solid_face *face)
{
    int_list loop = face->loops.at[0];
    vec3 normal = {{0}}, sum = {{0}};
    for (int i = 0; i < loop.count; i++) {
        vec3 corner = body->vertices.at[loop.at[i]];
        normal = v3_add(normal, v3_cross(corner, body->vertices.at[loop.at[(i + 1) % loop.count]]));
        sum = v3_add(sum, corner);
    }
    for (int axis = 0; axis < AXES; axis++)
        normal.at[axis] *= face->surface.normal.at[axis] != 0;
    face->surface = (plane){v3_unit(normal), v3_dot(v3_unit(normal), sum) / loop.count};
}

void flatten_faces(arena *memory, solid *body)
{
    int_list *faces = NEW(memory, int_list, body->vertices.count);
    EACH (solid_edge, edge, body->edges)
        for (int end = 0; end < 2; end++)
            PUSH(memory, faces[edge->ends[end]], edge->faces[end]);
    box3 box = solid_box(body);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        double miss = 0;
        for (int vertex = 0; vertex < body->vertices.count; vertex++)
            miss = greater(miss, seat_vertex(body, faces[vertex], &body->vertices.at[vertex]));
        if (miss <= FLAT_ENOUGH * v3_distance(box.low, box.high))
            return;
        EACH (solid_face, face, body->faces)
            if (v3_exact_axis(face->surface.normal) == AXIS_NONE)
                refit_plane(body, face);
    }
}
