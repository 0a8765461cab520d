#include "models/solid/exact.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "models/base/escape.h"
#include "models/base/sets.h"
#include "models/geometry/points.h"
#include "models/solid/sweep_dimensions.h"

/* The kernel's tolerances suit parts of about this size. As a share of it, mesh points this close are one. */
static const double WORKING_SIZE = 100, SAME_POINT = 1e-6;

static const kernel_round *kernel_rounds(arena *memory, const solid *body)
{
    static const kernel_operation OPERATIONS[] = {
        [ROUND_HOLE] = KERNEL_CUT, [ROUND_BOSS] = KERNEL_ADD, [ROUND_FILLET] = KERNEL_FILLET};
    kernel_round *rounds = NEW(memory, kernel_round, body->rounds.count), *next = rounds;
    EACH (round_feature, feature, body->rounds) {
        *next = (kernel_round){.operation = OPERATIONS[feature->kind],
                               .length = feature->length,
                               .radius = feature->radius,
                               .end_radius = feature->end_radius};
        memcpy(next->start, feature->start.at, sizeof next->start);
        memcpy(next->along, feature->along.at, sizeof next->along);
        if (feature->kind == ROUND_FILLET)
            memcpy(next->ends, body->edges.at[feature->edge].ends, sizeof next->ends);
        next++;
    }
    return rounds;
}

const kernel_shape *exact_shape(arena *memory, const solid *body)
{
    LIST(double) vertices = {0}, normals = {0};
    int_list loops = {0};
    EACH (vec3, vertex, body->vertices)
        for (int axis = 0; axis < AXES; axis++)
            PUSH(memory, vertices, vertex->at[axis]);
    EACH (solid_face, face, body->faces) {
        for (int axis = 0; axis < AXES; axis++)
            PUSH(memory, normals, face->surface.normal.at[axis]);
        PUSH(memory, loops, face->loops.count);
        EACH (int_list, loop, face->loops) {
            PUSH(memory, loops, loop->count);
            EACH (int, vertex, *loop)
                PUSH(memory, loops, *vertex);
        }
    }
    kernel_polyhedron flat = {vertices.at, body->vertices.count, normals.at, body->faces.count, loops.at};
    return shape_adopt(memory, kernel_build(&flat, kernel_rounds(memory, body), body->rounds.count));
}

void exact_write_step(arena *memory, const kernel_shape *shape, step_names names, bytes *out)
{
    step_names literals = {escape_step_string(memory, names.name), escape_step_string(memory, names.id),
                           escape_step_string(memory, names.description)};
    size_t size = 0;
    char *text = kernel_step(shape, &literals, &size);
    if (!text)
        arena_fail(memory, FAULT_OUTPUT, "the geometry kernel cannot export the solid");
    bytes_add(out, arena_adopt(memory, text, free), size);
}

typedef struct {
    arena *memory;
    solid mesh;
    point_set corners;
} welder;

static int vertex_number(welder *weld, vec3 point)
{
    int vertex = points_add(weld->memory, &weld->corners, point);
    weld->mesh.vertices = weld->corners.points;
    return vertex;
}

static welder welder_for(arena *memory, const kernel_shape *shape)
{
    box3 box = shape_box(shape);
    return (welder){.memory = memory,
                    .corners =
                        points_create(memory, greater(SAME_POINT * v3_distance(box.low, box.high), DBL_EPSILON))};
}

/* A cone's point gives triangles with no area, which are left out. */
static void add_facet(welder *weld, const double *numbers)
{
    arena *memory = weld->memory;
    solid *facets = &weld->mesh;
    int_list loop = {0};
    for (int corner = 0; corner < 3; corner++, numbers += AXES)
        list_add_once(memory, &loop, vertex_number(weld, (vec3){{numbers[0], numbers[1], numbers[2]}}));
    if (loop.count < 3)
        return;
    const vec3 *points = facets->vertices.at;
    vec3 normal = v3_unit(
        v3_cross(v3_sub(points[loop.at[1]], points[loop.at[0]]), v3_sub(points[loop.at[2]], points[loop.at[0]])));
    solid_face face = {.surface = {normal, v3_dot(normal, points[loop.at[0]])}, .patch = (int)*numbers};
    PUSH(memory, face.loops, loop);
    PUSH(memory, facets->faces, face);
}

bool exact_mesh(arena *memory, const kernel_shape *shape, solid *facets)
{
    int count = 0;
    double *numbers = shape ? kernel_mesh(shape, &count) : NULL;
    if (!numbers)
        return false;
    arena_adopt(memory, numbers, free);
    welder weld = welder_for(memory, shape);
    for (int i = 0; i < count; i++, numbers += 3 * AXES + 1)
        add_facet(&weld, numbers);
    *facets = weld.mesh;
    bool is_pinched;
    return solid_pair_edges(memory, facets, &is_pinched);
}

static bool facets_scaled_back(arena *memory, const kernel_shape *shape, double scale, solid *facets)
{
    solid mesh;
    if (!exact_mesh(memory, shape, &mesh) || !solid_link_edges(memory, &mesh))
        return false;
    *facets = solid_rescaled(memory, &mesh, (vec3){{0}}, (vec3){{1 / scale, 1 / scale, 1 / scale}});
    return true;
}

bool exact_facets(arena *memory, const solid *body, solid *facets)
{
    box3 box = solid_box(body);
    double scale = WORKING_SIZE / v3_distance(box.low, box.high);
    solid sized = solid_rescaled(memory, body, (vec3){{0}}, (vec3){{scale, scale, scale}});
    return facets_scaled_back(memory, exact_shape(memory, &sized), scale, facets);
}

bool exact_sweep_facets(arena *memory, sweep_list sweeps, solid *facets)
{
    sweep_list sized = sweeps_rescaled(memory, sweeps, (vec3){{0}}, (vec3){{WORKING_SIZE, WORKING_SIZE, WORKING_SIZE}});
    return facets_scaled_back(memory, sweeps_shape(memory, sized), WORKING_SIZE, facets);
}

bool exact_polyhedron(arena *memory, const kernel_shape *shape, solid *body)
{
    boundary skin = shape_boundary(memory, shape);
    welder weld = welder_for(memory, shape);
    EACH (boundary_face, face, skin.faces) {
        if (face->is.carrier.kind != SURFACE_PLANE)
            return false;
        solid_face flat = {.surface = {face->is.normal, v3_dot(face->is.normal, face->is.point)}};
        EACH (edge_loop, loop, face->loops) {
            int_list corners = {0};
            EACH (edge_use, use, *loop)
                PUSH(memory, corners, vertex_number(&weld, edge_use_point(*use, 0)));
            PUSH(memory, flat.loops, corners);
        }
        PUSH(memory, weld.mesh.faces, flat);
    }
    *body = weld.mesh;
    return solid_link_edges(memory, body) && solid_is_valid(body);
}
