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

/* In figure units, beyond half a pen: how far ink may lie from its edge if it is ruled; at least, at first and at most
 * if it is freehand. */
static const double RULED_REACH = 0.01, NEAT_REACH = 0.021, USUAL_REACH = 0.025, ROUGH_REACH = 0.046;
/* The reach is this many times the ink's median distance from its edges, which for a ruler is less than the second. */
static const double REACH_OF_STRAYING = 15, RULED_STRAYING = 0.0015;
/* A search that ends with this strain for each length of line is tried again, with this many times the reach. */
static const double HIGH_STRAIN = 0.04, LOOSER = 1.8;
/* In points redrawn or looked up. */
static const long EFFORT = 2600000;
/* This many solids are tried for the unseen side. */
enum { BACK_EFFORT = 8 };
/* A curve that is shorter than this may be a corner that the hand cut. */
static const double SHORTEST_CURVE = 0.1;
/* Sweeps can match much of any ink. So a solid that leaves more than this share in doubt is not the one drawn. */
static const double MOST_UNMATCHED = 0.14;

bool strokes_are_curved(arena *memory, const traced_strokes *traced)
{
    return curved_length(memory, traced, (traced->is_ruled ? RULED_REACH : USUAL_REACH) + traced->pen / 2) > SHORTEST_CURVE;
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

/* False if the kernel cannot make it. */
static bool propose_trial(search *find, sketch_terms terms, workbench *bench, const trial *own)
{
    model part = *terms.part;
    part.read = swept_reading(find->memory, bench, own);
    if (!reading_has_solid(&part.read))
        return false;
    simplify_back(find->memory, &part.read);
    candidate next = {.solid = swept_hypothesis(bench->memory, bench, own, &part.read),
                      .drawing = bench->traced,
                      .is_strained = part.read.doubts.count > 0,
                      .most_misfit = MOST_UNMATCHED,
                      .build = build_model,
                      .finish = terms.finish};
    bool wins = search_weigh(find, &next);
    if (getenv("SW")) fprintf(stderr, "final check: reach %.3f %d residuals, %d own, misfit %.3f wins %d\n", bench->ink.reach, next.fit.residuals.count, part.read.doubts.count, comparison_misfit(&next.fit), wins);
    if (next.fit.residuals.count)
        reading_take_residuals(find->memory, &part.read, &next.fit);
    debug_reading(find->debug, &part.read);
    next.context = COPY(find->scratch, model, &part, 1);
    if (wins)
        search_keep(find, &next);
    return true;
}

/* The hand is measured by how far the ink lies from the body that fits it best. A steady one may pass for a ruler. */
static double suited_reach(arena *memory, traced_strokes *traced)
{
    arena *scratch = arena_child(memory);
    workbench bench = workbench_create(scratch, traced, USUAL_REACH + traced->pen / 2);
    trial first = sweeps_first_body(&bench);
    double straying = first.sweeps.count ? trial_straying(&bench, &first) : USUAL_REACH / REACH_OF_STRAYING;
    arena_destroy(scratch);
    double least = traced->is_ruled ? RULED_REACH : NEAT_REACH;
    if (getenv("SW")) fprintf(stderr, "final straying %.4f ruled %d\n", straying, traced->is_ruled);
    traced->is_ruled &= straying < RULED_STRAYING;
    return traced->is_ruled ? least : clamp(REACH_OF_STRAYING * straying, least, ROUGH_REACH);
}

/* Returns the best trial's strain for each length of line. */
static double propose_within(search *find, sketch_terms terms, const traced_strokes *traced, double reach)
{
    arena *scratch = arena_child(find->scratch);
    workbench bench = workbench_create(scratch, traced, reach + traced->pen / 2);
    bench.effort = EFFORT;
    trial_list trials = sweeps_grow(&bench);
    double strain = trials.count ? trial_mean_strain(&bench, trials.at) : 0;
    EACH (trial, own, trials) {
        if (!trial_is_plausible(&bench, own))
            continue;
        trial_finish(&bench, own);
        debug_sweeps(find->debug, &bench, own);
        if (propose_trial(find, terms, &bench, own))
            break;
    }
    arena_destroy(scratch);
    return strain;
}

void swept_propose(search *find, sketch_terms terms, const traced_strokes *strokes)
{
    traced_strokes *traced = COPY(find->scratch, traced_strokes, strokes, 1);
    double reach = suited_reach(find->scratch, traced), strain = propose_within(find, terms, traced, reach);
    if (!search_is_settled(find) && strain > HIGH_STRAIN * (traced->is_ruled ? 3 : 1) && reach < 0.8 * ROUGH_REACH)
        propose_within(find, terms, traced, lesser(LOOSER * reach, ROUGH_REACH));
}
