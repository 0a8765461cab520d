/* From traced strokes to the cameras under which most of them are edges along a main axis, or circles square to one.
 * Either kind of stroke will do alone. */
#ifndef RECON_SWEEPS_VIEWPOINTS_H
#define RECON_SWEEPS_VIEWPOINTS_H

#include "recon/sweeps/trial.h"

/* Trials without sweeps, the likeliest first. Each one's `score` is the length of ink that it suits less than the
 * first does. */
trial_list viewpoints_find(arena *memory, const traced_strokes *traced, double reach);

typedef struct {
    double length;          /* of all the ink that shows edges */
    double longest_curve;   /* of those that surely are curves */
    double ruled_length;    /* of the lines that surely are ruled */
    double straight_across; /* of the long lines that lie across the longest */
} stroke_survey;

stroke_survey strokes_survey(arena *memory, const traced_strokes *traced, double reach);
/* The edges of a wireframe cross each other, and those in sight do not. */
int strokes_count_crossings(arena *memory, const traced_strokes *traced);

#endif
