#include "src/pipeline/swept_search.h"

#include "models/result/model_size.h"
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
static const double REACH_OF_STRAYING = 14, RULED_STRAYING = 0.0008, SURELY_RULED_STRAYING = 0.00055;
/* The search is run again if the ink calls for this many times its reach, and then with this many times that. */
static const double UNSUITED = 1.4, LOOSER = 1.25;
/* And if it ends with this strain for each length of line: taken as ruled, and as freehand. */
static const double RULED_STRAIN = 0.12, HIGH_STRAIN = 0.045;
enum { MOST_PASSES = 3 };
/* Votes for shifts take time that grows with the square of these. */
enum { MOST_POINTS = 3000 };
/* A drawing with this length of ruled lines is ruled, though its curves may not look it. */
static const double TELLING_RULED = 0.7;
/* For the first search and for each later one, in points redrawn or looked up. */
static const long EFFORT = 2600000, LATER_EFFORT = 1900000;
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
    return strokes_survey(memory, traced, (traced->is_ruled ? RULED_REACH / 2 : NEAT_REACH) + traced->pen / 2)
               .longest_curve -
           CORNER_PENS * traced->pen;
}

static bool is_too_busy(const traced_strokes *traced)
{
    int points = 0;
    EACH (traced_stroke, stroke, traced->strokes)
        points += stroke->count;
    return points > MOST_POINTS;
}

bool strokes_are_curved(arena *memory, const traced_strokes *traced)
{
    return !is_too_busy(traced) && longest_curve(memory, traced) > SHORTEST_CURVE;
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
        return own->undrawn < bench->ink.reach && own->asks.oddity < 1;
    if (own->undrawn > MOST_UNDRAWN * bench_ink_length(bench))
        return false;
    return own->sweeps.count > 1 || !own->sweeps.at[0].is_turned || !sweep_is_circle(own->sweeps.at);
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
    next.handicap = HANDICAP * (own->asks.detail + own->asks.oddity);
    bool wins = search_weigh(find, &next);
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

/* One search, with the reach that it allows the ink. */
typedef struct {
    traced_strokes traced;
    workbench bench;
    trial_list trials;
    double reach;
} pass;

static pass *run_pass(arena *memory, const traced_strokes *strokes, double reach, const pass *before)
{
    pass *own = NEW(memory, pass, 1);
    *own = (pass){*strokes, .reach = reach};
    own->traced.is_ruled = reach == RULED_REACH;
    own->bench = workbench_create(memory, &own->traced, reach + strokes->pen / 2);
    own->bench.effort = before ? LATER_EFFORT : EFFORT;
    bool is_curved = longest_curve(memory, strokes) > (own->traced.is_ruled ? 0 : SHORTEST_ARC);
    own->bench.range = is_curved ? SWEEPS_ANY : SWEEPS_FLAT;
    double most_straying = own->traced.is_ruled ? RULED_STRAYING : UNSUITED * reach / REACH_OF_STRAYING;
    own->trials = sweeps_grow(&own->bench, before ? before->trials : (trial_list){0},
                              UNSUITED * reach < ROUGH_REACH ? most_straying : INFINITY);
    return own;
}

/* The reach that the best trial's fit calls for. Too short a one hides some of the straying. */
static double suited_reach(const traced_strokes *strokes, pass *done)
{
    if (!done->trials.count)
        return done->reach;
    const trial *best = done->trials.at;
    double straying = trial_straying(&done->bench, best), strain = trial_mean_strain(&done->bench, best);
    if (straying < SURELY_RULED_STRAYING ||
        (strokes->is_ruled && done->traced.is_ruled && straying < RULED_STRAYING && strain < RULED_STRAIN))
        return RULED_REACH;
    double reach = clamp(REACH_OF_STRAYING * straying, NEAT_REACH, ROUGH_REACH);
    if (!done->traced.is_ruled && reach < UNSUITED * done->reach)
        return strain > HIGH_STRAIN ? ROUGH_REACH : done->reach;
    return done->traced.is_ruled ? reach : lesser(LOOSER * reach, ROUGH_REACH);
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
void swept_propose(search *find, sketch_terms terms, const traced_strokes *traced)
{
    if (is_too_busy(traced))
        return;
    traced_strokes *strokes = COPY(find->scratch, traced_strokes, traced, 1);
    strokes->is_ruled |= strokes_survey(find->scratch, traced, RULED_REACH).ruled_length > TELLING_RULED;
    arena *memory = arena_child(find->scratch);
    pass *done = run_pass(memory, strokes, strokes->is_ruled ? RULED_REACH : NEAT_REACH, NULL);
    bool was_ruled = false;
    for (int count = 1; count < MOST_PASSES; count++) {
        double reach = suited_reach(strokes, done);
        was_ruled |= done->traced.is_ruled;
        if (reach == done->reach || (reach == RULED_REACH && was_ruled))
            break;
        pass *next = run_pass(memory, strokes, reach, done);
        if (reach < done->reach) {
            propose_pass(find, terms, strokes, next);
            break;
        }
        done = next;
    }
    if (!search_is_settled(find))
        propose_pass(find, terms, strokes, done);
    arena_destroy(memory);
}
