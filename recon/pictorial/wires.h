/* From a drawing that shows every edge to ranked frames: which lines meet in space, and along which axis each runs. */
#ifndef RECON_PICTORIAL_WIRES_H
#define RECON_PICTORIAL_WIRES_H

#include "recon/pictorial/frame.h"

typedef struct {

    frame lifted; /* not yet fitted */
    double cost;
} wire_labelling;

typedef LIST(wire_labelling) wire_labellings;

/* The share of vertices at which fewer than three edges meet, as they never do in a whole wireframe. */
double wires_loose_share(arena *memory, const drawing *graph);
/* Likeliest first. */
wire_labellings wires_label(arena *memory, const drawing *graph, const view_guess *guess, int most);
/* Adds a slanted plane for each flat loop of a fitted frame that is not square to an axis. */
void wires_add_slanted_planes(arena *memory, frame *lifted);

#endif
