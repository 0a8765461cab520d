/* Takes sweeps, and makes dimensions that are nearly equal into one: faces flush, circles concentric, radii alike. */
#ifndef RECON_SWEEPS_SNAPPING_H
#define RECON_SWEEPS_SNAPPING_H

#include "models/solid/sweep_dimensions.h"

typedef struct {
    int kept, moved;
    double apart;
} near_pair;

typedef LIST(near_pair) near_pairs;

/* Closest first. One of each pair belongs to the sweep `first` or a later one. */
near_pairs dimensions_near(arena *memory, const dimensioned_sweeps *body, int first, double within);
/* Gives every dimension of one kind that has either value a value between the two. */
void dimensions_merge(dimensioned_sweeps *body, int kept, int moved, double share_of_moved);
/* Merges every such pair that leaves the sweeps whole. Returns how many, or -1 if their arcs cannot be made to fit. */
int sweeps_snap(arena *memory, sweep_list sweeps, int first, double within);
/* Meets the conditions after a change. False if that cannot be done. */
bool sweeps_settle(arena *memory, sweep_list sweeps, double touching);

#endif
