/* From tools to exact solids, and from those to their measures and boundaries. The solids are held by the geometry
 * kernel and freed with the arena. NULL stands for one that could not be made. */
#ifndef MODELS_SOLID_SHAPE_H
#define MODELS_SOLID_SHAPE_H

#include "models/solid/kernel.h"
#include "models/solid/tool.h"

/* Hands what the kernel made to the arena. */
const kernel_shape *shape_adopt(arena *memory, kernel_shape *shape);
/* With no shape, the tool alone. The result may be in pieces. */
const kernel_shape *shape_with_tool(arena *memory, const kernel_shape *shape, const tool *body);
/* For tools that all add or all cut, and of which none touches another. */
const kernel_shape *shape_with_tools(arena *memory, const kernel_shape *shape, const tool *bodies, int count);
/* As it was before the tool made these faces: their neighbours are carried on across them. */
const kernel_shape *shape_healed(arena *memory, const kernel_shape *shape, const tool *body, int_list faces);
/* NULL unless it is one valid solid with no hollow inside. */
const kernel_shape *shape_checked(arena *memory, const kernel_shape *shape);
/* All zeroes for NULL. */
kernel_measures shape_measures(const kernel_shape *shape);
box3 shape_box(const kernel_shape *shape);
/* Going by volume, area and centre of mass, each to about a part in a hundred thousand. */
bool measures_agree(kernel_measures a, kernel_measures b);

/* An edge as a loop runs along it, with the face on its left as seen from outside. */
typedef struct {
    const kernel_edge *edge;
    bool backwards;
} edge_use;

typedef LIST(edge_use) edge_loop;

typedef struct {
    kernel_face is;
    LIST(edge_loop) loops; /* the outer one first; only a flat face has its edges in order */
} boundary_face;

typedef struct {
    LIST(boundary_face) faces;
    LIST(kernel_edge) edges;
} boundary;

/* Empty if the kernel cannot tell. */
boundary shape_boundary(arena *memory, const kernel_shape *shape);
/* The same, though an edge may lack a face, as where the solid touches itself. */
boundary shape_faces(arena *memory, const kernel_shape *shape);
/* `index` runs from 0 to CURVE_POINTS - 1, the way that the loop goes. */
vec3 edge_use_point(edge_use use, int index);
/* The face on the other side of the edge. */
int edge_use_neighbour(edge_use use);

#endif
