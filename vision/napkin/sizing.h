/* From a napkin's views and figures to every size of the part. The figures are met exactly, and what they leave free
 * is estimated: made symmetrical or equal where it seems so, and then rounded. */
#ifndef VISION_NAPKIN_SIZING_H
#define VISION_NAPKIN_SIZING_H

#include "vision/napkin/conditions.h"
#include "vision/napkin/datums.h"
#include "vision/napkin/figures.h"

typedef struct {
    bool is_met;
    int_list against; /* the figures that it contradicts */
    int_list rounds;  /* the lines of its view whose radius it gives */
} figure_outcome;

/* The unknowns are the datums and then the radii, in millimetres. */
typedef struct {
    arena *memory;
    rough_views views;
    const napkin_figures *figures;
    int turned_about; /* the axis of a lone view along which it is turned, or AXIS_NONE */
    datum_set datums;
    double scales[AXES]; /* the millimetres to a share of 1 */
    size_system sizes;
    figure_outcome *outcomes;
    estimated_sizes estimates;
} sizing;

/* Its first four members are given. False if there are more sizes than any napkin has. */
bool sizing_solve(sizing *work);
/* The first step of that and the last. */
void sizing_require_shape(sizing *work);
void sizing_estimate(sizing *work);
bool extent_is_among(estimated_sizes estimates);
/* Its unknowns are the datums of those points. */
condition condition_of_points(condition_kind kind, const rough_view *view, const marked_point *points, int count);

static inline int datum_at(const rough_view *view, int mark)
{
    return view->marks.at[mark].datum;
}
/* In the view's own coordinates. */
double sized_coordinate(const sizing *work, const rough_view *view, int mark);
vec2 sized_point(const sizing *work, const rough_view *view, marked_point point);

#endif
