#include "src/pipeline/views_search.h"

#include "models/geometry/boxes.h"
#include "models/result/sheet_words.h"
#include "recon/multiview/tidy/tidy_views.h"
#include "recon/proposers/profiles.h"
#include "recon/verify/check.h"
#include "recon/verify/sheet_views.h"
#include "src/pipeline/methods.h"

/* With hidden lines and no more lines than this, the cell solver is quick, and it alone notices rival solids. */
enum { FEW_LINES = 150 };
/* The forgiving search takes seconds, so only so many understandings get it, and they share this budget. */
enum { MOST_FORGIVEN = 2 };
static const solver_budget FORGIVING = {7e6, 100000};
/* Where no quick candidate leaves less than this share in doubt, it seldom helps, and gets only this share of steps. */
static const double NEAR_MISFIT = 0.2, FAR_SHARE = 0.5;
/* A long search pays only on the scan of a ruled sheet. A vector file has few faults to forgive, and freehand views
 * have too many, so those get this share of its steps. */
static const double SHORT_SHARE = 0.4;
/* The profile proposers start no new solid once they have done this much work, in faces. An understanding that they get
 * nowhere with counts for some more, since the next is seldom better. */
enum { MOST_PROFILE_WORK = 500, FAILURE_WORK = 60 };
/* The prior of the less likely angle of projection, and of leaving as much ink unread as the views have. */
static const double OTHER_ANGLE_SCORE = 0.02, UNREAD_SCORE = 3 * LINE_SCORE;
static const tidy_settings AS_DRAWN = {.noise_factor = 1}, COARSE = {1.6, 1e-3, false};

struct views_job {
    double most_misfit;
    const finisher *finish;
    solver_budget left;
    int profile_work;
    int forgiven;
    double least_unread; /* of the understandings whose lines some solid fits */
};

typedef struct {
    views_job *job;
    const understood_sheet *work;
    double cost;
    model refusal;
    double least_score; /* of its candidates so far */
    double least_misfit;
    double exact_steps; /* that the forgiving search will spend again */
} understanding;

typedef struct {
    const understood_sheet *work;
    views_answer answer;
    LIST(comparison) fits; /* of its solids */
} proposal;

views_job *views_job_begin(search *find, double most_misfit, const finisher *finish)
{
    views_job *job = NEW(find->scratch, views_job, 1);
    *job = (views_job){most_misfit, finish, FULL_SOLVER_BUDGET, 0, 0, INFINITY};
    return job;
}

/* A solid fits every line of views that leave no more of the sheet unread, so there is nothing left to gain. */
static bool is_outdone(const understanding *own)
{
    return own->job->least_unread <= own->work->meaning.unread;
}

static int solutions_wanted(const search *find)
{
    return find->options->solutions > 1 ? find->options->solutions : 1;
}

static model_list build_models(search *find, const candidate *winner)
{
    const proposal *made = winner->context;
    model_list models = {0};
    for (int i = 0; i < made->answer.solids.count && i < solutions_wanted(find); i++)
        PUSH(find->memory, models,
             sheet_model(made->work, &made->answer, &made->answer.solids.at[i], &made->fits.at[i]));
    return models;
}

static double prior_of(const understanding *own, const view_set *views)
{
    const sheet_meaning *meaning = &own->work->meaning;
    return DOUBT_SCORE * (meaning->doubts.count + views->against_the_sheet) + UNREAD_SCORE * meaning->unread +
           (views->angle != meaning->arrangements.at[0].angle ? OTHER_ANGLE_SCORE : 0);
}

