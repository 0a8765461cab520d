/* From a trial to what it leaves over: the ink that a new sweep could explain, and the edges that one could take away.
 * The proposers ask it how well a line would be borne out, and offer it the sweeps that they find. */
#ifndef RECON_SWEEPS_LEFTOVERS_H
#define RECON_SWEEPS_LEFTOVERS_H

#include "recon/sweeps/trial.h"

typedef struct {
    arena *memory;
    workbench *bench;
    const trial *parent; /* which may have no sweeps yet */
    casting *body;       /* the parent's */
    dimensioned_sweeps dimensioned;
    ink_index marks; /* the ink's points and then the undrawn edges'; a mark's chance is what explaining it is worth */
    edge_points drawn, undrawn; /* the parent's edges that the ink bears out, and the others */
    LIST(double) offered;       /* a fingerprint of each sweep, as one shape may be found in several ways */
    trial_list offers;
} leftovers;

enum { NO_MARK = -1 };
typedef struct {
    double worth;
    int mark; /* that gives it */
} support;

leftovers leftovers_of(arena *memory, workbench *bench, const trial *parent);
/* As if one of the parent's sweeps explained nothing. */
leftovers leftovers_without(arena *memory, workbench *bench, const trial *parent, int index);
/* For a unit length of edge: up to 1 on a leftover, about 0 on ink that is explained, and less on bare paper. Only a
 * sweep that cuts gains by an undrawn edge. */
support leftovers_support(const leftovers *left, vec2 at, vec2 along, bool cuts);
/* The same, summed along a straight line in space, with the mark at its middle. */
support leftovers_along(const leftovers *left, vec3 from, vec3 to);
/* The share of a sweep that lies in the parent's solid. */
double leftovers_solid_share(const leftovers *left, const sweep *own);
/* Weighs the parent with this sweep, whose dimensions go onto those that they come close to. */
void leftovers_offer(leftovers *left, const sweep *own);
/* The same, in place of one of the parent's. */
void leftovers_offer_instead(leftovers *left, const sweep *own, const sweep *old);
/* Adds an offer that has the best sweep and all those that gain apart from it, as a plate's holes do. */
void leftovers_combine(leftovers *left);

#endif
