#include "recon/multiview/choice.h"

/* In faces: a residual as long as the part, and filling the part's box, for a block is likelier than a shell. */
static const double RESIDUAL_COMPLEXITY = 2, BULK_FAVOUR = 6;
/* A tracer may lose or mistake a stretch of dashes this long: in tolerances, and at most as a share of the part. */
static const double LOST_TOLERANCES = 20, LOST_SHARE = 0.06;
static const double STRAY_TOLERANCES = 4; /* and may draw this much too far */
static const double ALONG = 0.9999;       /* a cosine */

/* CAD programs keep a cylinder as one or more faces with seams, and some draw the seams. */
static bool is_seam(const evidence *found, const claim *broken, const bool *solid)
{
    const rule *owner = &found->rules.at[broken->rule];
    const draft_view *view = &found->cells->plan->views.at[owner->view];
    if (owner->kind != RULE_DRAWN || view->lines.at[owner->line].shape.kind != FLAT_LINE)
        return false;
    const inked_line *line = &view->lines.at[owner->line];
    vec3 heading = draft_point(view, curve_heading(&line->shape, 0), 0);
    crossing_list crossings = {0};
    space_look(found->cells, view, broken->second->at, &crossings);
    EACH (crossing, place, crossings) {
        if (solid[place->before] == solid[place->after])
            continue;
        surface face = space_carrier(found->cells, place->carrier);
        if (face.kind == SURFACE_CYLINDER && fabs(v3_dot(face.axis, heading)) > ALONG)
            return true;
        if (line->ink == INK_SOLID)
            break;
    }
    return false;
}

static double claim_length(const evidence *found, const claim *broken)
{
    const draft *plan = found->cells->plan;
    const draft_view *view = &plan->views.at[found->rules.at[broken->rule].view];
    const level *rims = plan->levels[view->axes[!broken->row->part]].at + broken->row->interval;
    return rims[1].at - rims[0].at;
}

static bool is_prior(const rule *broken)
{
    return broken->weight == PRIOR_WEIGHT;
}

static bool is_worth_telling(const draft *plan, const rule *broken, double length)
{
    if (is_prior(broken) || !plan->is_traced)
        return !is_prior(broken);
    return length > (broken->kind == RULE_DRAWN ? STRAY_TOLERANCES * plan->tolerance
                                                : lesser(LOST_TOLERANCES * plan->tolerance, LOST_SHARE * plan->size));
}

static void add_broken_rule(choice *read, const draft *plan, const rule *broken, double length)
{
    read->cost += broken->weight;
    read->fault_cost += is_prior(broken) ? 0 : broken->weight;
    read->hidden_assumed |= is_prior(broken);
    read->complexity += length / plan->size * (is_prior(broken) ? RESIDUAL_COMPLEXITY / 5 : RESIDUAL_COMPLEXITY);
}

choice choice_read(arena *memory, arena *scratch, const evidence *found, const bool *solid)
{
    const draft *plan = found->cells->plan;
    choice read = {.solid = COPY(memory, bool, solid, found->cells->joined.count),
                   .faces = facets_count_faces(scratch, &found->facets, solid)};
    read.complexity = read.faces;
    for (int cell = 1; cell < found->cells->joined.count; cell++)
        read.complexity -= solid[cell] ? BULK_FAVOUR * found->shares[cell] : 0;
    double *lengths = NEW(scratch, double, found->rules.count);
    int_list broken = {0};
    for (int i = 0; i < found->claims.count; i++)
        if (!logic_holds(found->formula, found->claims.at[i].literal)) {
            PUSH(scratch, broken, i);
            lengths[found->claims.at[i].rule] += claim_length(found, &found->claims.at[i]);
        }
    for (int i = 0; i < found->rules.count; i++)
        if (lengths[i] > 0)
            add_broken_rule(&read, plan, &found->rules.at[i], lengths[i]);
    bool *is_fault = NEW(scratch, bool, found->rules.count);
    EACH (int, index, broken) {
        const claim *next = &found->claims.at[*index];
        is_fault[next->rule] =
            is_fault[next->rule] ||
            (is_worth_telling(plan, &found->rules.at[next->rule], lengths[next->rule]) && !is_seam(found, next, solid));
        if (is_fault[next->rule])
            PUSH(memory, read.faults, *index);
    }
    return read;
}
