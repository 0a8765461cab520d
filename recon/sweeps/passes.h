/* From traced strokes to the trials that may be the answer. How far a hand strays is known only from a solid that
 * fits, so the search is run in passes, each with the reach that the one before calls for. */
#ifndef RECON_SWEEPS_PASSES_H
#define RECON_SWEEPS_PASSES_H

#include "recon/sweeps/grow.h"

/* One search, with the reach that it allows the ink. */
typedef struct {
    traced_strokes traced;
    workbench bench;
    growth found;
    double reach; /* beyond half a pen */
} sweep_pass;

/* The first is to be preferred. Either may be NULL. */
typedef struct {
    sweep_pass *at[2];
} sweep_passes;

/* True if they hold a curve that is no mere corner of the pen, and are few enough for sweeps. */
bool strokes_are_curved(arena *memory, const traced_strokes *traced);
sweep_passes sweeps_search(arena *memory, const traced_strokes *traced);

#endif
