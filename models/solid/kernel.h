/* The shim over OpenCASCADE. No exception leaves it, it prints nothing, and any thread may call it. */
#ifndef MODELS_SOLID_KERNEL_H
#define MODELS_SOLID_KERNEL_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kernel_shape kernel_shape;

/* A polyhedron as flat arrays. A face's outer loop comes first, and each loop has its face on the left. */
typedef struct {
    const double *vertices; /* three numbers each */
    int vertex_count;
    const double *normals; /* three numbers a face, pointing outwards */
    int face_count;
    const int *loops; /* for each face its number of loops, then for each loop its length and its vertices */
} kernel_polyhedron;

/* NULL unless the kernel finds it one valid solid. */
kernel_shape *kernel_build(const kernel_polyhedron *polyhedron);
void kernel_free(kernel_shape *shape);

/* The caller frees what these return. They return NULL on failure. */
char *kernel_step(const kernel_shape *shape, size_t *size);
/* Nine numbers a triangle, anticlockwise from outside. */
double *kernel_mesh(const kernel_shape *shape, int *triangle_count);

#ifdef __cplusplus
}
#endif
#endif
