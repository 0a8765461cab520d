/* Finds where a section is cut if the sheet does not say: through the holes that it shows, or else the middle. */
#include "models/base/ranking.h"
#include "recon/multiview/tidy/tidy_stages.h"

static bool is_hatched(const draft_view *view, vec2 at)
{
    EACH (sheet_area, area, view->hatched)
        if (area_contains(*area, at))
            return true;
    return false;
}

/* True if the patch has a line of constant `part` there, with hatching on the side given and none on the other. */
static bool has_wall(const draft *plan, const draft_view *view, const cut_patch *patch, int part, double at, int side)
{
    vec2 step = v2_with(part, side * 2 * plan->reach, 0);
    EACH (inked_line, line, view->lines) {
        vec2 middle = curve_point(&line->shape, 0.5);
        if (line->ink == INK_SOLID && fabs(v2_part(middle, part) - at) < plan->reach &&
            fabs(v2_part(line->shape.from, part) - at) < plan->reach && polygon_contains(patch->within, middle) &&
            is_hatched(view, v2_add(middle, step)) && !is_hatched(view, v2_sub(middle, step)))
            return true;
    }
    return false;
}

/* For each circle of the other views whose hole the patch shows, where its axis lies along the line of sight. */
static ranking holes_shown(arena *memory, const draft *plan, const draft_view *view, const cut_patch *patch)
{
    ranking depths = {0};
    EACH (draft_view, other, plan->views) {
        int part = view->axes[1] != other->depth;
        for (int i = 0; i < other->lines.count && other->depth != view->depth; i++) {
            const flat_curve *ring = &other->lines.at[i].shape;
            vec3 centre = draft_point(other, ring->oval.centre, 0);
            double at = centre.at[view->axes[part]];
            if (ring->kind == FLAT_CIRCLE && ring->turn > PI &&
                has_wall(plan, view, patch, part, at - curve_radius(ring), -1) &&
                has_wall(plan, view, patch, part, at + curve_radius(ring), 1))
                PUSH(memory, depths, (rank){centre.at[view->depth], 0});
        }
    }
    return depths;
}

/* Of two planes through as many holes, the one in the middle wins, and then the one nearer the eye. */
static double likeliest_cut(const draft *plan, const draft_view *view, ranking depths, double middle)
{
    double best = middle, most = 0;
    EACH (rank, depth, depths) {
        double off = (view->looks_down ? 1 : -1) * (depth->key - middle);
        double votes = fabs(off) < plan->reach ? 0.5 : off / (8 * plan->size);
        EACH (rank, other, depths)
            votes += fabs(other->key - depth->key) < plan->reach;
        best = votes > most ? depth->key : best;
        most = greater(most, votes);
    }
    return best;
}

void place_cuts(arena *memory, draft *plan)
{
    box3 bounds = drawn_bounds(plan);
    EACH (draft_view, view, plan->views) {
        double low = bounds.low.at[view->depth], high = bounds.high.at[view->depth];
        EACH (cut_patch, patch, view->cuts)
            if (!(patch->at > low && patch->at < high) && !plan->is_turned)
                patch->at = likeliest_cut(plan, view, holes_shown(memory, plan, view, patch),
                                          low < high ? (low + high) / 2 : 0);
    }
}
