#include "recon/multiview/evidence.h"

#include "recon/multiview/probe.h"

/* Draughtsmen forget lines more often than they invent them, yet a stray line must not conjure up a feature that
 * needs two more. A view without dashes, among views that have them, probably has no hidden edges. */
static const int WEIGHTS[] = {
    [RULE_DRAWN] = 9, [RULE_STYLE] = 6, [RULE_UNDRAWN] = 6, [RULE_HATCHING] = 9, [RULE_UNSHOWN] = PRIOR_WEIGHT};
enum { UNSHOWN_AMONG_DASHES = 3 };
enum { ABOUT_LINE, ABOUT_GAP, ABOUT_SURFACE, ABOUT_CELL };
static const double HATCHING_MARGIN = 0.004; /* of the part's size, by which a hatched area's rim may be off */

typedef struct {
    evidence *found;
    arena *memory;
    table rule_numbers, required;
    bool has_dashes;
    probe pair;
    crossing_list crossings[2];

    int view;
    const scanline *row;
    const stop *here;
} gathering;

static const draft_view *current_view(const gathering *job)
{
    return job->found->cells->scans.at[job->view].view;
}

/* Rules of one kind in one view are told apart by `subject`. */
static void add_claim(gathering *job, rule_kind kind, uint64_t subject, int literal)
{
    if (literal == ALWAYS)
        return;
    evidence *found = job->found;
    int *number = table_slot(job->memory, &job->rule_numbers, key_with(key_with(subject, kind), job->view));
    if (!*number) {
        int weight = kind == RULE_UNSHOWN && job->has_dashes && !current_view(job)->is_section ? UNSHOWN_AMONG_DASHES
                                                                                               : WEIGHTS[kind];
        PUSH(job->memory, found->rules,
             (rule){kind, job->view, job->here->line, weight, logic_variable(found->formula), false});
        *number = found->rules.count;
    }
    rule *owner = &found->rules.at[*number - 1];
    PUSH(job->memory, found->claims, (claim){*number - 1, literal, job->row, job->here});
    if (literal == NEVER) {
        found->sure_cost += owner->is_hopeless ? 0 : owner->weight;
        owner->is_hopeless = true;
    } else if (table_add(job->memory, &job->required, key_of(owner->selector, literal, 0))) {
        logic_require(found->formula, (int[]){-owner->selector, literal}, 2);
    }
}

static int cell_literal(evidence *found, int cell)
{
    if (!found->literals[cell])
        found->literals[cell] = logic_variable(found->formula);
    return found->literals[cell];
}

/* A half section ends at the part's middle. At the part's outline, its box reaches on. */
static const cut_patch *patch_here(const gathering *job, vec2 at)
{
    const draft_view *view = current_view(job);
    const draft *plan = job->found->cells->plan;
    double inside[2];
    for (int part = 0; part < 2; part++) {
        level_list levels = plan->levels[view->axes[part]];
        inside[part] = clamp(v2_part(at, part), levels.at[0].at + 2 * plan->reach,
                             levels.at[levels.count - 1].at - 2 * plan->reach);
    }
    return patch_at(view->cuts, (vec2){inside[0], inside[1]});
}

/* Drops the passes in front of a section's cut, and puts the cut in their place. */
static void start_at_cut(gathering *job, crossing_list *crossings, pass_list *passes)
{
    const draft_view *view = current_view(job);
    const space *cells = job->found->cells;
    level_list levels = cells->plan->levels[view->depth];
    double cut = levels.at[level_nearest(levels, patch_here(job, job->here->at)->at)].at,
           sense = view->looks_down ? -1 : 1;
    int gone = 0;
    while (gone < passes->count && sense * (passes->at[gone].place->at.at[view->depth] - cut) <= 0)
        gone++;
    if (!gone || gone == passes->count) {
        passes->count -= gone;
        return;
    }
    passes->count -= gone - 1;
    for (int i = 0; i < passes->count; i++)
        passes->at[i] = passes->at[i + gone - 1];
    crossings->at[gone - 1].key = space_key_count(cells);
    passes->at[0].before = NEVER;
    passes->at[0].facet = -1;
}

