/* Takes a draft of orthographic views. Gives exact solids, likeliest first: an extruded or a revolved profile, with
 * holes as features. Each is only a proposal, for the check to judge. */
#ifndef RECON_PROPOSERS_PROFILES_H
#define RECON_PROPOSERS_PROFILES_H

#include "models/solid/shape.h"
#include "recon/proposers/bodies.h"

typedef struct {
    outlined_draft views;
    profile_bodies bodies;
} profile_proposer;

/* Borrows the draft, which may have no views. */
profile_proposer profiles_begin(arena *memory, const draft *plan);
/* Builds one of the bodies with its holes. NULL if the kernel cannot make one valid solid of it. Adds the work
 * done to `work`, counted in faces. */
const kernel_shape *profiles_build(const profile_proposer *proposer, int index, int *work);

#endif
