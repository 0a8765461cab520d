#include "recon/multiview/propose.h"

#include "recon/multiview/wireframe/surfaces.h"

/* The wireframe's coordinates are then the draft's own. */
static view_set as_tidied(arena *memory, const draft *plan, const view_set *set)
{
    view_set tidied = {.form = set->form, .noise = plan->tolerance};
    EACH (draft_view, view, plan->views) {
        if (view->source < 0)
            continue;
        ortho_view plain = {.side = set->views.at[view->source].side, .to_sheet = homography_scaling(1, 1)};
        pose place = view_pose(plain.side);
        homography mirror = homography_scaling(place.x.at[view->axes[0]], place.y.at[view->axes[1]]);
        EACH (inked_line, line, view->lines)
            if (is_drawn(line->ink))
                PUSH(memory, plain.lines,
                     (view_line){curve_mapped(memory, &line->shape, mirror), line->ink == INK_DASHED});
        PUSH(memory, tidied.views, plain);
    }
    return tidied;
}

void propose_sighted(arena *memory, const draft *plan, const view_set *set, wall_set *walls)
{
    if (set->form != FORM_VIEWS)
        return;
    view_set tidied = as_tidied(memory, plan, set);
    sighted_surfaces found = wireframe_surfaces(memory, &tidied);
    EACH (sighted_surface, next, found) {
        PUSH(memory, walls->carriers, next->carrier);
        walls_add(memory, walls, (wall){walls->carriers.count - 1, grid_box_around(plan, next->box), false});
    }
}
