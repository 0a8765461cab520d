/* From traced strokes to the straight lines and the ellipses among them, which tell the view. */
#ifndef RECON_SWEEPS_VIEW_CUES_H
#define RECON_SWEEPS_VIEW_CUES_H

#include "models/geometry/ellipse.h"
#include "recon/sweeps/viewpoints.h"

typedef struct {
    vec2 at, along;
    double length;
    double doubt; /* the standard error of its direction */
} straight;

typedef struct {
    ellipse oval;
    double length;
    int first, end; /* of its points, in its stroke */
} oval_arc;

/* An oblique view's azimuth is the angle of its receding axis, and its elevation that between its other two. */
enum { AZIMUTH, ELEVATION, ROLL, CONVERGENCE, SETTINGS };

typedef struct {
    double of[SETTINGS];
    lens_kind lens;
    double worth;
} viewpoint;

typedef struct {
    arena *memory;
    double reach;
    LIST(straight) lines;
    LIST(oval_arc) ovals;
    LIST(viewpoint) found;
} finder;

finder view_cues_find(arena *memory, const traced_strokes *traced, double reach);

#endif
