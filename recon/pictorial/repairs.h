/* From a drawing graph to those that differ from it by a single line: one that was forgotten, or one that is stray. */
#ifndef RECON_PICTORIAL_REPAIRS_H
#define RECON_PICTORIAL_REPAIRS_H

#include "models/drawing/camera.h"

typedef struct {
    drawing graph; /* a line that was dropped is among its strays */
    bool adds_line;
    segment added;
} repair;

typedef LIST(repair) repair_list;

repair_list repairs_propose(arena *memory, const drawing *graph, const view_guess *guess);

#endif
