/* The search for the sweeps that a pictorial drawing shows. From each likely viewpoint it starts with the body that
 * explains most, and goes on by adding or cutting whatever explains most of the rest, the best trial first. */
#ifndef RECON_SWEEPS_GROW_H
#define RECON_SWEEPS_GROW_H

#include "recon/sweeps/trial.h"

/* For the median distance of the ink from a trial's edges. */
typedef struct {
    double least, most;
} straying_bounds;

typedef struct {
    trial_list trials; /* the best few, best first */
    bool is_clean;     /* the first explains everything */
    bool is_too_close; /* the last, whatever its score, strays less than suits the reach */
    bool is_finished;  /* and is plain */
} growth;

/* Spends the bench's effort, unless it finishes sooner, or the ink strays too much or too little for the bench's reach.
 * It starts from the `seeds` too. */
growth sweeps_grow(workbench *bench, trial_list seeds, straying_bounds suited);
/* Makes the last small changes to one of those, which would be wasted on every trial. */
void trial_finish(workbench *bench, trial *own);

#endif
