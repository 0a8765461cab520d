/* A drawing lifted into space: nodes, the bars between them, and the planes that they share. wires.h and scene.h make
 * it, and recon/constraints fits it.
 *
 * Each node has a slot for each coordinate. A bar along X says that its ends share their Y and their Z, and slots
 * that are known to be equal form a datum. So the unknowns are few: the datums, the slanted planes, the camera. */
#ifndef RECON_PICTORIAL_FRAME_H
#define RECON_PICTORIAL_FRAME_H

#include "models/drawing/camera.h"

typedef struct {
    int vertex; /* of the drawing; several nodes may be seen at one */
    vec2 seen;
    vec3 at;
    bool is_corner; /* and not just the point where an edge passes behind or in front of another */
} node;

typedef struct {
    int nodes[2];
    int axis;       /* AXIS_NONE if slanted */
    int_list lines; /* of the drawing */
} bar;

/* A slanted plane. */
typedef struct {
    int_list nodes;
    int along;     /* an axis that lies in it, or AXIS_NONE */
    plane surface; /* its normal is zero until it is first fitted */
    int same_as;   /* itself, or the earlier slanted plane that it proved to be part of */
} slanted_plane;

/* The distance from the first slot to the second is that from the third to the fourth. */
typedef struct {
    int slots[4];
} equality;

typedef struct {
    LIST(node) nodes;
    LIST(bar) bars;
    LIST(slanted_plane) slanted_planes;
    int_list slots; /* disjoint sets */
    int_list faces; /* slots that are known to hold a face */
    LIST(equality) equalities;
    camera view;
    double noise;
} frame;

frame frame_copy(arena *memory, const frame *original);
int frame_add_node(arena *memory, frame *lifted, const drawing *graph, int vertex, bool is_corner);
void frame_add_bar(arena *memory, frame *lifted, bar added);
int frame_add_slanted_plane(arena *memory, frame *lifted, int along, int_list nodes);

static inline int slot_of(int node, int axis)
{
    return node * AXES + axis;
}
/* The lowest slot of the datum that a node lies in. */
int frame_datum(const frame *lifted, int node, int axis);
double frame_slot_value(const frame *lifted, int slot);
/* The axis on which a slanted bar's ends share a datum, or AXIS_NONE. */
int frame_flat_axis(const frame *lifted, const bar *slanted);
/* A flag for each slot: true for the lowest of a datum that holds a face or a bar. */
bool *frame_real_datums(arena *memory, const frame *lifted);
/* Numbers the groups of nodes whose depths are tied by datums or bars, largest first. */
int *frame_groups(arena *memory, const frame *lifted, int *count);
/* Moves one group along the lines of sight. */
void frame_slide(frame *lifted, const int *groups, int group, double nearer);

/* The real datums and the slanted planes of the nodes that are `wanted` (NULL for all), and a box around those nodes.
 */
plane_list frame_planes(arena *memory, const frame *lifted, const bool *wanted, box3 *box);
/* The drawing with its vertices where the frame puts them. */
drawing frame_neat_drawing(arena *memory, const frame *lifted, const drawing *graph);

#endif
