/* From ink to what it shows of a turned part: the line about which the picture is symmetrical, and the half ellipses
 * that cross that line. Each of those has its own shape, as a hand draws no two alike. */
#ifndef RECON_SWEEPS_LATHE_CUES_H
#define RECON_SWEEPS_LATHE_CUES_H

#include "models/drawing/traced_strokes.h"

/* In the picture. It crosses the axis at `apex`, and its two tips lie `tilt` times its radius before that. */
typedef struct {
    double apex, radius, tilt;
    double worth; /* the length of its ink */
} rim_arc;

typedef struct {
    ray line;
    LIST(rim_arc) arcs; /* in order along the line */
} drawn_axis;

typedef LIST(drawn_axis) drawn_axes;

/* The most symmetrical first. None, if too little of the ink has a mirror image. */
drawn_axes drawn_axes_find(arena *memory, const traced_strokes *traced);

#endif
