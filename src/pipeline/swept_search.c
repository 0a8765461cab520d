#include "src/pipeline/swept_search.h"

#include "models/result/model_size.h"
#include "models/solid/redraw.h"
#include "recon/pictorial/pictorial.h"
#include "recon/sweeps/passes.h"
#include "recon/sweeps/swept_reading.h"
#include "recon/verify/sketch_view.h"
#include "vision/graph/exact_graph.h"

/* This many solids are tried for the unseen side. */
enum { BACK_EFFORT = 8 };
/* Sweeps can match much of any ink. So a solid that leaves more than this share in doubt, or whose undrawn edges
 * come to the second, is not the one drawn. */
static const double MOST_UNMATCHED = 0.2, MOST_UNDRAWN = 0.05;
/* And against another proposer's solid, each unit of its detail counts as this share more: for a hand, and if it
 * is ruled. */
static const double HANDICAP = 0.006, RULED_HANDICAP = 0.002;
/* A graph's solid that leaves less than this share in doubt has only a slip of the pen against it. */
static const double SLIGHT_MISFIT = 0.005;

static model_list build_model(search *find, const candidate *winner)
{
    model_list models = {0};
    PUSH(find->memory, models, *(const model *)winner->context);
    return models;
}

/* Sweeps take no care over the unseen side, which the cells of a flat-faced solid do. So its lines go to those too. */
static void simplify_back(arena *memory, reading *read)
{
    if (!read->body.faces.count || read->kind != DRAWN_VISIBLE || read->doubts.count)
        return;
    redrawing edges = solid_redraw(memory, &read->body, &read->view);
    view_lines lines = {0};
    EACH (redrawn_edge, edge, edges)
        if (!edge->hidden)
            PUSH(memory, lines, (view_line){curve_line(edge->line.from, edge->line.to), false});
    drawing_list graphs = ruled_graphs(memory, lines, 0);
    if (!graphs.count)
        return;
    int effort = BACK_EFFORT;
    graphs.at[0].pen = read->drawn.pen;
    graphs.at[0].set_aside = read->drawn.set_aside;
    view_guess guess = {.view = read->view, .spread = DEGREE};
    reading other = pictorial_read(memory, graphs.at, (view_guesses){&guess, 1, 1}, &effort);
    if (!reading_is_clean(&other) || other.body.faces.count > read->body.faces.count)
        return;
    other.score = read->score;
    other.rival_at = read->has_rival ? read->rival_at : other.rival_at;
    other.has_rival |= read->has_rival;
    *read = other;
}

/* Graphs do better with a flat-faced part whose lines are amiss. And a ring, which has no edge, fits any scrawl. */
static bool is_worth_a_doubt(const workbench *bench, const trial *own, const reading *read)
{
    if (read->body.faces.count)
        return own->undrawn < MOST_UNDRAWN * bench_ink_length(bench) / 2 && own->asks.oddity < 1;
    if (own->undrawn > MOST_UNDRAWN * bench_ink_length(bench))
        return false;
    return own->sweeps.count > 1 || !own->sweeps.at[0].is_turned || !sweep_is_circle(own->sweeps.at);
}

/* With more faces, sweeps can take up such a slip too. */
static bool is_needlessly_intricate(const search *find, const reading *read)
{
    const candidate *best = &find->best;
    return best->build && !best->is_strained && comparison_misfit(&best->fit) < SLIGHT_MISFIT &&
           read->body.faces.count > best->solid.body.faces.count;
}

/* False if the kernel cannot make it. */
static bool propose_trial(search *find, sketch_terms terms, const traced_strokes *strokes, workbench *bench,
                          const trial *own)
{
    model part = *terms.part;
    part.read = swept_reading(find->memory, bench, own);
    if (!reading_has_solid(&part.read))
        return false;
    simplify_back(find->memory, &part.read);
    candidate next = {.solid = swept_hypothesis(bench->memory, bench, own, &part.read),
                      .drawing = strokes,
                      .is_strained = part.read.doubts.count > 0,
                      .most_misfit = MOST_UNMATCHED,
                      .build = build_model,
                      .finish = terms.finish};
    next.moved = trial_worst_straying(bench, own);
    next.handicap = (bench->traced->is_ruled ? RULED_HANDICAP : HANDICAP) * (own->asks.detail + own->asks.oddity);
    bool wins = search_weigh(find, &next) && !is_needlessly_intricate(find, &part.read);
    /* A doubtful solid is worth less than the reason why the picture gave none as a sheet. */
    if (next.is_strained || next.fit.residuals.count)
        wins &= !find->refusal && is_worth_a_doubt(bench, own, &part.read);
    if (next.fit.residuals.count)
        reading_take_residuals(find->memory, &part.read, &next.fit);
    debug_reading(find->debug, &part.read);
    next.context = COPY(find->scratch, model, &part, 1);
    model sized = {.read = part.read}; /* the kernel must make it at the default size too */
    if (wins && !model_set_size(find->memory, &sized, (vec3){{0}}))
        return false;
    if (wins)
        search_keep(find, &next);
    return true;
}

static void propose_pass(search *find, sketch_terms terms, const traced_strokes *strokes, sweep_pass *done)
{
    EACH (trial, own, done->found.trials) {
        if (!trial_is_plausible(&done->bench, own))
            continue;
        trial_finish(&done->bench, own);
        debug_sweeps(find->debug, &done->bench, own);
        if (trial_is_plausible(&done->bench, own) && propose_trial(find, terms, strokes, &done->bench, own))
            break;
    }
}

void swept_propose(search *find, sketch_terms terms, const traced_strokes *traced)
{
    arena *memory = arena_child(find->scratch);
    sweep_passes passes = sweeps_search(memory, traced);
    for (int i = 0; i < COUNT_OF(passes.at) && passes.at[i] && !search_is_settled(find); i++)
        propose_pass(find, terms, traced, passes.at[i]);
    arena_destroy(memory);
}
