#include "recon/multiview/residuals.h"

/* The stretch of line for which a claim stands. */
static segment claim_stretch(const draft *plan, const draft_view *view, const claim *broken)
{
    int part = broken->row->part;
    const stop *second = broken->second;
    const level *levels = plan->levels[view->axes[!part]].at + broken->row->interval;
    double at = v2_part(v2_mix(second[-1].at, second->at, 0.5), part);
    at = second->level >= 0 ? plan->levels[view->axes[part]].at[second->level].at : at;
    return (segment){v2_with(part, at, levels[0].at), v2_with(part, at, levels[1].at)};
}

/* The surface on which a line of sight first meets the solid, or -1. */
static int first_face(space *cells, const draft_view *view, vec2 at, const bool *solid)
{
    crossing_list crossings = {0};
    space_look(cells, view, at, &crossings);
    EACH (crossing, place, crossings)
        if (solid[place->after])
            return place->key;
    return -1;
}

static flat_curve part_near(arena *memory, const flat_curve *shape, vec2_list points)
{
    double first = 1, last = 0;
    EACH (vec2, point, points) {
        first = lesser(first, curve_share(shape, *point));
        last = greater(last, curve_share(shape, *point));
    }
    return last > first ? curve_part(memory, shape, first, last) : *shape;
}

static vec2 furthest_from(vec2_list points, vec2 from)
{
    vec2 furthest = from;
    EACH (vec2, point, points)
        furthest = v2_distance(*point, from) > v2_distance(furthest, from) ? *point : furthest;
    return furthest;
}

static view_residual residual_of(arena *memory, const attempt *trial, const choice *chosen, const claim *first,
                                 vec2_list points)
{
    static const residual_kind KINDS[] = {[RULE_DRAWN] = RESIDUAL_UNEXPLAINED,
                                          [RULE_STYLE] = RESIDUAL_WRONG_STYLE,
                                          [RULE_UNDRAWN] = RESIDUAL_SUPPLIED,
                                          [RULE_HATCHING] = RESIDUAL_HATCHING,
                                          [RULE_UNSHOWN] = RESIDUAL_SUPPLIED};
    const rule *owner = &trial->found.rules.at[first->rule];
    const draft_view *view = &trial->plan.views.at[owner->view];
    vec2 end = furthest_from(points, points.at[0]);
    view_line line = {curve_line(furthest_from(points, end), end), false};
    if (owner->line >= 0 && owner->kind != RULE_HATCHING)
        line = (view_line){part_near(memory, &view->lines.at[owner->line].shape, points),
                           view->lines.at[owner->line].ink == INK_DASHED};
    line.hidden |= owner->kind == RULE_UNSHOWN;
    if (owner->kind == RULE_UNDRAWN && view->shows_hidden)
        line.hidden = first_face(trial->found.cells, view, first->second[-1].at, chosen->solid) ==
                      first_face(trial->found.cells, view, first->second->at, chosen->solid);
    line.shape = curve_mapped(memory, &line.shape, homography_inverse(view->from_view));
    return (view_residual){KINDS[owner->kind], view->source < 0 ? 0 : view->source, line};
}

views_solid describe_choice(arena *memory, const attempt *trial, const choice *chosen)
{
    const evidence *found = &trial->found;
    views_solid described = {.views = draft_as_views(memory, &trial->plan, trial->set),
                             .hidden_assumed = chosen->hidden_assumed,
                             .is_transparent = trial->plan.is_transparent};
    vec2_list *places = NEW(trial->memory, vec2_list, found->rules.count);
    LIST(const claim *) firsts = {0};
    EACH (int, index, chosen->faults) {
        const claim *broken = &found->claims.at[*index];
        const rule *owner = &found->rules.at[broken->rule];

        if (!places[broken->rule].count)
            PUSH(trial->memory, firsts, broken);
        segment stretch = claim_stretch(&trial->plan, &trial->plan.views.at[owner->view], broken);
        PUSH(trial->memory, places[broken->rule], stretch.from);
        PUSH(trial->memory, places[broken->rule], stretch.to);
    }
    EACH (const claim *, first, firsts)
        PUSH(memory, described.residuals, residual_of(memory, trial, chosen, *first, places[(*first)->rule]));
    EACH (draft_view, view, trial->plan.views)
        if (view->is_warped)
            PUSH(memory, described.residuals,
                 (view_residual){RESIDUAL_MISPLACED,
                                 view->source,
                                 {curve_mapped(memory, &view->most_moved.shape, homography_inverse(view->from_view)),
                                  view->most_moved.ink == INK_DASHED}});
    return described;
}