/* In case nothing better comes, the refusal names the longest line that the nearest solid gets wrong. */
static void note_near_miss(search *find, understanding *own, const views_solid *found, const comparison *fit)
{
    const residual *worst = NULL;
    const view_set *views = &found->views;
    EACH (residual, left, fit->residuals) {
        if (!left->note && left->kind != DOUBT_UNCLEAR_INK &&
            (!worst || curve_length(&left->line.shape) > curve_length(&worst->line.shape)))
            worst = left;
    }
    if (!worst && !found->moved.count && !views->against_the_sheet)
        own->job->least_unread = lesser(own->job->least_unread, own->work->meaning.unread);
    if (fit->score < own->least_score && worst && find->options->method != INK_METHOD_RULES)
        own->refusal.reason =
            arena_printf(find->memory,
                         "no solid fits the views; check that they show one part, at one scale. With the "
                         "nearest, %s",
                         words_for_residual(find->memory, views, worst, (vec3){{1, 1, 1}}));
    own->least_misfit = lesser(own->least_misfit, comparison_misfit(fit));
    own->least_score = lesser(own->least_score, fit->score);
}

static void show(search *find, const candidate *next)
{
    if (!find->options->on_stage)
        return;
    model_list models = build_models(find, next);
    EACH (model, part, models)
        debug_views_solid(find->debug, part);
}

/* The answer's later solids stay its rivals only if the check finds them as good as the first. */
static void propose(search *find, understanding *own, views_answer answer)
{
    proposal *made = NEW(find->scratch, proposal, 1);
    *made = (proposal){own->work, answer, {0}};
    made->answer.solids.count = 0;
    candidate first = {0};
    bool wins = false;
    EACH (views_solid, found, answer.solids) {
        candidate next = {.solid = views_hypothesis(find->scratch, found, prior_of(own, &found->views)),
                          .drawing = own->job,
                          .is_strained =
                              found->moved.count || found->views.against_the_sheet || own->work->meaning.unread > 0,
                          .most_misfit = own->job->most_misfit,
                          .build = build_models,
                          .context = made,
                          .finish = own->job->finish};
        bool is_better = search_weigh(find, &next);
        int extra = made->fits.count ? next.fit.residuals.count - first.fit.residuals.count : -1;
        if (!isfinite(next.fit.score) || extra > 0)
            continue;
        if (extra < 0) {
            made->answer.solids.count = made->fits.count = 0;
            first = next;
            wins = is_better;
        }
        made->answer.solids.at[made->answer.solids.count++] = *found;
        PUSH(find->scratch, made->fits, next.fit);
    }
    if (!made->fits.count)
        return;
    note_near_miss(find, own, made->answer.solids.at, &first.fit);
    show(find, &first);
    if (wins)
        search_keep(find, &first);
}

static void try_cells(search *find, understanding *own, bool forgives)
{
    int most = solutions_wanted(find) > 1 ? solutions_wanted(find) : 2;
    views_answer answer =
        methods_solve(find->memory, find->options, own->work->meaning.arrangements, most, forgives, &own->job->left);
    own->refusal.reason = answer.reason ? answer.reason : own->refusal.reason;
    propose(find, own, answer);
}

static bool is_freehand(const view_set *set)
{
    double size = 0;
    EACH (ortho_view, view, set->views) {
        box2 box = box2_empty();
        EACH (view_line, line, view->lines)
            box2_include_box(&box, curve_box(&line->shape));
        size = greater(size, greater(box_extent(box, AXIS_X), box_extent(box, AXIS_Y)));
    }
    return set->noise > FREEHAND_NOISE * size;
}

static void try_forgiving(search *find, void *context)
{
    understanding *own = context;
    views_job *job = own->job;
    /* Its formula is larger than the trusting search's, so it needs more steps than that took. */
    if (is_outdone(own) || job->forgiven == MOST_FORGIVEN || job->left.steps <= own->exact_steps ||
        job->left.kernel_steps <= 0)
        return;
    job->forgiven++;
    double share = own->work->is_scan && !is_freehand(own->work->meaning.arrangements.at) ? 1 : SHORT_SHARE;
    double steps = share * FORGIVING.steps * (own->least_misfit < NEAR_MISFIT ? 1 : FAR_SHARE);
    job->left.steps = own->exact_steps + lesser(job->left.steps, steps);
    job->left.kernel_steps = (long)lesser(job->left.kernel_steps, FORGIVING.kernel_steps);
    try_cells(find, own, true);
}

/* The user has named the solvers, so they alone are asked. */
static void try_method(search *find, void *context)
{
    try_cells(find, context, true);
}

