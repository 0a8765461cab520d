/* From an enlarged figure and the place that it may show to the map that lays it on that place's lines. */
#ifndef VISION_LAYOUT_DETAIL_FIT_H
#define VISION_LAYOUT_DETAIL_FIT_H

#include "vision/layout/figures.h"

typedef struct {
    vec2 pivot, target; /* a point of the detail, and where it lies on the view */
    double shrink;
    double matched; /* the length of the detail's strokes that lie on the view's */
} detail_fit;

typedef LIST(double) shrink_list;

static inline vec2 detail_on_view(const detail_fit *fit, vec2 point)
{
    return v2_step(fit->target, v2_sub(point, fit->pivot), fit->shrink);
}

/* The best at any of the scales, which come likeliest first, that keeps the figure within `place`. */
detail_fit detail_fitted(const survey *work, const sheet_figure *detail, box2 place, shrink_list shrinks);
/* True if one of the detail's strokes lies on a stroke of the view from end to end. */
bool detail_repeats(const survey *work, const detail_fit *fit, int index);

#endif
