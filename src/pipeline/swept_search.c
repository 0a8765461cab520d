#include "src/pipeline/swept_search.h"

#include <stdio.h>
#include <stdlib.h>
#include "models/solid/redraw.h"
#include "recon/pictorial/pictorial.h"
#include "recon/sweeps/grow.h"
#include "recon/sweeps/swept_reading.h"
#include "recon/sweeps/viewpoints.h"
#include "recon/verify/sketch_view.h"
#include "vision/graph/exact_graph.h"

/* In figure units, beyond half a pen: how far ink may lie from its edge if it is ruled, and at least and at most if it
 * is freehand. */
static const double RULED_REACH = 0.01, NEAT_REACH = 0.022, ROUGH_REACH = 0.046;
/* A hand's reach is this many times its ink's median distance from the edges. Lines that look ruled are so if that
 * distance is less than the second, and others if it is less than the third. */
static const double REACH_OF_STRAYING = 14, RULED_STRAYING = 0.0013, SURELY_RULED_STRAYING = 0.00055;
/* The search is run again if the ink calls for this many times its reach, or if it ends in doubt with this strain for
 * each length of line. Too short a reach hides some of the straying, which the last makes up for. */
static const double UNSUITED = 1.4, HIGH_STRAIN = 0.04, LOOSER = 1.25;
/* In points redrawn or looked up. */
static const long EFFORT = 2600000;
/* This many solids are tried for the unseen side. */
enum { BACK_EFFORT = 8 };
/* A pen rounds a corner over this many of its widths. Beyond that, a curve may be an arc from the second length, and is
 * surely one from the third. */
static const double CORNER_PENS = 4, SHORTEST_ARC = 0.035, SHORTEST_CURVE = 0.08;
/* Sweeps can match much of any ink. So a solid that leaves more than this share in doubt, or whose undrawn edges
 * come to the second, is not the one drawn. */
static const double MOST_UNMATCHED = 0.2, MOST_UNDRAWN = 0.05;
/* And against another proposer's solid, each unit of its detail counts as this share more. */
static const double HANDICAP = 0.006;

static double longest_curve(arena *memory, const traced_strokes *traced)
{
    return curved_length(memory, traced, (traced->is_ruled ? RULED_REACH : NEAT_REACH) + traced->pen / 2) - CORNER_PENS * traced->pen;
}

bool strokes_are_curved(arena *memory, const traced_strokes *traced)
{
    return longest_curve(memory, traced) > SHORTEST_CURVE;
}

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
    if (getenv("SW")) fprintf(stderr, "final back %d -> %d doubts %d moved %.4f\n", read->body.faces.count, other.body.faces.count, other.doubts.count, other.moved);
    if (!reading_is_clean(&other) || other.body.faces.count > read->body.faces.count)
        return;
    other.score = read->score;
    *read = other;
}

/* Graphs do better with a flat-faced part whose lines are amiss. And a ring, which has no edge, fits any scrawl. */
static bool is_worth_a_doubt(const workbench *bench, const trial *own, const reading *read)
{
    if (read->body.faces.count)
        return own->undrawn < bench->ink.reach && own->asks.oddity < 1;
    if (own->undrawn > MOST_UNDRAWN * bench_ink_length(bench))
        return false;
    return own->sweeps.count > 1 || !own->sweeps.at[0].is_turned || !sweep_is_circle(own->sweeps.at);
}

/* False if the kernel cannot make it. */
static bool propose_trial(search *find, sketch_terms terms, const traced_strokes *strokes, workbench *bench, const trial *own)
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
    next.handicap = HANDICAP * (own->asks.detail + own->asks.oddity);
    bool wins = search_weigh(find, &next);
    /* A doubtful solid is worth less than the reason why the picture gave none as a sheet. */
    if (next.is_strained || next.fit.residuals.count)
        wins &= !find->refusal && is_worth_a_doubt(bench, own, &part.read);
    if (getenv("SW")) fprintf(stderr, "final check: reach %.3f %d residuals, %d own, misfit %.3f wins %d\n", bench->ink.reach, next.fit.residuals.count, part.read.doubts.count, comparison_misfit(&next.fit), wins);
    if (next.fit.residuals.count)
        reading_take_residuals(find->memory, &part.read, &next.fit);
    debug_reading(find->debug, &part.read);
    next.context = COPY(find->scratch, model, &part, 1);
    if (wins)
        search_keep(find, &next);
    return true;
}

/* One search, with the reach and the hand that it takes the ink for. */
typedef struct {
    arena *memory;
    traced_strokes traced;
    workbench bench;
    trial_list trials;
    double reach, suited; /* the second is what the best trial's fit calls for */
} pass;

static pass *run_pass(search *find, const traced_strokes *strokes, double reach, trial_list seeds)
{
    arena *memory = arena_child(find->scratch);
    pass *own = NEW(memory, pass, 1);
    *own = (pass){memory, *strokes, .reach = reach, .suited = reach};
    own->traced.is_ruled = reach == RULED_REACH;
    own->bench = workbench_create(memory, &own->traced, reach + strokes->pen / 2);
    own->bench.effort = EFFORT;
    own->bench.is_curved = longest_curve(memory, strokes) > (own->traced.is_ruled ? 0 : SHORTEST_ARC);
    double most_straying = seeds.count ? INFINITY : own->traced.is_ruled ? RULED_STRAYING : UNSUITED * reach / REACH_OF_STRAYING;
    own->trials = sweeps_grow(&own->bench, seeds, most_straying);
    if (!own->trials.count)
        return own;
    double straying = trial_straying(&own->bench, own->trials.at);
    if (getenv("SW")) fprintf(stderr, "final pass reach %.3f straying %.4f\n", reach, straying);
    own->suited = straying < (strokes->is_ruled ? RULED_STRAYING : SURELY_RULED_STRAYING)
                      ? RULED_REACH
                      : clamp(REACH_OF_STRAYING * straying, NEAT_REACH, ROUGH_REACH);
    return own;
}

static void propose_pass(search *find, sketch_terms terms, const traced_strokes *strokes, pass *done)
{
    EACH (trial, own, done->trials) {
        if (!trial_is_plausible(&done->bench, own))
            continue;
        trial_finish(&done->bench, own);
        debug_sweeps(find->debug, &done->bench, own);
        if (propose_trial(find, terms, strokes, &done->bench, own))
            break;
    }
}

/* How far a hand strays is known only from a solid that fits. So the search may be run again with another reach. */
void swept_propose(search *find, sketch_terms terms, const traced_strokes *strokes)
{
    pass *first = run_pass(find, strokes, strokes->is_ruled ? RULED_REACH : NEAT_REACH, (trial_list){0});
    bool is_tighter = first->suited < first->reach, is_looser = first->suited > UNSUITED * first->reach;
    if (!is_tighter && !is_looser)
        propose_pass(find, terms, strokes, first);
    bool is_strained = !search_is_settled(find) && first->trials.count && !first->traced.is_ruled &&
                       trial_mean_strain(&first->bench, first->trials.at) > HIGH_STRAIN;
    if (is_tighter || is_looser || is_strained) {
        double reach = is_looser ? lesser(first->suited * LOOSER, ROUGH_REACH) : is_tighter ? first->suited : ROUGH_REACH;
        pass *second = run_pass(find, strokes, reach, first->trials);
        propose_pass(find, terms, strokes, second);
        if (is_tighter && !search_is_settled(find))
            propose_pass(find, terms, strokes, first);
        arena_destroy(second->memory);
    }
    arena_destroy(first->memory);
}
