#include "recon/sweeps/passes.h"

#include "recon/sweeps/fit.h"
#include "recon/sweeps/lathe.h"
#include "recon/sweeps/reframing.h"
#include "recon/sweeps/viewpoints.h"

/* In figure units, beyond half a pen: how far ink may lie from its edge if it is ruled, and at least and at most if it
 * is freehand. */
static const double RULED_REACH = 0.01, NEAT_REACH = 0.022, ROUGH_REACH = 0.046;
/* Ruled ink draws an edge to itself from this far. */
static const double DRAWING_REACH = 0.03;
/* A hand's reach is this many times its ink's median distance from the edges. Lines that look ruled are so if that
 * distance is less than the second, and others if it is less than the third. */
static const double REACH_OF_STRAYING = 14, RULED_STRAYING = 0.0008, SURELY_RULED_STRAYING = 0.00055;
/* The search is run again if the ink calls for this many times its reach, and then with this many times that. */
static const double UNSUITED = 1.4, LOOSER = 1.25;
/* And if it ends with this strain for each length of line: taken as ruled, and as freehand. */
static const double RULED_STRAIN = 0.12, HIGH_STRAIN = 0.045;
/* A ruled search that found no clean solid is followed by a looser one from this strain; or if the part may be turned,
 * and so gets the longest reach, from the second. */
static const double AIDED_STRAIN = 0.07, AIDED_TURNED_STRAIN = 0.09;
/* One solid keeps much closer to the ink than another if it strays by less than this share as far, and leaves none
 * of it; or by the square of that, and leaves less than the second share. */
static const double MUCH_CLOSER = 0.6, NEARLY_ALL = 0.1;
/* A turned part with less oddity than this stands, unless another solid keeps much closer. */
static const double ODDEST_TURNED = 2;
enum { MOST_PASSES = 4 };
/* Votes for shifts take time that grows with the square of these. */
enum { MOST_POINTS = 3000 };
/* A drawing with this length of ruled lines is ruled, though its curves may not look it. */
static const double TELLING_RULED = 0.7;
/* In points redrawn or looked up: for all the passes, at most and at least for one, and for one with round sweeps. */
static const long EFFORT = 6000000, MOST_EFFORT = 4000000, LEAST_EFFORT = 1000000, ROUND_EFFORT = 800000;
/* A pen rounds a corner over this many of its widths. Beyond that, a curve may be an arc from the second length, and is
 * surely one from the third. */
static const double CORNER_PENS = 4, SHORTEST_ARC = 0.035, SHORTEST_CURVE = 0.08;
/* A part may be turned if it has a curve of this length, if less than this share of its ink is straight lines that do
 * not run with the longest, and for as long as round sweeps leave less than this share. */
static const double LEAST_TURNED_CURVE = 0.2, MOST_ACROSS = 0.2, MOST_LEFT_BY_ROUND = 0.4;
/* Round sweeps are sought if a whole turned part leaves less than this share, or if there are too few arcs for one. */
static const double MOST_LEFT_BY_LATHE = 0.6;
enum { FEW_ARCS = 4 };

typedef struct {
    arena *memory;
    traced_strokes strokes;
    double longest_curve;
    drawn_axes axes;    /* none once the part is known not to be turned */
    sweep_pass *turned; /* with round sweeps and the longest reach, or NULL until it is needed */
    long effort;
    bool has_tightened; /* from a hand's reach to that of ruled lines, which is done only once */
} searcher;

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

/* The straight lines of a turned part are its silhouettes. */
static bool may_be_turned(const searcher *work)
{
    double reach = work->strokes.is_ruled ? RULED_REACH : NEAT_REACH;
    stroke_survey survey = strokes_survey(work->memory, &work->strokes, reach + work->strokes.pen / 2);
    return work->longest_curve > SHORTEST_ARC && survey.longest_curve > LEAST_TURNED_CURVE &&
           survey.straight_across < MOST_ACROSS * survey.length;
}

static sweep_pass *pass_begin(searcher *work, double reach, sweep_range range)
{
    sweep_pass *own = NEW(work->memory, sweep_pass, 1);
    *own = (sweep_pass){work->strokes, .reach = reach};
    own->traced.is_ruled = reach == RULED_REACH;
    own->bench = workbench_create(work->memory, &own->traced, reach + work->strokes.pen / 2);
    own->bench.range = range;
    if (own->traced.is_ruled) {
        own->bench.looser = NEW(work->memory, workbench, 1);
        *own->bench.looser = workbench_create(work->memory, &own->traced, DRAWING_REACH + work->strokes.pen / 2);
    }
    own->bench.effort =
        range == SWEEPS_ROUND ? ROUND_EFFORT : (long)clamp((double)work->effort, LEAST_EFFORT, MOST_EFFORT);
    return own;
}

