/* A solid on trial: numbered slots, each empty or holding a feature, which are applied in order. Takes a change to one
 * slot, and gives how much better or worse the probes then find the solid, looking only at those that it can affect. */
#ifndef RECON_FEATURES_TRIAL_H
#define RECON_FEATURES_TRIAL_H

#include "recon/features/probes.h"

typedef struct trial trial;

/* All slots are empty. Each probe that it looks at counts towards `work`. */
trial *trial_begin(arena *memory, const probe_set *probes, int slots, long *work);
/* With no probes, only to be crossed. */
const trial *trial_of(arena *memory, drawn_features made, double slack);
/* The faults of all the probes, and the prices of the features. */
double trial_cost(const trial *solid);
const drawn_feature *trial_feature(const trial *solid, int slot);
/* How much the probes' faults would grow if the slot held this feature. Its price is no part of that. It gives up, with
 * no less than `limit`, as soon as it is sure to reach that. */
double trial_try(trial *solid, int slot, const drawn_feature *next, double limit);
/* True if that takes long for changes within the box. The estimate, from a sample of the probes, is then worth having.
 */
bool trial_is_slow_within(trial *solid, box3 box);
double trial_estimate(trial *solid, int slot, const drawn_feature *next);
/* The faults that would go with the slot's feature. */
double trial_faults_of(trial *solid, int slot);
/* Borrows the feature's steps. */
void trial_take(trial *solid, int slot, const drawn_feature *next);
/* Of the probes that pass through a box. */
double trial_fault_within(trial *solid, box3 box);
/* Where a line passes through what the slots before `end` make. */
void trial_cross(const trial *solid, const sight *line, int end, crossings *found);
bool trial_holds(const trial *solid, vec3 point);

#endif
