/* Tries the cheap, trusting readings first, and the forgiving ones only while faults remain. */
#include "recon/multiview/views_solve.h"

#include "recon/multiview/carve.h"
#include "recon/multiview/rival_choices.h"
#include "recon/multiview/tidy/tidy_views.h"

/* Once the budget is spent, mending the best reading and settling an unfinished one each get this share of it again. */
static const double RESERVE_SHARE = 2.0 / 7;
static const double RACING_SHARE = 0.6; /* of the budget; no more readings are set up once only this is left */
/* Moving lines must save more than one forgotten line would cost. */
enum { WARP_COST = 10 };
static const double SAME_COMPLEXITY = 0.5; /* in faces */
/* A solid with a residual for about every other line is no reading of the drawing. */
enum { MOST_COST_PER_LINE = 4 };
enum { FIRST_BOUND = 12, CARVING_TRIES = 7, ATTEMPTS_CARVED = 3 };
/* The drawing's own tolerance; one for residuals that an exact file hides; one for a noisy drawing's finest details;
 * and one for views that disagree. */
static const tidy_settings PLAIN = {1, .least_tolerance = 0}, COARSE = {1.6, .least_tolerance = 1e-3},
                           FINE = {0.6, .least_tolerance = 0}, ELASTIC = {1, 1e-3, .elastic = true};
static const double NOISY = 1.1e-3; /* a tolerance, as a share of the part's size */

typedef struct {
    arena *memory;
    double budget, reserve;
    bool has_settled;         /* only one attempt gets a last allowance */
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
    if (!job->has_settled && trial->is_cut_short) {
        job->has_settled = true;
        attempt_settle(trial, job->reserve);
    }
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

/* One arrangement, tidied in one way. */
typedef struct {
    const view_set *set;
    draft plan;
} reading;

typedef LIST(reading) reading_list;

/* A wrong reading is slow to search to the end, so all are searched to a rising bound until one is done. */
static void race(solving *job, reading_list readings)
{
    LIST(attempt *) running = {0};
    double for_racing = job->budget * RACING_SHARE;
    EACH (reading, next, readings) {
        if (running.count && job->budget < for_racing)
            break;
        attempt *trial = attempt_start(job->memory, next->set, next->plan, TRUST_MOSTLY, best_cost(job), &job->budget);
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

static int detail_of(const draft *plan)
{
    int detail = plan->levels[AXIS_X].count + plan->levels[AXIS_Y].count + plan->levels[AXIS_Z].count;
    EACH (draft_view, view, plan->views)
        detail += view->lines.count;
    return detail;
}

/* A tolerance that changes nothing gives no new reading. */
static void add_readings(solving *job, view_sets arrangements, tidy_settings settings, reading_list *readings)
{
    EACH (view_set, set, arrangements) {
        if (job->finished.count && set->against_the_sheet)
            continue;
        draft plan = tidy_views(job->memory, set, settings);
        bool is_new = plan.views.count > 0;
        EACH (reading, known, *readings)
            is_new = is_new && (known->set != set || detail_of(&known->plan) != detail_of(&plan));
        if (!is_new)
            continue;
        PUSH(job->memory, *readings, (reading){set, plan});
        try_once(job, set, plan, TRUST_FULLY, 0);
    }
}

static void try_transparent(solving *job, const view_set *set)
{
    draft plan = tidy_views(job->memory, set, PLAIN);
    if (draft_make_transparent(&plan))
        try_once(job, set, plan, TRUST_FULLY, 0);
}

static void mend_best(solving *job, const view_set *set)
{
    draft stretched = tidy_views(job->memory, set, ELASTIC);
    if (is_warped(&stretched))
        try_once(job, set, stretched, TRUST_MOSTLY, best_cost(job) - WARP_COST);
    if (!is_faultless(job) && stretched.tolerance > NOISY * stretched.size)
        try_once(job, set, tidy_views(job->memory, set, FINE), TRUST_MOSTLY, best_cost(job) - 1);
    if (!is_faultless(job))
        try_once(job, set, job->finished.count ? job->finished.at[0]->given : tidy_views(job->memory, set, PLAIN),
                 TRUST_LITTLE, best_cost(job) - 1);
}

static void search(solving *job, view_sets arrangements, bool forgives)
{
    reading_list readings = {0};
    add_readings(job, arrangements, PLAIN, &readings);
    if (!is_faultless(job))
        add_readings(job, arrangements, COARSE, &readings);
    if (is_faultless(job) || !forgives)
        return;
    race(job, readings);
    job->budget = greater(job->budget, 0) + job->reserve;
    if (!is_faultless(job))
        try_transparent(job, arrangements.at);
    if (!is_faultless(job))
        mend_best(job, job->finished.count ? job->finished.at[0]->set : arrangements.at);
}

/* Under another tolerance the same solid comes out with slightly other sizes, so there only its faces tell. */
static bool is_new(const views_answer *answer, const kernel_shape *shape, bool is_retidied)
{
    kernel_measures fresh = answer->solids.count ? shape_measures(shape) : (kernel_measures){0};
    EACH (views_solid, known, answer->solids)
        if (is_retidied ? shape_measures(known->shape).face_count == fresh.face_count
                        : measures_agree(shape_measures(known->shape), fresh))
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
    bool is_retidied = answer->solids.count && answer->solids.at[0].views.angle == trial->set->angle;
    left->tries = CARVING_TRIES;
    find_rivals(trial);
    EACH (choice, next, trial->choices) {
        if (answer->solids.count == most || left->tries <= 0)
            return;
        if (answer->solids.count && !is_rival(next, first))
            continue;
        const kernel_shape *shape = carve_solid(memory, &trial->found, next->solid, left);
        if (!shape || !is_new(answer, shape, is_retidied)) {
            left->tries -= shape ? 2 : 0;
            continue;
        }
        views_solid solid = draft_with_solid(memory, &trial->plan, trial->set, shape);
        solid.hidden_assumed = next->hidden_assumed;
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
    return fabs(trial->choices.at[0].complexity - first->complexity) > SAME_COMPLEXITY;
}

static bool is_plausible(const attempt *trial)
{
    int lines = 0;
    EACH (draft_view, view, trial->given.views)
        lines += view->lines.count;
    return trial->choices.at[0].fault_cost <= MOST_COST_PER_LINE * lines;
}

views_answer views_solve(arena *memory, view_sets arrangements, int most, bool forgives, solver_budget *left)
{
    solving job = {.memory = arena_child(memory), .budget = left->steps, .reserve = RESERVE_SHARE * left->steps};
    views_answer answer = {0};
    if (arrangements.count)
        search(&job, arrangements, forgives);
    left->steps = greater(job.budget - (forgives ? job.reserve : 0), 0);
    choice first = {0};
    carving_allowance allowance = {.steps = &left->kernel_steps};
    job.finished.count = job.finished.count < ATTEMPTS_CARVED ? job.finished.count : ATTEMPTS_CARVED;
    EACH (attempt *, trial, job.finished)
        if (is_plausible(*trial) && (!answer.solids.count || is_other_reading(*trial, &first)))
            carve_choices(memory, *trial, most, &answer, &first, &allowance);
    answer.out_of_budget |= left->kernel_steps <= 0;
    arena_destroy(job.memory);
    return answer;
}