static void try_trusting(search *find, void *context)
{
    understanding *own = context;
    double before = own->job->left.steps;
    if (!is_outdone(own) && before > 0)
        try_cells(find, own, false);
    own->exact_steps = before - own->job->left.steps;
}

/* Returns the number of the body that fits best, or -1. With `only` not negative, no other is built. */
static int try_bodies(search *find, understanding *own, const view_set *set, tidy_settings settings, int only)
{
    if (is_outdone(own) || own->job->profile_work >= MOST_PROFILE_WORK)
        return -1;
    draft plan = tidy_views(find->memory, set, settings);
    profile_proposer proposer = profiles_begin(find->memory, &plan);
    int best = -1;
    for (int i = 0; i < proposer.bodies.count && !is_outdone(own) && own->job->profile_work < MOST_PROFILE_WORK; i++) {
        if (only >= 0 && i != only)
            continue;
        const kernel_shape *shape = profiles_build(&proposer, i, &own->job->profile_work);
        views_answer answer = {0};
        if (shape)
            PUSH(find->memory, answer.solids, draft_with_solid(find->memory, &plan, set, shape));
        double before = own->least_score;
        propose(find, own, answer);
        best = own->least_score < before ? i : best;
    }
    return best;
}

/* Only the best body is tried in the other angle, and if it comes near, with a coarser tolerance. */
static void try_profiles(search *find, void *context)
{
    understanding *own = context;
    view_sets arrangements = own->work->meaning.arrangements;
    const view_set *likeliest = arrangements.at;
    int best = try_bodies(find, own, likeliest, AS_DRAWN, -1);
    if (arrangements.count > 1 && best >= 0 && try_bodies(find, own, &arrangements.at[1], AS_DRAWN, best) >= 0)
        likeliest = &arrangements.at[1];
    if (best >= 0 && own->least_misfit > USUAL_MISFIT)
        own->job->profile_work += FAILURE_WORK;
    else
        try_bodies(find, own, likeliest, COARSE, best);
}

/* The understanding whose quick candidates came nearest is forgiven first. */
static void add_forgiving(search *find, void *context)
{
    understanding *own = context;
    double remoteness = isfinite(own->least_score) ? own->least_score / (1 + own->least_score) : 1;
    search_add(find,
               (search_task){floor(own->cost) + VIEWS_COST_SPAN / 2 + remoteness, UNLESS_SETTLED, try_forgiving, own});
}

/* A scan's noise may let a wrong profile pass, so there the cells go first whatever is drawn. */
static bool suits_cells(const view_set *set)
{
    int count = 0;
    bool has_dashes = false, has_curves = false;
    EACH (ortho_view, view, set->views)
        EACH (view_line, line, view->lines) {
            count++;
            has_dashes |= line->hidden;
            has_curves |= line->shape.kind != FLAT_LINE;
        }
    return set->form == FORM_VIEWS &&
           (count <= FEW_LINES ? has_dashes || !has_curves || set->is_traced : has_dashes && !has_curves);
}

void views_propose(search *find, views_job *job, const understood_sheet *work, double cost, refusal_rank rank)
{
    const view_set *likeliest = work->meaning.arrangements.at;
    understanding *own = NEW(find->scratch, understanding, 1);
    *own = (understanding){
        job,      work,     cost, sheet_refusal(work, *likeliest, words_for_open_views(find->memory, likeliest)),
        INFINITY, INFINITY, 0};
    search_refuse(find, &own->refusal, rank, job->finish);
    debug_views(find->debug, likeliest);
    if (find->options->method != INK_METHOD_CELLS) {
        search_add(find, (search_task){cost, UNLESS_SETTLED, try_method, own});
        return;
    }
    bool cells_first = suits_cells(likeliest) || solutions_wanted(find) > 1;
    search_add(find, (search_task){cost, UNLESS_SETTLED, cells_first ? try_trusting : try_profiles, own});
    search_add(find, (search_task){cost, UNLESS_SETTLED, cells_first ? try_profiles : try_trusting, own});
    search_add(find, (search_task){cost, UNLESS_SETTLED, add_forgiving, own});
}
