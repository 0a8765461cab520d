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

typedef enum { KERNEL_CUT, KERNEL_ADD, KERNEL_FILLET } kernel_operation;

/* A cylinder or cone about the line from `start`, or a fillet on the polyhedron's edge between two vertices. */
typedef struct {
    kernel_operation operation;
    double start[3], along[3], length, radius, end_radius;
    int ends[2];
} kernel_round;

/* Fillets are made first, and the rest in order. NULL unless the kernel finds the result one valid solid. */
kernel_shape *kernel_build(const kernel_polyhedron *polyhedron, const kernel_round *rounds, int round_count);
bool kernel_measure(const kernel_shape *shape, int *face_count, double *volume);
void kernel_free(kernel_shape *shape);

/* The caller frees what these return. They return NULL on failure. */
char *kernel_step(const kernel_shape *shape, size_t *size);
/* Ten numbers a triangle: its corners, anticlockwise from outside, and the number of its face, from 1. */
double *kernel_mesh(const kernel_shape *shape, int *triangle_count);

#ifdef __cplusplus
}
#endif
#endif