static void note_bulk(evidence *found, const crossing *into, const crossing *out_of)
{
    vec3 middle = v3_mix(into->at, out_of->at, 0.5);
    surface first = space_carrier(found->cells, into->carrier), second = space_carrier(found->cells, out_of->carrier);
    double room = lesser(fabs(surface_height(&first, middle)), fabs(surface_height(&second, middle)));
    found->is_bulky[into->after] = room > found->cells->plan->tolerance / 2;
}

/* Each stop stands for the scanline back to the stop before it. */
static void note_shares(gathering *job, crossing_list crossings)
{
    const draft *plan = job->found->cells->plan;
    const draft_view *view = current_view(job);
    const level *rims = plan->levels[view->axes[!job->row->part]].at + job->row->interval;
    double area = (rims[1].at - rims[0].at) * v2_distance(job->here[-1].at, job->here->at);
    for (int axis = 0; axis < AXES; axis++)
        area /= plan->levels[axis].at[plan->levels[axis].count - 1].at - plan->levels[axis].at[0].at;
    for (int i = 1; i < crossings.count; i++)
        job->found->shares[crossings.at[i].before] += area * v3_distance(crossings.at[i - 1].at, crossings.at[i].at);
}

static void look(gathering *job, crossing_list *crossings, pass_list *passes)
{
    evidence *found = job->found;
    const draft_view *view = current_view(job);
    bool is_blank = job->view >= found->cells->plan->views.count;
    space_look(found->cells, view, job->here->at, crossings);
    passes->count = 0;
    EACH (crossing, place, *crossings)
        if (!is_blank || (found->literals[place->before] && found->literals[place->after]))
            PUSH(job->memory, *passes,
                 (pass){place, cell_literal(found, place->before), cell_literal(found, place->after),
                        facets_note(&found->facets, found->cells, place, view->depth), -1, 0});
    for (int i = 1; i < crossings->count && !is_blank; i++)
        if (!found->is_bulky[crossings->at[i].before])
            note_bulk(found, &crossings->at[i - 1], &crossings->at[i]);
    if (view->is_section && patch_here(job, job->here->at))
        start_at_cut(job, crossings, passes);
}

static void weigh_hatching(gathering *job, pass_list passes)
{
    const draft *plan = job->found->cells->plan;
    bool is_hatched = false;
    if (!passes.count || passes.at[0].facet >= 0)
        return;
    EACH (sheet_area, area, current_view(job)->hatched) {
        bool is_inside = false;
        EACH (vec2_list, loop, *area) {
            if (polygon_rim_distance(*loop, job->here->at) < plan->reach + HATCHING_MARGIN * plan->size)
                return;
            is_inside ^= polygon_contains(*loop, job->here->at);
        }
        is_hatched |= is_inside;
    }
    int literal = is_hatched ? passes.at[0].after : -passes.at[0].after;
    add_claim(job, RULE_HATCHING, key_of(ABOUT_CELL, literal, 0), literal);
}

/* Two bodies that touch only along an edge cannot be made. */
static void forbid_pinches(gathering *job)
{
    EACH (pass, first, job->pair.sides[0]) {
        if (first->partner < 0 || probe_is_unchanged(&job->pair, first))
            continue;
        const pass *second = &job->pair.sides[1].at[first->partner];
        if (!table_add(job->memory, &job->required,
                       key_with(key_of(first->before, first->after, second->before), second->after)))
            continue;
        for (int sign = -1; sign <= 1; sign += 2)
            logic_require(
                job->found->formula,
                (int[]){sign * first->before, -sign * first->after, -sign * second->before, sign * second->after}, 4);
    }
}

static void weigh_line(gathering *job, const inked_line *line)
{
    uint64_t subject = key_of(ABOUT_LINE, job->here->line, 0);
    if (line->shape.kind == FLAT_LINE || line->shape.kind == FLAT_CIRCLE)
        forbid_pinches(job);
    if (job->found->cells->plan->is_transparent) {
        add_claim(job, RULE_DRAWN, subject, probe_any_edge(&job->pair));
        return;
    }
    if (line->ink == INK_SOLID && job->found->cells->stage == TRUST_FULLY) {
        add_claim(job, RULE_DRAWN, subject, probe_visible_edge(&job->pair, false));
        return;
    }
    int is_edge = probe_any_edge(&job->pair);
    add_claim(job, RULE_DRAWN, subject, is_edge);
    if (line->ink == INK_SOLID)
        add_claim(job, RULE_STYLE, subject,
                  logic_or(job->found->formula, -is_edge, probe_visible_edge(&job->pair, false)));
    else
        add_claim(job, RULE_STYLE, subject, -probe_visible_edge(&job->pair, true));
}

