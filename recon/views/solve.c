/* Tries the cheap, trusting readings first, and the forgiving ones only while faults remain. */
#include "recon/views/solve.h"

#include "recon/views/carve.h"
#include "recon/views/rivals.h"
#include "recon/views/slips.h"
#include "recon/views/tidy/tidy.h"

/* In steps of about a microsecond. Steps are counted, not timed, so that every machine gives the same answer. */
static const double BUDGET = 7e6;
static const double CARVING_SECONDS = 8; /* a last resort, far above what a sound solid needs */
/* Moving lines must save more than one forgotten line would cost. */
enum { WARP_COST = 10 };
static const double SAME_BURDEN = 0.5; /* in faces */
enum { FIRST_BOUND = 12, CARVING_TRIES = 7, ATTEMPTS_CARVED = 3 };
/* After the drawing's own tolerance: for slips that an exact file hides, for noise that was misjudged, and for views
 * that disagree. */
static const tidy_settings TIDYINGS[] = {{1, 0, false}, {1.6, 1.5e-3, false}, {0.6, 0, false}, {1, 1e-3, true}};

typedef struct {
    arena *memory;
    double budget;
    LIST(attempt *) finished; /* the cheapest first */
} solving;

static int best_cost(const solving *job)
{
    return job->finished.count ? attempt_cost(job->finished.at[0]) : NO_COST_WILL_DO - 1;
}

static bool is_faultless(const solving *job)
{
    return job->finished.count && !job->finished.at[0]->choices.at[0].faults.count;
}

static void keep(solving *job, attempt *trial)
{
    if (!trial->is_finished || !trial->choices.count) {
        arena_destroy(trial->memory);
        return;
    }
    PUSH(job->memory, job->finished, trial);
    attempt **at = &job->finished.at[job->finished.count - 1];
    for (; at > job->finished.at && attempt_cost(at[-1]) > attempt_cost(trial); at--)
        *at = at[-1];
    *at = trial;
}

static void try_once(solving *job, const view_set *set, draft plan, trust stage, int most_cost)
{
    attempt *trial = plan.views.count && most_cost >= 0
                         ? attempt_start(job->memory, set, plan, stage, most_cost, &job->budget)
                         : NULL;
    if (trial) {
        attempt_advance(trial, most_cost);
        keep(job, trial);
    }
}

/* A wrong arrangement is slow to search to the end, so all are searched to a rising bound until one is done. */
static void race(solving *job, view_sets arrangements, const draft *plans)
{
    LIST(attempt *) running = {0};
    for (int i = 0; i < arrangements.count; i++) {
        attempt *trial = plans[i].views.count ? attempt_start(job->memory, &arrangements.at[i], plans[i], TRUST_MOSTLY,
                                                              best_cost(job), &job->budget)
                                              : NULL;
        if (trial)
            PUSH(job->memory, running, trial);
    }
    for (int bound = FIRST_BOUND; running.count; bound += bound / 2) {
        int left = 0;
        EACH (attempt *, trial, running) {
            int most_cost = bound < best_cost(job) ? bound : best_cost(job);
            if (attempt_cost(*trial) < most_cost)
                attempt_advance(*trial, most_cost);
            if ((*trial)->is_finished || most_cost == best_cost(job))
                keep(job, *trial);
            else
                running.at[left++] = *trial;
        }
        running.count = left;
    }
}

static bool is_warped(const draft *plan)
{
    EACH (draft_view, view, plan->views)
        if (view->is_warped)
            return true;
    return false;
}

