#include "models/solid/exact.h"

#include <stdlib.h>
#include <string.h>

#include "models/core/sets.h"
#include "models/solid/kernel.h"

/* The kernel's tolerances suit parts of about this size. As a share of it, mesh points this close are one. */
static const double WORKING_SIZE = 100, SAME_POINT = 1e-6;

static void release_shape(void *shape)
{
    kernel_free(shape);
}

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

/* NULL if the kernel rejects the solid. */
static const kernel_shape *build_shape(arena *memory, const solid *body)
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
    kernel_shape *shape = kernel_build(&flat, kernel_rounds(memory, body), body->rounds.count);
    return shape ? arena_adopt(memory, shape, release_shape) : NULL;
}

bool exact_measure(arena *memory, const solid *body, int *face_count, double *volume)
{
    const kernel_shape *shape = build_shape(memory, body);
    return shape && kernel_measure(shape, face_count, volume);
}

void exact_write_step(arena *memory, const solid *body, bytes *out)
{
    const kernel_shape *shape = build_shape(memory, body);
    size_t size = 0;
    char *text = shape ? kernel_step(shape, &size) : NULL;
    if (!text)
        arena_fail(memory, FAULT_OUTPUT, "the geometry kernel cannot export the solid");
    bytes_add(out, arena_adopt(memory, text, free), size);
}

static int vertex_number(arena *memory, solid *facets, const double *numbers)
{
    vec3 point = {{numbers[0], numbers[1], numbers[2]}};
    for (int vertex = facets->vertices.count - 1; vertex >= 0; vertex--) {
        vec3 apart = v3_sub(facets->vertices.at[vertex], point);
        if (v3_dot(apart, apart) < square(SAME_POINT * WORKING_SIZE))
            return vertex;
    }
    PUSH(memory, facets->vertices, point);
    return facets->vertices.count - 1;
}

/* A cone's point gives triangles with no area, which are left out. */
static void add_facet(arena *memory, solid *facets, const double *numbers)
{
    int_list loop = {0};
    for (int corner = 0; corner < 3; corner++, numbers += AXES)
        list_add_once(memory, &loop, vertex_number(memory, facets, numbers));
    if (loop.count < 3)
        return;
    const vec3 *points = facets->vertices.at;
    vec3 normal = v3_unit(
        v3_cross(v3_sub(points[loop.at[1]], points[loop.at[0]]), v3_sub(points[loop.at[2]], points[loop.at[0]])));
    solid_face face = {.surface = {normal, v3_dot(normal, points[loop.at[0]])}, .patch = (int)*numbers};
    PUSH(memory, face.loops, loop);
    PUSH(memory, facets->faces, face);
}

bool exact_facets(arena *memory, const solid *body, solid *facets)
{
    box3 box = solid_box(body);
    double scale = WORKING_SIZE / v3_distance(box.low, box.high);
    solid sized = solid_rescaled(memory, body, (vec3){{0}}, (vec3){{scale, scale, scale}}), mesh = {0};
    const kernel_shape *shape = build_shape(memory, &sized);
    int count = 0;
    double *numbers = shape ? kernel_mesh(shape, &count) : NULL;
    if (!numbers)
        return false;
    arena_adopt(memory, numbers, free);
    for (int i = 0; i < count; i++, numbers += 3 * AXES + 1)
        add_facet(memory, &mesh, numbers);
    if (!solid_link_edges(memory, &mesh))
        return false;
    *facets = solid_rescaled(memory, &mesh, (vec3){{0}}, (vec3){{1 / scale, 1 / scale, 1 / scale}});
    return true;
}
