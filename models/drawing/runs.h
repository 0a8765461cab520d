/* From a view's lines to the longest runs that they make, so that it no longer matters how they were split or
 * doubled. */
#ifndef MODELS_DRAWING_RUNS_H
#define MODELS_DRAWING_RUNS_H

#include "models/drawing/views.h"

typedef struct {
    flat_curve whole;
    vec2_list visible; /* the stretches that are not only dashed, in order, each from the share x to the share y */
} line_run;

typedef LIST(line_run) line_runs;

/* Joins what lies on one straight line, circle or ellipse and overlaps or meets, to within `reach`. Free curves stay as
 * they are, and lines shorter than the reach that join nothing are dropped. */
line_runs line_runs_find(arena *memory, view_lines lines, double reach);
bool run_is_hidden_at(const line_run *run, double share);

#endif
