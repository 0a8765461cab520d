/* The shim over OpenCASCADE: from polyhedra, profiles and surface patches to exact solids, and from those to their
 * boundaries, measures, meshes and STEP. No exception leaves it, it prints nothing, and any thread may call it. */
#ifndef MODELS_SOLID_KERNEL_H
#define MODELS_SOLID_KERNEL_H

#include <stdbool.h>
#include <stddef.h>

#include "models/solid/surface.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kernel_shape kernel_shape;

/* A hint that the calls below will follow, for a build that loads the kernel late. */
void kernel_expect(void);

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
void kernel_free(kernel_shape *shape);

/* A side of a profile, which ends where the next starts. */
typedef struct {
    vec3 start, middle;
    bool is_arc;
} kernel_side;

/* A profile that is swept by `along`, or turned about that direction through `pivot`. Two arcs may make a circle. */
typedef struct {
    const kernel_side *sides;
    int side_count;
    bool is_circle, revolved;
    vec3 along, pivot;
} kernel_tool;

/* Adds the tool to a shape or cuts it away. With no shape, gives the tool alone. The result may be in pieces. */
kernel_shape *kernel_apply(const kernel_shape *shape, const kernel_tool *body, bool adds);
/* The same for several tools at once, none of which touches another. */
kernel_shape *kernel_apply_all(const kernel_shape *shape, const kernel_tool *bodies, int count, bool adds);
/* What `shape` holds and `other` does not. */
kernel_shape *kernel_difference(const kernel_shape *shape, const kernel_shape *other);
/* The same, with the faces that then lie on one plane made one. */
kernel_shape *kernel_cut(const kernel_shape *shape, const kernel_shape *other);
/* A chamfer of this size, or a fillet of this radius. */
typedef struct {
    double size;
    bool is_round;
} kernel_blend;

/* Blends the edges that have these middle points, and those that they run on into smoothly. */
kernel_shape *kernel_blend_edges(const kernel_shape *shape, kernel_blend blend, const vec3 *middles, int count);
/* What both hold. */
kernel_shape *kernel_common(const kernel_shape *shape, const kernel_shape *other);
/* Undoes a tool that made these faces, but only as far as their neighbours reach when they are carried on. */
kernel_shape *kernel_heal(const kernel_shape *shape, const kernel_tool *body, bool was_added, const int *faces,
                          int face_count);
/* A copy that is one valid solid with one skin, or NULL. */
kernel_shape *kernel_checked(const kernel_shape *shape);

/* Part of a surface. A plane's two parameters run along x and square to it. Any other's first is the turn from x about
 * its axis, and its second is the run along that axis, or for a sphere or a torus the angle above its equator. */
typedef struct {
    surface carrier;
    vec3 x;
    double range[2][2];
} kernel_patch;

typedef struct {
    const kernel_patch *patches;
    int patch_count;
    double size; /* a bound on the coordinates */
    double gap;  /* the widest that may be closed */
    long *steps; /* that are left. It gives up at none, since some surfaces would take hours. */

    /* 1 in the solid, -1 outside it, and 0 where that is not known. It must not call the kernel. */
    int (*side_of)(const void *context, vec3 point);
    const void *context;
} kernel_carving;

/* Cuts space with the patches, and keeps the pieces that are solid. NULL unless they make one valid solid. */
kernel_shape *kernel_carve(const kernel_carving *job);

typedef struct {
    int face_count; /* neighbours on one surface count as one */
    int piece_count;
    double volume, area;
    vec3 centre; /* of mass */
} kernel_measures;

bool kernel_measure(const kernel_shape *shape, kernel_measures *measures);
bool kernel_bounds(const kernel_shape *shape, vec3 *low, vec3 *high);
bool kernel_contains(const kernel_shape *shape, vec3 point);

typedef enum { CURVE_LINE, CURVE_ARC, CURVE_OTHER } curve_kind;
enum { CURVE_POINTS = 17 };

typedef struct {
    curve_kind kind;
    vec3 points[CURVE_POINTS]; /* evenly spread from end to end */
    int faces[2];
} kernel_edge;

typedef struct {
    surface carrier;    /* a plane's normal points out of the solid */
    vec3 point, normal; /* well within the face, and outwards there */
    double span;        /* the angle that a curved face takes up about its axis */
} kernel_face;

/* Seams and edges of no length are left out. `loops` has for each face its number of loops, the outer one first,
 * then for each loop its length and its edges in order. Each is 2 * edge, plus 1 if the loop runs it backwards. */
typedef struct {
    kernel_face *faces;
    kernel_edge *edges;
    int *loops;
    int face_count, edge_count;
} kernel_boundary;

/* The caller frees the three arrays, whatever the result. */
bool kernel_describe(const kernel_shape *shape, kernel_boundary *boundary);

/* Of a STEP file's product. The name is the header's too. */
typedef struct {
    const char *name, *id, *description;
} step_names;

/* Does the setting up that the first STEP file would otherwise wait for. */
bool kernel_start_step(void);

/* The caller frees what these return. They return NULL on failure.
 * `literals` go into the file as they are, so each must be a STEP string with its quotes. */
char *kernel_step(const kernel_shape *shape, const step_names *literals, size_t *size);
/* Ten numbers a triangle: its corners, anticlockwise from outside, and the number of its face, from 1. */
double *kernel_mesh(const kernel_shape *shape, int *triangle_count);

/* A copy that is scaled about the origin. */
kernel_shape *kernel_scaled(const kernel_shape *shape, double scale);
/* A copy on which the next boolean takes faces that are within `gap` of each other to coincide. */
kernel_shape *kernel_loosened(const kernel_shape *shape, double gap);
/* The one shape that STEP text holds, unchecked, or NULL. */
kernel_shape *kernel_from_step(const char *text, size_t size);

#ifdef __cplusplus
}
#endif
#endif
