/* Makes planes one where they differ by no more than the drawing's noise explains. */
#ifndef RECON_PICTORIAL_SNAP_H
#define RECON_PICTORIAL_SNAP_H

#include "recon/pictorial/frame.h"

/* `deviations` is how many standard errors apart two datums may be. Returns the number of planes that it saved. */
int frame_snap(arena *memory, frame *lifted, double deviations);

#endif
