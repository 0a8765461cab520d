/* Takes a sheet whose plain annotations have been claimed. Gives the open strokes that may yet be no edges, and a
 * view's strokes as observations, with a cost for each role. */
#ifndef VISION_LAYOUT_ROLE_COSTS_H
#define VISION_LAYOUT_ROLE_COSTS_H

#include "models/base/ranking.h"
#include "vision/layout/figures.h"

/* For each stroke. */
typedef struct {
    bool *sticks_out; /* of the figure that it hangs on, as an extension or centre line does */
    bool *is_fine;    /* its pen is finer than the outline's */
} unsure_strokes;

unsure_strokes unsure_strokes_find(const survey *work);
/* Claims those that the guess takes for no edges. */
void unsure_strokes_claim(const survey *work, unsure_strokes unsure, sheet_guess guess, ranking pens);
/* The figure's strokes, and whatever else lies over it, through `map`. The costs are the same under every guess. */
observations view_observe(const survey *work, unsure_strokes unsure, const sheet_figure *figure, homography map);
/* These claim dashed lines that are no hidden edges: those that stick out of a figure, and centre marks in a view. */
void stray_dashes_claim(const survey *work);
void centre_dashes_claim(const survey *work, const sheet_figure *figure);

#endif
