#include "vision/layout/auxiliary.h"

#include "vision/annotations/captions.h"
#include "vision/layout/unfold.h"

/* Views share an extent to this share of their diagonal. */
static const double SAME_EXTENT = 0.015;
static const double PARALLEL = 1.5 * DEGREE;
/* What it costs a view to show only part of the width or of the depth, and to stand out of line. */
static const double PARTIAL = 1, OUT_OF_LINE = 1.5;

/* The least and greatest of dot(point, along) over a figure, as x and y. */
static vec2 reach_of(const survey *work, const sheet_figure *figure, vec2 along)
{
    vec2 reach = {INFINITY, -INFINITY};
    EACH (int, index, figure->strokes) {
        vec2_list points = curve_polyline(work->memory, &stroke_at(work, *index)->shape, work->touch / 4);
        EACH (vec2, point, points)
            reach = (vec2){lesser(reach.x, v2_dot(*point, along)), greater(reach.y, v2_dot(*point, along))};
    }
    return reach;
}

/* The figure's longest slanted line; with a direction, the longest that runs that way or square to it. */
static vec2 longest_line(const survey *work, const sheet_figure *figure, vec2 direction)
{
    vec2 longest = {0};
    EACH (int, index, figure->strokes) {
        const sheet_stroke *stroke = stroke_at(work, *index);
        vec2 span = segment_span(stroke_chord(stroke));
        if (stroke->shape.kind == FLAT_LINE && stroke_axis(work, stroke) == AXIS_NONE &&
            v2_length(span) > v2_length(longest) &&
            (v2_length(direction) == 0 || fabs(remainder(v2_angle(span) - v2_angle(direction), PI / 2)) < PARALLEL))
            longest = span;
    }
    return longest;
}

/* An arrow or a cutting plane's, with the view's letter or with none to go by, fixes the side that it is seen from. */
static projection_angle angle_by_arrow(const survey *work, cutting_planes cuts, const laid_view *view)
{
    char letter = caption_of(work, view->box).letter;
    EACH (cutting_plane, cut, cuts)
        if ((!letter || cut->letter == letter) && v2_length(cut->sight) > 0 &&
            v2_skew(cut->sight, view->slant.along) < 5 * PARALLEL)
            return v2_dot(cut->sight, view->slant.along) > 0 ? ANGLE_FIRST : ANGLE_THIRD;
    return ANGLE_UNSTATED;
}

/* Infinite unless the view fits as one that is projected from its parent that way. */
static double projection_cost(const survey *work, const laid_view *parent, double depth, laid_view *view)
{
    slanted_projection *slant = &view->slant;
    vec2 own = reach_of(work, &view->figure, v2_left(slant->along)),
         other = reach_of(work, &parent->figure, v2_left(slant->along));
    double slack = SAME_EXTENT * box_diagonal(parent->box) + work->touch, spare = (other.y - other.x) - (own.y - own.x);
    slant->depths = reach_of(work, &view->figure, slant->along);
    double shallower = depth > 0 ? depth - (slant->depths.y - slant->depths.x) : 0;
    view->in_line = own.x > other.x - slack && own.y < other.y + slack;
    bool is_beyond = slant->depths.x > reach_of(work, &parent->figure, slant->along).y - slack;
    if (shallower < -slack ||
        (view->in_line ? !is_beyond : fabs(spare) > slack || shallower > slack || (!view->angle && !is_beyond)))
        return INFINITY;
    slant->is_partial = spare > slack || shallower > slack;
    slant->shift = view->in_line && spare > slack ? 0 : (own.x + own.y - other.x - other.y) / 2;
    slant->depths = v2_step(slant->depths, (vec2){-1, 1}, shallower > slack ? shallower / 2 : 0);
    return PARTIAL * ((spare > slack) + (shallower > slack)) + OUT_OF_LINE * !view->in_line;
}

bool auxiliary_adopt(const survey *work, cutting_planes cuts, const sheet_layout *layout, vec3 extents, laid_view *view)
{
    vec2 own = longest_line(work, &view->figure, (vec2){0});
    double least = INFINITY;
    laid_view next = *view;
    for (next.parent = 0; next.parent < layout->views.count && v2_length(own) > 0; next.parent++) {
        const laid_view *parent = &layout->views.at[next.parent];
        vec2 face = longest_line(work, &parent->figure, own);
        double depth = extents.at[v3_main_axis(pose_normal(layout_pose(layout, next.parent, ANGLE_THIRD)))];
        next.slant.along = v2_unit(v2_length(face) > v2_length(own) ? face : own);
        for (int quarter = 0; quarter < 4 && !view_is_auxiliary(parent); quarter++) {
            next.slant.along = v2_left(next.slant.along);
            next.angle = angle_by_arrow(work, cuts, &next);
            double cost = v2_length(face) > 0 || next.angle ? projection_cost(work, parent, depth, &next) : INFINITY;
            *view = cost < least ? next : *view;
            least = lesser(least, cost);
        }
    }
    return isfinite(least);
}
