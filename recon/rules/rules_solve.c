#include "recon/rules/rules_solve.h"

#include "models/solid/exact.h"
#include "recon/multiview/tidy/tidy_views.h"

static const tidy_settings AS_DRAWN = {.noise_factor = 1};
/* As shares of the tidying's tolerance. The usual one comes first. A finer one keeps apart lines that nearly coincide,
 * and a coarser one allows for slanted lines, whose crossings the tidying does not move. */
static const double TOLERANCES[] = {0.25, 0.01, 1, 2};
/* So many solids are sought, that the simplest of several can come first. */
enum { LEAST_SOUGHT = 16 };
/* Solids whose volumes differ by less than this share are one, or mirror images. */
static const double SAME_VOLUME = 1e-4;

const char *rules_refusal(arena *memory, const view_set *set)
{
    bool looks_along[AXES] = {false};
    EACH (ortho_view, view, set->views) {
        EACH (view_line, line, view->lines)
            if (line->shape.kind != FLAT_LINE)
                return arena_printf(memory, "the rules know only flat faces, and the %s view has curves",
                                    view_side_name(view->side));
        if (view->turn != 0)
            return "the rules read no auxiliary views, and the sheet has one";
        if (view->is_section)
            return arena_printf(memory, "the rules read no sections, and the %s view is one",
                                view_side_name(view->side));
        looks_along[v3_main_axis(pose_normal(view_pose(view->side)))] |= view->lines.count > 0;
    }
    if (set->form == FORM_TURNED)
        return "the rules know only flat faces, and the part is a turned one with curves";
    if (!looks_along[AXIS_X] || !looks_along[AXIS_Y] || !looks_along[AXIS_Z])
        return "the rules need three views: from the front or back, from the top or bottom, and from one side";
    return NULL;
}

bool rules_layout(arena *memory, const view_set *set, layout *sheet)
{
    draft plan = tidy_views(memory, set, AS_DRAWN);
    if (plan.views.count)
        *sheet = layout_of_views(memory, set, &plan, TOLERANCES[0] * plan.tolerance);
    return plan.views.count;
}

static synthesis synthesise_layout(arena *memory, const rulebook *book, const layout *sheet, int most)
{
    static void (*const STAGES[])(proposal *) = {propose_edges, propose_facets, propose_sightings};
    arena *scratch = arena_child(memory);
    drafting_rules rules = drafting_rules_for(scratch, book, sheet);
    proposal all = {.memory = scratch, .sheet = sheet, .rules = &rules};
    all.stopped = obstacle_of_loose_ends(scratch, sheet);
    for (int i = 0; i < COUNT_OF(STAGES) && !all.stopped.kind; i++)
        STAGES[i](&all);
    synthesis found = all.stopped.kind ? (synthesis){.stopped = all.stopped} : search_for_solids(memory, &all, most);
    if (!found.solids.count && !all.stopped.kind && all.turned_down.count)
        found.stopped = (obstacle){OBSTACLE_NO_CASE, all.turned_down};
    DETACH(memory, found.stopped.where);
    arena_destroy(scratch);
    return found;
}

synthesis rules_synthesise(arena *memory, const rulebook *book, const view_set *set, int most)
{
    draft plan = tidy_views(memory, set, AS_DRAWN);
    synthesis first = {0};
    for (int i = 0; i < COUNT_OF(TOLERANCES) && plan.views.count && !first.out_of_budget; i++) {
        layout sheet = layout_of_views(memory, set, &plan, TOLERANCES[i] * plan.tolerance);
        synthesis found = synthesise_layout(memory, book, &sheet, most);
        if (found.solids.count)
            return found;
        first = i ? first : found;
        first.out_of_budget |= found.out_of_budget;
    }
    return first;
}

static const char *failure_words(arena *memory, const view_set *set, const synthesis *found)
{
    layout sheet;
    if (found->out_of_budget)
        return "the views allow too many surfaces for the rules to search";
    if (!found->stopped.kind || !rules_layout(memory, set, &sheet))
        return found->solids.count ? "the rules give a solid that the geometry kernel rejects"
                                   : "the views do not span all three axes, so the rules give no solid";
    bool has_dashes = false;
    for (int i = 0; i < MAIN_PANES; i++)
        has_dashes |= sheet.panes[i].shows_hidden;
    const obstacle *stopped = &found->stopped;
    int index = stopped->where.count ? layout_pane_at(&sheet, stopped->where.at[0].from) : NO_PANE;
    return arena_printf(
        memory, "the rules give no solid: %s%s, against %s%s" EXPLAIN_HINT, obstacle_words(stopped->kind),
        index == NO_PANE ? ""
                         : arena_printf(memory, ", in the %s view %s", sheet.panes[index].name,
                                        stretch_words(memory, &sheet, stopped->where.at[0], (vec3){{1, 1, 1}})),
        obstacle_constraint(stopped->kind), has_dashes ? "" : "; hidden edges must be drawn too");
}

/* Read in the other angle, a part that is the same from behind comes out as its mirror image, which is no rival. */
static bool has_twin(const views_answer *answer, int count, const solid *body)
{
    for (int i = 0; i < count; i++) {
        kernel_measures known = shape_measures(answer->solids.at[i].shape);
        if (known.face_count == body->faces.count &&
            fabs(known.volume - solid_volume(body)) <= SAME_VOLUME * known.volume)
            return true;
    }
    return false;
}

static void add_solids(arena *memory, views_answer *answer, const view_set *set, const synthesis *found, int most)
{
    int earlier = answer->solids.count;
    EACH (solid, body, found->solids) {
        if (answer->solids.count == most || has_twin(answer, earlier, body))
            continue;
        const kernel_shape *shape = exact_shape(memory, body);
        if (!shape)
            continue;
        draft plan = tidy_views(memory, set, AS_DRAWN);
        PUSH(memory, answer->solids, (views_solid){.shape = shape, .views = draft_as_views(memory, &plan, set)});
        answer->out_of_budget |= found->out_of_budget;
    }
}

views_answer rules_solve(arena *memory, const rulebook *book, view_sets arrangements, int most)
{
    views_answer answer = {0};
    EACH (view_set, set, arrangements) {
        const char *reason = rules_refusal(memory, set);
        if (!reason && !(answer.solids.count && set->against_the_sheet)) {
            synthesis found = rules_synthesise(memory, book, set, most > LEAST_SOUGHT ? most : LEAST_SOUGHT);
            add_solids(memory, &answer, set, &found, most);
            reason = answer.solids.count ? NULL : failure_words(memory, set, &found);
        } else if (reason) {
            reason = arena_printf(memory, "%s; the default method may read it", reason);
        }
        answer.reason = answer.solids.count ? NULL : answer.reason ? answer.reason : reason;
    }
    return answer;
}
