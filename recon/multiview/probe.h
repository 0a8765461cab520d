/* From two neighbouring lines of sight to literals that say whether an edge lies between them. One does if they pass
 * through different faces. */
#ifndef RECON_MULTIVIEW_PROBE_H
#define RECON_MULTIVIEW_PROBE_H

#include "recon/multiview/logic/logic.h"
#include "recon/multiview/space.h"

/* A crossing, with the literals that say whether the cells before and after it are solid. */
typedef struct {
    const crossing *place;
    int before, after;
    int facet;   /* -1 at a section's cut */
    int partner; /* the pass of the other line through the same side of the same surface, or -1 */
    int group;   /* shared by passes whose surfaces run smoothly into each other between the lines */
} pass;

typedef LIST(pass) pass_list;

typedef struct {
    const space *cells;
    logic *formula;
    pass_list sides[2];
    double apart;

    int *by_key; /* all zeroes between uses */
    int_list groups, firsts, flips, differences;
} probe;

/* Sets each pass's partner and group. */
void probe_match(probe *pair);
/* A pass that is the same on both sides cannot make an edge. */
bool probe_is_unchanged(const probe *pair, const pass *through);
/* That the faces of this group end or start between the lines. */
int probe_crease(probe *pair, int group);
/* That some edge lies between the lines, tangent ones included. */
int probe_any_edge(probe *pair);
/* That the lines first meet the solid on different faces; if `sharp`, ones that are not tangent. */
int probe_visible_edge(probe *pair, bool sharp);

#endif
