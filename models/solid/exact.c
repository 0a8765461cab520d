#include "models/solid/exact.h"

#include <stdlib.h>

#include "models/solid/kernel.h"

static void release_shape(void *shape)
{
    kernel_free(shape);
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
    kernel_shape *shape =
        kernel_build(&(kernel_polyhedron){vertices.at, body->vertices.count, normals.at, body->faces.count, loops.at});
    return shape ? arena_adopt(memory, shape, release_shape) : NULL;
}

static void *required(arena *memory, void *product)
{
    if (!product)
        arena_fail(memory, FAULT_OUTPUT, "the geometry kernel cannot export the solid");
    return arena_adopt(memory, product, free);
}

bool exact_is_valid(arena *memory, const solid *body)
{
    return build_shape(memory, body) != NULL;
}

void exact_write_step(arena *memory, const solid *body, bytes *out)
{
    const kernel_shape *shape = build_shape(memory, body);
    size_t size = 0;
    const char *text = required(memory, shape ? kernel_step(shape, &size) : NULL);
    bytes_add(out, text, size);
}

vec3_list exact_triangles(arena *memory, const solid *body)
{
    const kernel_shape *shape = build_shape(memory, body);
    int count = 0;
    const double *numbers = required(memory, shape ? kernel_mesh(shape, &count) : NULL);
    vec3_list corners = {0};
    for (int i = 0; i < 3 * count; i++, numbers += AXES)
        PUSH(memory, corners, (vec3){{numbers[0], numbers[1], numbers[2]}});
    return corners;
}
