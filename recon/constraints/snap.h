/* From a fitted frame to one whose planes are merged where they differ by no more than the drawing's noise explains. */
#ifndef RECON_CONSTRAINTS_SNAP_H
#define RECON_CONSTRAINTS_SNAP_H

#include "models/solid/solid.h"
#include "recon/pictorial/frame.h"

/* `deviations` is how many standard errors apart two datums may be. Returns the number of planes that it saved. */
int frame_snap(arena *memory, frame *lifted, double deviations);

/* Makes one of the two datums between which a solid's shortest undrawn edge runs, if that is under `longest`.
 * The solid was made from `finished`, a copy of the frame. */
bool frame_snap_sliver(arena *memory, frame *lifted, const frame *finished, const solid *body, double longest);

#endif
