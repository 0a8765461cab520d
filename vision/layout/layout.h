/* Takes a sheet's open strokes. Gives the figures that are views of one part: those that line up in a row and a
 * column, and share their extents. */
#ifndef VISION_LAYOUT_LAYOUT_H
#define VISION_LAYOUT_LAYOUT_H

#include "vision/layout/figures.h"

/* How an auxiliary view is projected from its parent. */
typedef struct {
    vec2 along;   /* the unit direction from that; zero for any other view */
    double shift; /* to the left of that, if it stands out of line */
    vec2 depths;  /* along that, where the part's near and far ends are drawn */
    bool is_partial;
} slanted_projection;

typedef struct {
    sheet_figure figure;
    box2 box;   /* the figure's, without overshoots */
    int parent; /* the view that it is projected from */
    int axis;   /* along which it lies from that; AXIS_NONE for the hub, and for a named or auxiliary view */
    int steps;  /* 1 or -1 for a view from the side, and 2 or -2 for one from behind */
    projection_angle angle; /* of that step, where a section's arrows fix it */
    bool in_line;           /* it lines up with that view, rather than merely having its size */
    bool is_named;          /* it lines up with nothing, and is known only by its caption */
    view_side named;
    slanted_projection slant;
} laid_view;

static inline bool view_is_auxiliary(const laid_view *view)
{
    return view->slant.along.x != 0 || view->slant.along.y != 0;
}

typedef struct {
    LIST(laid_view) views; /* first the hub, where the row and the column meet; alone if nothing matches it */
    sheet_figures others;  /* widest first */
    double score;
} sheet_layout;

sheet_layout layout_by_guess(const survey *work, sheet_guess guess);
/* Takes the widest figure as the only view. */
sheet_layout layout_of_one(const survey *work);

#endif
