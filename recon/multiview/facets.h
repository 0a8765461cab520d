/* From the crossings on lines of sight to the patches of surface between cells, and how they join into faces. */
#ifndef RECON_MULTIVIEW_FACETS_H
#define RECON_MULTIVIEW_FACETS_H

#include "recon/multiview/space.h"

typedef struct {
    int cells[2]; /* behind the surface, and in front of it */
    int carrier, wall;
    grid_box within;
    bool is_allowed; /* else it only bounds a sliver that could not be joined to its neighbour */
} facet;

typedef struct {
    int of[2];
} pairing;

typedef LIST(pairing) pairings;

typedef struct {
    LIST(facet) all;
    pairings links;    /* facets that continue each other on one surface */
    pairings touching; /* cells */
    table numbers, paired;
} facet_set;

/* The facet through which a line of sight along `axis` passes there. */
int facets_note(facet_set *set, const space *cells, const crossing *place, int axis);
void facets_link(arena *memory, facet_set *set, int first, int second);

static inline bool facet_is_face(const facet *piece, const bool *solid)
{
    return solid[piece->cells[0]] != solid[piece->cells[1]];
}

/* An estimate: a face that no scanline runs across unbroken may count twice. */
int facets_count_faces(arena *memory, const facet_set *set, const bool *solid);

#endif
