/* From a layout and the rules to every vertex, edge and facet that they allow, from which the search picks a solid.
 * Each stage adds to it, or sets its obstacle.
 *
 * A facet is a smallest surface that the allowed edges enclose in a plane. A face is one facet, or several side by side
 * where the edges between them are only a coincidence of the views. Facets of one plane never overlap. */
#ifndef RECON_RULES_SYNTHESIS_PROPOSAL_H
#define RECON_RULES_SYNTHESIS_PROPOSAL_H

#include "models/base/table.h"
#include "recon/rules/synthesis/obstacle.h"
#include "recon/rules/synthesis/surface_kinds.h"

/* In tolerances: how far a vertex may lie from an edge or a plane in space, since each view adds its own error. */
static const double SPACE_SLACK = 2;

enum { NO_PLANE = -1 };

typedef struct {
    int ends[2];
    int_list pieces; /* of lines, that show it */
    int_list facets;
} proposed_edge;

typedef struct {
    plane flat;
    flat_face_kind kind;
} proposed_plane;

typedef struct {
    int plane;
    lamina shape;
    box3 box;
    int_list edges;
    int_list starts; /* the vertex at which each edge is entered, going anticlockwise about the plane's normal */
    int_list cells;  /* that its images cover */
} proposed_facet;

/* One thing that a visible polygon may show. */
typedef struct {
    int plane;        /* NO_PLANE if one sees right through */
    int_list facets;  /* that it needs */
    int_list barred;  /* since they would be in front (constraint V), or carry on a face that is whole (II) */
    int_list onwards; /* in case 5, one of these must carry the face on; empty if `facets` reach further already */
} sighting;

typedef LIST(sighting) sightings;

typedef struct {
    arena *memory;
    const layout *sheet;
    drafting_rules *rules;
    obstacle stopped;

    vec3_list vertices;
    LIST(proposed_edge) edges; /* they meet only at their ends */
    int_list *piece_edges;     /* for each piece of a line */
    LIST(proposed_plane) planes;
    LIST(proposed_facet) facets;
    sightings *choices;       /* for each polygon; cases 1 to 4 come first */
    segment_list turned_down; /* the sides of polygons that facets would fit, but for the rule of their case */
} proposal;

void propose_edges(proposal *all);
void propose_facets(proposal *all);
void propose_sightings(proposal *all);

/* Fails with FAULT_LIMIT if there are too many. */
void proposal_check_count(const proposal *all, int count, int most, const char *things);
/* Constraint III. */
bool facets_cut_each_other(arena *memory, const proposal *all, const proposed_facet *a, const proposed_facet *b);

static inline bool is_main_pane(int index)
{
    return index != NO_PANE && index < MAIN_PANES;
}

static inline uint64_t pair_key(int a, int b)
{
    return a < b ? key_of(a, b, 0) : key_of(b, a, 0);
}

#endif
