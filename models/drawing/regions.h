/* From a drawing graph to the regions into which its lines cut the page, with their borders. */
#ifndef MODELS_DRAWING_REGIONS_H
#define MODELS_DRAWING_REGIONS_H

#include "models/drawing/drawing.h"

enum { REGION_OUTSIDE = 0 };
enum { SIDE_LEFT, SIDE_RIGHT };

typedef struct {
    int sides[2]; /* the regions to the left and right, going from the line's first end to its second */
} line_sides;

typedef struct {
    int_list vertices; /* with the region on the left */
    int region;
    bool is_perimeter; /* runs clockwise around the outside of a subgraph */
} region_border;

typedef struct {
    drawing graph; /* a copy, with a vertex added at each crossing */
    int_list *arms;
    line_sides *lines;
    LIST(region_border) borders;
    int count;
} region_map;

region_map regions_find(arena *memory, const drawing *graph);
/* The region that lies anticlockwise of `line` around one of its ends. */
int regions_after_arm(const region_map *map, int line, int vertex);

#endif