static bool is_dimensioned(const searcher *work)
{
    return work->strokes.is_ruled && work->strokes.set_aside & ASIDE_DIMENSIONS;
}

/* A book's figures were often ruled by hand, and less exactly. */
static double ruled_straying(const searcher *work)
{
    return (is_dimensioned(work) ? 2 : 1) * RULED_STRAYING;
}

static straying_bounds suited_straying(const searcher *work, const sweep_pass *own)
{
    if (own->bench.range == SWEEPS_ROUND)
        return (straying_bounds){0, INFINITY};
    if (own->traced.is_ruled)
        return (straying_bounds){0, ruled_straying(work)};
    return (straying_bounds){work->has_tightened ? 0 : SURELY_RULED_STRAYING,
                             UNSUITED * own->reach < ROUGH_REACH ? UNSUITED * own->reach / REACH_OF_STRAYING
                                                                 : INFINITY};
}

static void pass_run(searcher *work, sweep_pass *own, trial_list seeds)
{
    long before = own->bench.effort;
    own->found = sweeps_grow(&own->bench, seeds, suited_straying(work, own));
    work->effort -= before - own->bench.effort;
}

static double share_left(const sweep_pass *done)
{
    return done->found.trials.count ? done->found.trials.at[0].unexplained / bench_ink_length(&done->bench) : 1;
}

/* Many curved parts are turned, and that search is quick and has no other shapes to be misled by. */
static sweep_pass *search_round(searcher *work, double reach, trial_list seeds)
{
    sweep_pass *own = pass_begin(work, reach, SWEEPS_ROUND);
    trial_list whole = lathe_propose(work->memory, &own->bench, work->axes);
    bool may_lack_rims = work->axes.at[0].arcs.count <= FEW_ARCS;
    EACH (trial, stack, whole)
        may_lack_rims |= stack->unexplained < MOST_LEFT_BY_LATHE * bench_ink_length(&own->bench);
    if (!may_lack_rims)
        return own;
    EACH (trial, seed, seeds)
        PUSH(work->memory, whole, *seed);
    pass_run(work, own, whole);
    return own;
}

static sweep_pass *search_any(searcher *work, double reach, trial_list seeds, const sweep_pass *round)
{
    DETACH(work->memory, seeds);
    if (round && round->found.trials.count)
        PUSH(work->memory, seeds, round->found.trials.at[0]);
    bool is_curved = work->longest_curve > SHORTEST_ARC || reach == RULED_REACH;
    sweep_pass *own = pass_begin(work, reach, is_curved ? SWEEPS_ANY : SWEEPS_FLAT);
    pass_run(work, own, seeds);
    return own;
}

static bool is_much_closer(sweep_pass *own, sweep_pass *other)
{
    if (share_left(own) > NEARLY_ALL)
        return false;
    double share = own->found.is_clean ? MUCH_CLOSER : square(MUCH_CLOSER);
    return trial_straying(&own->bench, own->found.trials.at) <
           share * trial_straying(&other->bench, other->found.trials.at);
}

/* With the longest reach a chamfer passes for a bore, and an oval for a circle. So a turned part that was found with it
 * gives way to any solid that keeps much closer to the ink. */
static sweep_pass *challenge_turned(searcher *work, trial_list seeds)
{
    sweep_pass *round = search_round(work, NEAT_REACH, work->turned->found.trials);
    if (is_much_closer(round, work->turned))
        return round;
    if (trial_mean_strain(&work->turned->bench, work->turned->found.trials.at) < 2 * HIGH_STRAIN)
        work->effort = LEAST_EFFORT;
    sweep_pass *any = search_any(work, NEAT_REACH, seeds, NULL);
    return is_much_closer(any, work->turned) ? any : work->turned;
}

/* A hand's ellipses are much worse than its lines, so its turned part is sought with the longest reach first. */
static sweep_pass *search_within(searcher *work, double reach, const sweep_pass *before)
{
    trial_list seeds = before ? before->found.trials : (trial_list){0};
    if (reach != RULED_REACH && work->axes.count && !work->turned) {
        work->turned = search_round(work, ROUGH_REACH, seeds);
        if (work->turned->found.is_clean && work->turned->found.trials.at[0].asks.oddity < ODDEST_TURNED)
            return challenge_turned(work, seeds);
        work->axes.count = share_left(work->turned) < MOST_LEFT_BY_ROUND ? work->axes.count : 0;
    }
    if (!work->axes.count || UNSUITED * reach > ROUGH_REACH)
        return search_any(work, reach, seeds, work->axes.count ? work->turned : NULL);
    sweep_pass *round = search_round(work, reach, work->turned ? work->turned->found.trials : seeds);
    return round->found.is_finished ? round : search_any(work, reach, seeds, round);
}

