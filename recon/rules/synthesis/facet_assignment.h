/* From decisions on which facets are in the solid to what follows by constraints I to III, or to the constraint that
 * breaks. Decisions can be taken back. */
#ifndef RECON_RULES_SYNTHESIS_FACET_ASSIGNMENT_H
#define RECON_RULES_SYNTHESIS_FACET_ASSIGNMENT_H

#include "recon/rules/synthesis/proposal.h"

typedef enum { FACET_UNDECIDED, FACET_IN, FACET_OUT } facet_state;

/* A broken constraint, and the edge, piece, facet or polygon at which it broke, as its kind says. */
typedef struct {
    obstacle_kind kind;
    int at;
} breach;

typedef struct {
    const proposal *all;
    facet_state *states;
    int_list trail; /* the facets that are decided, in order */
    int settled;    /* how many of those have had their consequences drawn */
    int_list *cut_by;
    bool *knows_cuts;
    breach latest;
    long work;
} facet_assignment;

typedef struct {
    int in, undecided;
    bool may_crease; /* two of its facets in different planes are, or may yet be, the two that are in */
} edge_tally;

/* These three return false on a contradiction, and set `latest`. */
bool facet_assignment_open(facet_assignment *book, const proposal *all);
bool facet_assignment_decide(facet_assignment *book, int facet, facet_state state, breach otherwise);
bool facet_assignment_settle(facet_assignment *book);
/* Back to a length that the trail had when it was settled. */
void facet_assignment_undo(facet_assignment *book, int length);
edge_tally facet_assignment_tally(facet_assignment *book, int edge);

#endif
