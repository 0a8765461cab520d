/* From the labelled lines at a vertex of a drawing whose hidden lines are removed to the layers that meet there, and
 * their cost. One point of the page may show several of the solid: a T is an edge passing behind another, and an
 * isometric view lays corner on corner. */
#ifndef RECON_PICTORIAL_JUNCTION_H
#define RECON_PICTORIAL_JUNCTION_H

#include "recon/pictorial/labels.h"

enum { MOST_ARMS = 12 };

typedef enum {
    LAYER_BACKDROP, /* a face with no edge here */
    LAYER_STEM,     /* one edge, which goes behind something */
    LAYER_PASSING,  /* one edge, which runs straight through */
    LAYER_CORNER,
} layer_kind;

/* The faces around a vertex that are joined by creases lie at one depth: they form a layer. */
typedef struct {
    int count;
    layer_kind kinds[MOST_ARMS];
    int of_arm[MOST_ARMS];    /* in the order of the map's arms */
    int of_sector[MOST_ARMS]; /* for the region anticlockwise of each arm */
    double cost;              /* for how much of an accident it would be */
} junction_layers;

/* `straight` has a bit mask for each arm: the arms that continue it. */
junction_layers junction_split(const region_map *map, int vertex, const uint8_t *roles, const uint16_t *straight);
/* The masks for every vertex, MOST_ARMS to each. NULL if a vertex has too many arms. */
uint16_t *junction_straight_arms(arena *memory, const region_map *map);

#endif
