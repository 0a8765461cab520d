/* From a network to the smallest polygons that its links enclose. */
#ifndef RECON_RULES_LAYOUT_TILING_H
#define RECON_RULES_LAYOUT_TILING_H

#include "recon/rules/layout/lamina.h"
#include "recon/rules/layout/network.h"

enum { NO_TILE = -1 };

typedef struct {
    LIST(int_list) loops; /* of points, with the tile on the left; the outer one first */
    lamina shape;         /* the same loops, as places */
} tile;

typedef struct {
    LIST(tile) tiles;
    LIST(lamina) outlines; /* of the clusters that lie in no tile */
    int *beside;           /* the tile to the left of link i at 2 i, and the one to its right at 2 i + 1 */
} tiling;

/* A link that has one tile on both sides is in no loop, and has NO_TILE beside it. */
tiling tiling_of(arena *memory, const network *graph);
/* A point that is well inside a shape on the sheet. */
vec2 point_well_inside(arena *memory, lamina shape);

#endif