static void search(solving *job, view_sets arrangements)
{
    draft *plans = NEW(job->memory, draft, arrangements.count);
    for (int i = 0; i < arrangements.count; i++) {
        if (job->finished.count && arrangements.at[i].against_the_sheet)
            continue;
        plans[i] = tidy_views(job->memory, &arrangements.at[i], TIDYINGS[0]);
        try_once(job, &arrangements.at[i], plans[i], TRUST_FULLY, 0);
    }
    if (!is_faultless(job))
        race(job, arrangements, plans);
    const view_set *set = job->finished.count ? job->finished.at[0]->set : arrangements.at;
    for (int i = 1; i < COUNT_OF(TIDYINGS) && !is_faultless(job); i++) {
        draft plan = tidy_views(job->memory, set, TIDYINGS[i]);
        if (TIDYINGS[i].elastic ? is_warped(&plan) : plan.tolerance != plans[set - arrangements.at].tolerance)
            try_once(job, set, plan, TRUST_MOSTLY, best_cost(job) - (TIDYINGS[i].elastic ? WARP_COST : 1));
    }
    if (!is_faultless(job))
        try_once(job, set, job->finished.count ? job->finished.at[0]->given : plans[0], TRUST_LITTLE,
                 best_cost(job) - 1);
}

static bool is_new(const views_answer *answer, const kernel_shape *shape)
{
    kernel_measures fresh = answer->solids.count ? shape_measures(shape) : (kernel_measures){0};
    EACH (views_solid, known, answer->solids)
        if (measures_agree(shape_measures(known->shape), fresh))
            return false;
    return true;
}

/* Any unseen detail could be added to a drawing without dashes, so there only a solid as simple is a rival. */
static bool is_rival(const choice *other, const choice *first)
{
    return other->fault_cost <= first->fault_cost && (first->cost == first->fault_cost || other->faces <= first->faces);
}

/* `first` is the choice behind the answer's first solid. */
static void carve_choices(arena *memory, attempt *trial, int most, views_answer *answer, choice *first,
                          carving_allowance *left)
{
    left->tries = CARVING_TRIES;
    find_rivals(trial);
    EACH (choice, next, trial->choices) {
        if (answer->solids.count == most || left->tries <= 0)
            return;
        if (answer->solids.count && !is_rival(next, first))
            continue;
        const kernel_shape *shape = carve_solid(memory, &trial->found, next->solid, left);
        if (!shape || !is_new(answer, shape)) {
            left->tries -= shape ? 2 : 0;
            continue;
        }
        views_solid solid = describe_choice(memory, trial, next);
        solid.shape = shape;
        PUSH(memory, answer->solids, solid);
        answer->out_of_budget |= trial->is_cut_short;
        *first = answer->solids.count == 1 ? *next : *first;
    }
}

/* Both angles fit a part that is the same from behind, and give it and its mirror image, which are alike. */
static bool is_other_reading(attempt *trial, const choice *first)
{
    if (trial->set->against_the_sheet || trial->choices.at[0].cost > first->cost)
        return false;
    find_rivals(trial);
    return fabs(trial->choices.at[0].burden - first->burden) > SAME_BURDEN;
}

views_answer views_solve(arena *memory, view_sets arrangements, int most)
{
    solving job = {.memory = arena_child(memory), .budget = BUDGET};
    views_answer answer = {0};
    if (arrangements.count)
        search(&job, arrangements);
    choice first = {0};
    carving_allowance left = {.seconds = CARVING_SECONDS};
    job.finished.count = job.finished.count < ATTEMPTS_CARVED ? job.finished.count : ATTEMPTS_CARVED;
    EACH (attempt *, trial, job.finished) {

        if (!answer.solids.count || is_other_reading(*trial, &first))
            carve_choices(memory, *trial, most, &answer, &first, &left);
    }
    answer.out_of_budget |= left.seconds <= 0;
    if (!answer.solids.count)
        answer.reason = job.finished.count
                            ? "the views fit a solid, but its faces could not be joined; check the drawing for "
                              "faces that touch at an edge or a point"
                        : job.budget < 0 ? "the views have too many lines to search; leave out the finest details"
                                         : "no solid fits the views; check that they show one part, at one scale";
    arena_destroy(job.memory);
    return answer;
}