/* One forgotten line would be a whole gap in a level, or else some of one surface's rim. */
static uint64_t gap_subject(const gathering *job, int carrier)
{
    const stop *here = job->here;
    if (here->line >= 0)
        return key_of(ABOUT_LINE, here->line, 0);
    if (here->level < 0)
        return key_of(ABOUT_SURFACE, carrier, 0);
    int gap = scan_cover(&job->found->cells->scans.at[job->view], job->row->part, here->level, job->row->interval);
    return key_of(ABOUT_GAP, 2 * here->level + job->row->part, gap);
}

static void weigh_gap(gathering *job)
{
    const draft_view *view = current_view(job);
    bool omits = !view->shows_hidden && (view->is_section || job->found->cells->stage != TRUST_FULLY);
    bool has_changed = false;
    for (int side = 0; side < 2; side++)
        EACH (pass, through, job->pair.sides[side]) {
            if ((side && through->partner >= 0) || probe_is_unchanged(&job->pair, through))
                continue;
            has_changed = true;
            if (!omits || job->found->cells->stage != TRUST_FULLY)
                add_claim(job, omits ? RULE_UNSHOWN : RULE_UNDRAWN, gap_subject(job, through->place->carrier),
                          -probe_crease(&job->pair, through->group));
        }
    if (omits && has_changed) {
        const scanline *row = job->row;
        uint64_t stretch = gap_subject(job, -1 - 2 * row->interval - row->part);
        add_claim(job, RULE_UNDRAWN, stretch, -probe_visible_edge(&job->pair, true));
    }
}

static void weigh_pair(gathering *job)
{
    const draft_view *view = current_view(job);
    const stop *here = job->here;
    job->pair.apart = v2_distance(here[-1].at, here->at);
    probe_match(&job->pair);
    EACH (pass, first, job->pair.sides[0])
        if (first->partner >= 0 && first->facet >= 0)
            facets_link(job->memory, &job->found->facets, first->facet, job->pair.sides[1].at[first->partner].facet);
    if (job->view >= job->found->cells->plan->views.count || here->line == UNCLEAR ||
        (view->is_section && patch_here(job, here[-1].at) != patch_here(job, here->at)))
        return;
    ink_kind ink = here->line >= 0 ? view->lines.at[here->line].ink : INK_ABSENT;
    if (is_drawn(ink))
        weigh_line(job, &view->lines.at[here->line]);
    else if (ink == INK_ABSENT)
        weigh_gap(job);
}

static void weigh_scanline(gathering *job)
{
    for (int i = 0; i < job->row->stops.count; i++) {
        job->here = &job->row->stops.at[i];
        pass_list spare = job->pair.sides[0];
        job->pair.sides[0] = job->pair.sides[1];
        look(job, &job->crossings[i % 2], &spare);
        job->pair.sides[1] = spare;
        if (current_view(job)->hatched.count)
            weigh_hatching(job, spare);
        if (i && !job->view && !job->row->part)
            note_shares(job, job->crossings[i % 2]);
        if (i)
            weigh_pair(job);
    }
}

bool evidence_gather(evidence *found, space *cells, logic *formula, int most_cost)
{
    *found = (evidence){.cells = cells, .formula = formula, .literals = NEW(cells->memory, int, cells->joined.count)};
    found->literals[0] = NEVER;
    found->shares = NEW(cells->memory, double, cells->joined.count);
    found->is_bulky = NEW(cells->memory, bool, cells->joined.count);
    gathering job = {.found = found, .memory = cells->memory};
    job.pair = (probe){cells, formula, .by_key = NEW(cells->memory, int, space_key_count(cells) + 1)};
    EACH (draft_view, view, cells->plan->views)
        job.has_dashes |= view->shows_hidden && view->source >= 0;
    for (job.view = 0; job.view < cells->scans.count; job.view++)
        EACH (scanline, row, cells->scans.at[job.view].scanlines) {
            job.row = row;
            weigh_scanline(&job);
            if (found->sure_cost > most_cost || logic_is_spent(formula))
                return false;
        }
    return true;
}
