#include "recon/multiview/draft.h"

/* CAD programs draw curves other than circles as splines or chords, to about this share of the part's size. */
static const double CURVE_ERROR = 1.5e-3;
/* A tracer gives every curve as arcs, to about this many tolerances. A small fillet or chamfer is held to this share of
 * its size, or the bare corner would pass for it. */
static const double TRACED_ARC_ERROR = 2.5, MOST_ARC_ERROR = 0.05;

int level_below(level_list levels, double at)
{
    int low = -1, high = levels.count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(levels.at[middle].at <= at ? &low : &high) = middle;
    }
    return low;
}

int level_nearest(level_list levels, double at)
{
    int below = level_below(levels, at);
    if (below < 0 || below == levels.count - 1)
        return below < 0 ? 0 : below;
    return below + (levels.at[below + 1].at - at < at - levels.at[below].at);
}

int level_part(const flat_curve *shape)
{
    if (shape->kind != FLAT_LINE)
        return -1;
    return shape->from.x == shape->to.x ? 0 : shape->from.y == shape->to.y ? 1 : -1;
}

vec3 draft_point(const draft_view *view, vec2 at, double depth)
{
    vec3 point = {{0}};
    point.at[view->axes[0]] = at.x;
    point.at[view->axes[1]] = at.y;
    point.at[view->depth] = depth;
    return point;
}

viewpoint draft_viewpoint(const draft_view *view, const cut_patch *patch)
{
    viewpoint plain = {{.x = v3_axis(view->axes[0]), .y = v3_axis(view->axes[1])},
                       v3_scale(v3_axis(view->depth), view->looks_down ? 1 : -1)};
    return patch ? patch_viewpoint(patch, plain) : plain;
}

box2 drawn_box(const draft_view *view)
{
    box2 all = box2_empty();
    EACH (inked_line, line, view->lines)
        box2_include_box(&all, curve_box(&line->shape));
    return all;
}

box3 drawn_bounds(const draft *plan)
{
    box3 bounds = box3_empty();
    EACH (draft_view, view, plan->views) {
        box2 box = drawn_box(view);
        for (int part = 0; part < 2 && view->lines.count; part++) {
            int axis = view->axes[part];
            bounds.low.at[axis] = lesser(bounds.low.at[axis], v2_part(box.low, part));
            bounds.high.at[axis] = greater(bounds.high.at[axis], v2_part(box.high, part));
        }
    }
    return bounds;
}

double draft_slack(const draft *plan, const flat_curve *shape)
{
    if (shape->kind == FLAT_CIRCLE)
        return lesser(MOST_ARC_ERROR * curve_radius(shape),
                      (plan->is_traced && !curve_is_closed(shape) ? TRACED_ARC_ERROR : 1) * plan->tolerance);
    return shape->kind == FLAT_LINE ? lesser(plan->tolerance, MOST_ARC_ERROR * curve_length(shape))
                                    : greater(1.5 * plan->tolerance, CURVE_ERROR * plan->size);
}

static observations lines_observed(arena *memory, view_lines lines, double reach)
{
    observations ink = {0};
    EACH (view_line, line, lines)
        PUSH(memory, ink, observed_as(line->shape, line->hidden ? STYLE_HIDDEN : STYLE_SEEN, reach, ROLE_PART));
    return ink;
}

view_set draft_as_views(arena *memory, const draft *plan, const view_set *given)
{
    view_set set = *given;
    DETACH(memory, set.views);
    /* A scan is checked by its own noise, or the coarsest tidying would match anything. */
    double coarseness = given->is_traced ? plan->coarseness : 1;
    set.noise = plan->tolerance / coarseness;
    set.end_noise = plan->reach / coarseness;
    EACH (draft_view, view, plan->views) {
        if (view->source < 0)
            continue;
        view_lines lines = {0};
        homography back = homography_inverse(view->from_view);
        EACH (inked_line, line, view->lines)
            if (is_drawn(line->ink))
                PUSH(memory, lines, (view_line){curve_mapped(memory, &line->shape, back), line->ink == INK_DASHED});
        ortho_view *own = &set.views.at[view->source];
        if (view->is_warped || !own->ink.count)
            own->ink = lines_observed(memory, view->is_warped ? lines : own->lines, plan->tolerance);
        own->lines = lines;
        own->origin = homography_apply(back, (vec2){0, 0});
        own->cuts = patches_mapped(memory, view->cuts, back);
    }
    return set;
}

bool draft_make_transparent(draft *plan)
{
    EACH (draft_view, view, plan->views)
        if ((view->shows_hidden && view->source >= 0) || view->is_section)
            return false;
    EACH (draft_view, view, plan->views)
        view->shows_hidden = true;
    plan->is_transparent = true;
    return true;
}

views_solid draft_with_solid(arena *memory, const draft *plan, const view_set *given, const kernel_shape *shape)
{
    views_solid found = {shape, draft_as_views(memory, plan, given), .is_transparent = plan->is_transparent};
    EACH (draft_view, view, plan->views)
        if (view->is_warped)
            PUSH(memory, found.moved,
                 (residual){.kind = DOUBT_VIEWS_DISAGREE,
                            .view = view->source,
                            .line = {curve_mapped(memory, &view->most_moved.shape, homography_inverse(view->from_view)),
                                     view->most_moved.ink == INK_DASHED}});
    return found;
}
