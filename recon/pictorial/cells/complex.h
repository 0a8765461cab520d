/* From planes and a box to the convex cells into which they cut it. A solid is a choice of cells, so it is always
 * closed. */
#ifndef RECON_PICTORIAL_CELLS_COMPLEX_H
#define RECON_PICTORIAL_CELLS_COMPLEX_H

#include <stdint.h>

#include "models/geometry/geometry.h"

enum { MOST_PLANES = 128, MOST_CELLS = 12000 };
enum { CELL_OUTSIDE = 0 };
enum { BEHIND, IN_FRONT };

/* Points this close to a plane lie in it. The part is about one unit across. */
#define PLANE_THICKNESS 2e-7

typedef struct {
    uint64_t words[MOST_PLANES / 64];
} plane_set;

typedef struct {
    int plane;
    int cells[2];     /* BEHIND and IN_FRONT, going by the plane's normal */
    int_list corners; /* points, anticlockwise as seen from in front */
    int *edges;       /* from each corner to the next */
    double area;
} facet;

typedef struct {
    int ends[2];
    int_list facets;
} cell_edge;

typedef struct {
    vec3 at;
    int_list edges;
} cell_point;

typedef struct {
    plane_set in_front_of;
    int_list facets;
} cell;

typedef struct {
    plane_list planes; /* those square to an axis have it as their normal */
    LIST(cell_point) points;
    LIST(cell_edge) edges;
    LIST(facet) facets;
    LIST(cell) cells;
} cell_complex;

typedef enum { EDGE_SMOOTH, EDGE_CREASE, EDGE_PINCHED } edge_shape;

/* False if the box is flat, or the planes are too many. Planes that coincide count once. */
bool complex_build(arena *memory, plane_list planes, box3 box, cell_complex *cut);
/* The number of the plane that coincides with `wanted`, whichever way it faces, or -1. */
int complex_find_plane(const cell_complex *cut, plane wanted);

static inline bool plane_set_has(plane_set set, int plane)
{
    return set.words[plane / 64] >> plane % 64 & 1;
}
static inline void plane_set_add(plane_set *set, int plane)
{
    set->words[plane / 64] |= (uint64_t)1 << plane % 64;
}

static inline plane_set plane_set_common(plane_set a, plane_set b)
{
    return (plane_set){{a.words[0] & b.words[0], a.words[1] & b.words[1]}};
}

/* `filled` has a flag for each cell. */
static inline bool facet_is_skin(const facet *piece, const bool *filled)
{
    return filled[piece->cells[BEHIND]] != filled[piece->cells[IN_FRONT]];
}

edge_shape complex_edge_shape(const cell_complex *cut, const bool *filled, int edge);
/* For each facet, the lowest-numbered facet of its face; that is itself for a facet off the skin. */
int *complex_faces(arena *memory, const cell_complex *cut, const bool *filled);

/* Numbers sets of planes, or any other pairs of words, in the order in which they are first seen. */
typedef struct {
    struct set_slot *slots;
    int count, room;
} set_table;

int set_table_number(arena *memory, set_table *table, plane_set key);

#endif