/* Perspective that has gone unnoticed looks like a hand's errors. */
static bool is_ruled_perspective(sweep_pass *done)
{
    trial other = trial_copy(done->bench.memory, done->found.trials.at);
    if (other.lens != LENS_PARALLEL || done->traced.is_ruled)
        return false;
    other.lens = LENS_PERSPECTIVE;
    trial_fit_lines(&done->bench, &other);
    if (other.is_wireframe && camera_convergence(&other.view) < 0) {
        trial_reverse_depth(done->bench.memory, &other);
        trial_fit_lines(&done->bench, &other);
    }
    bool is_ruled = trial_straying(&done->bench, &other) < SURELY_RULED_STRAYING;
    if (is_ruled)
        PUSH(done->bench.memory, done->found.trials, other);
    return is_ruled;
}

/* The reach that the best trial's fit calls for. Too short a one hides some of the straying. */
static double suited_reach(const searcher *work, sweep_pass *done)
{
    if (!done->found.trials.count)
        return done->reach;
    const trial *best = done->found.trials.at;
    double straying = trial_straying(&done->bench, best), strain = trial_mean_strain(&done->bench, best);
    if (straying < SURELY_RULED_STRAYING || done->found.is_too_close || is_ruled_perspective(done) ||
        (work->strokes.is_ruled && done->traced.is_ruled && straying < ruled_straying(work) &&
         (strain < RULED_STRAIN || is_dimensioned(work))))
        return RULED_REACH;
    double reach = clamp(REACH_OF_STRAYING * straying, NEAT_REACH, ROUGH_REACH);
    if (done->traced.is_ruled)
        return reach;
    if (reach < UNSUITED * done->reach)
        return strain > HIGH_STRAIN ? ROUGH_REACH : done->reach;
    return lesser(LOOSER * reach, ROUGH_REACH);
}

/* A tablet's tools, or a ruler, give exact lines and arcs, but do not put them in the right places. */
static bool may_be_drawn_with_aids(const searcher *work, const sweep_pass *done)
{
    return done->traced.is_ruled && !done->found.is_finished && done->found.trials.count &&
           trial_mean_strain(&done->bench, done->found.trials.at) >
               (work->axes.count ? AIDED_TURNED_STRAIN : AIDED_STRAIN);
}

static bool sweeps_have_fillets(sweep_list sweeps)
{
    EACH (sweep, own, sweeps)
        if (sweep_has_fillets(own))
            return true;
    return false;
}

/* Fillets round a rim can excuse any edge that is missing, and so mislead the search. They get a short one of their own
 * once the others have failed, and only a clean solid counts. */
static sweep_pass *or_with_rim_fillets(searcher *work, sweep_pass *done)
{
    if (done->found.is_finished || done->bench.range != SWEEPS_ANY || work->longest_curve < SHORTEST_ARC)
        return done;
    work->effort = LEAST_EFFORT;
    sweep_pass *own = pass_begin(work, done->reach, SWEEPS_ANY);
    own->bench.tries_rim_fillets = true;
    pass_run(work, own, (trial_list){0});
    return own->found.is_clean &&
                   own->found.trials.at[0].score <
                       (done->found.trials.count ? done->found.trials.at[0].score : INFINITY) &&
                   sweeps_have_fillets(own->found.trials.at[0].sweeps)
               ? own
               : done;
}

sweep_passes sweeps_search(arena *memory, const traced_strokes *traced)
{
    if (is_too_busy(traced))
        return (sweep_passes){0};
    searcher work = {memory, *traced, .effort = EFFORT};
    work.strokes.is_ruled |= strokes_survey(memory, traced, RULED_REACH).ruled_length > TELLING_RULED;
    work.longest_curve = longest_curve(memory, &work.strokes);
    work.axes = may_be_turned(&work) ? drawn_axes_find(memory, traced) : work.axes;
    sweep_pass *done = search_within(&work, work.strokes.is_ruled ? RULED_REACH : NEAT_REACH, NULL), *looser = NULL;
    for (int count = 1; count < MOST_PASSES; count++) {
        double reach = suited_reach(&work, done);
        bool tightens = reach < done->reach;
        if (reach == done->reach || (tightens && work.has_tightened))
            break;
        work.has_tightened |= tightens;
        looser = tightens ? done : looser;
        done = search_within(&work, reach, done);
    }
    if (!looser && may_be_drawn_with_aids(&work, done))
        looser = work.axes.count ? search_round(&work, ROUGH_REACH, (trial_list){0})
                                 : search_any(&work, NEAT_REACH, done->found.trials, NULL);
    return (sweep_passes){{or_with_rim_fillets(&work, done), looser}};
}
