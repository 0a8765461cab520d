/* From a frame and the points where its nodes were seen to its datums, slanted planes and camera, by least squares. */
#ifndef RECON_CONSTRAINTS_FRAME_FIT_H
#define RECON_CONSTRAINTS_FRAME_FIT_H

#include "models/geometry/lsq.h"
#include "recon/pictorial/frame.h"

typedef enum {
    FIT_FIRST, /* from nothing: places the nodes with the camera as it is */
    FIT_LOOSE, /* nodes lie near their slanted planes */
    FIT_TAPER, /* as FIT_LOOSE, letting a parallel camera become a perspective one */
    FIT_EXACT, /* nodes lie in their slanted planes to rounding, as cutting space into cells needs */
} fit_mode;

typedef struct {
    bool solved;
    double squared_error;
    double scatter;  /* the standard error of a seen point, going by what is left over */
    int *unknown_of; /* each slot's place in the system */
    lsq system;      /* solved, so that it can give the covariance */
} fit_result;

fit_result frame_fit(arena *memory, frame *lifted, fit_mode mode);
/* The first fit, with perspective only if the drawing demands it. False if the frame cannot be placed. */
bool frame_lift(arena *memory, frame *lifted);
/* Undoes each axis's foreshortening under the fitted camera, and makes the fit exact. */
bool frame_finish(arena *memory, frame *lifted);

#endif
