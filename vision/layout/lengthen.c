#include "vision/layout/lengthen.h"

#include "models/base/ranking.h"
#include "vision/layout/break_lengths.h"
#include "vision/layout/stretch.h"

/* Along one of the part's axes. All that a break leaves out goes into the middle of its gap. */
static warp warp_of_breaks(arena *memory, const placed_view *view, int axis)
{
    view_breaks breaks = view->contents->breaks;
    ranking order = {0};
    for (int i = 0; i < breaks.count; i++) {
        const view_break *gap = &breaks.at[i];
        vec2 middle = box_centre(gap->band);
        vec3 at = placed_lift(view, middle), ahead = placed_lift(view, v2_add(middle, unit_along(gap->axis)));
        if (gap->left_out > 0 && break_lies_in(gap, laid_view_of(view)) && v3_main_axis(v3_sub(ahead, at)) == axis)
            PUSH(memory, order, (rank){at.at[axis], i});
    }
    ranking_sort(order);
    warp knots = {0};
    double added = 0, half = view->contents->work.touch * view->scale;
    EACH (rank, next, order) {
        PUSH(memory, knots, (vec2){next->key - half, next->key - half + added});
        added += breaks.at[next->index].left_out * view->scale;
        PUSH(memory, knots, (vec2){next->key + half, next->key + half + added});
    }
    return knots;
}

/* A view that looks along an axis may still be cut somewhere along it, so it follows one that shows the breaks. */
static warp warp_for(arena *memory, placed_views views, const placed_view *view, int axis)
{
    warp knots = warp_of_breaks(memory, view, axis);
    bool is_end_on = v3_main_axis(pose_normal(view_pose(view->side))) == axis;
    for (int i = 0; i < views.count && is_end_on && !knots.count; i++)
        knots = warp_of_breaks(memory, &views.at[i], axis);
    return knots;
}

void views_lengthen(arena *memory, placed_views views, view_set *set)
{
    for (int i = 0; i < views.count; i++) {
        if (!views.at[i].contents->breaks.count || views.at[i].turn != 0)
            continue;
        warp along[AXES];
        for (int axis = 0; axis < AXES; axis++)
            along[axis] = warp_for(memory, views, &views.at[i], axis);
        view_warp(memory, set, i, along);
    }
}
