/* Lifts a drawing that shows every edge: which lines meet in space, and along which axis each runs. */
#ifndef RECON_PICTORIAL_WIRES_H
#define RECON_PICTORIAL_WIRES_H

#include "recon/pictorial/frame.h"

typedef LIST(frame) frame_list;

/* The share of vertices at which fewer than three edges meet, as they never do in a whole wireframe. */
double wires_loose_share(arena *memory, const drawing *graph);
/* Unfitted frames, likeliest first. */
frame_list wires_label(arena *memory, const drawing *graph, const view_guess *guess, int most);
/* Adds a sheet for each flat loop of a fitted frame that is not square to an axis. */
void wires_add_sheets(arena *memory, frame *lifted);

#endif
