#include "src/pipeline/views_search.h"

#include "models/geometry/boxes.h"
#include "models/result/sheet_words.h"
#include "recon/features/propose_features.h"
#include "recon/multiview/tidy/tidy_views.h"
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
/* A long search pays only on the scan of a ruled sheet with hidden lines. A vector file has few faults to forgive, and
 * freehand views have too many, so those get this share of its steps. */
static const double SHORT_SHARE = 0.4;
/* The search for features starts nothing new once it has looked at this many probes, or built this many faces. */
static const feature_budget FEATURE_BUDGET = {45000000, 750, .least_misfit = INFINITY};
/* Checking so many faces in one view is as much work as building one. */
enum { FACES_A_CHECK = 8 };
/* Views that do not suit the cell solver get no forgiving search once features come this near. */
static const double FEATURES_SUFFICE = 0.15;
/* After a plan as near as this, other understandings get only a short search. */
static const double NEARLY_THERE = 0.05;
/* The other angle is not searched at once after a plan this near, and goes first with this share of the misfit. */
static const double CLEAN_MISFIT = 0.02, FAR_BETTER = 0.6;
/* And once features have given any solid, it gets at most this many steps for them. */
static const double UNSUITED_STEPS = 1.5e6;
/* The prior of the less likely angle of projection, and of leaving as much ink unread as the views have. */
static const double OTHER_ANGLE_SCORE = 0.02, UNREAD_SCORE = 3 * LINE_SCORE;
/* A plot rounds each view's coordinates apart, so two views may differ by twice the file's noise. */
static const tidy_settings AS_TRACED = {.noise_factor = 1}, AS_PLOTTED = {.noise_factor = 2},
                           COARSE = {.noise_factor = 1.6, .least_tolerance = 1e-3};

struct views_job {
    double most_misfit;
    const finisher *finish;
    solver_budget left;
    feature_budget features_left;
    int forgiven;
    bool has_tried_transparent;
    double least_unread;     /* of the understandings whose lines some solid fits */
    double least_unread_met; /* and of those whose notes it meets too */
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
    *job = (views_job){most_misfit, finish, FULL_SOLVER_BUDGET, FEATURE_BUDGET, 0, false, INFINITY, INFINITY};
    return job;
}

/* A solid fits every line of views that leave no more of the sheet unread, so there is nothing left to gain. */
static bool is_outdone(const understanding *own)
{
    return own->job->least_unread <= own->work->meaning.unread;
}

/* Features can still gain if a note is not met, since they alone are made from words. */
static bool is_outdone_in_words(const understanding *own)
{
    return own->job->least_unread_met <= own->work->meaning.unread;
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
    bool meets_notes = true;
    EACH (residual, left, fit->residuals) {
        meets_notes &= !left->note;
        if (!left->note && left->kind != DOUBT_UNCLEAR_INK &&
            (!worst || curve_length(&left->line.shape) > curve_length(&worst->line.shape)))
            worst = left;
    }
    if (!worst && !found->moved.count && !views->against_the_sheet) {
        own->job->least_unread = lesser(own->job->least_unread, own->work->meaning.unread);
        if (meets_notes)
            own->job->least_unread_met = lesser(own->job->least_unread_met, own->work->meaning.unread);
    }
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

static bool has_dashes(const view_set *set)
{
    EACH (ortho_view, view, set->views)
        EACH (view_line, line, view->lines)
            if (line->hidden)
                return true;
    return false;
}

/* A freehand drawing's noise may let a wrong profile pass, so there the cells go first whatever is drawn. Only features
 * take depths from a pictorial view. */
static bool suits_cells(const view_set *set)
{
    int count = 0;
    bool is_dashed = has_dashes(set), has_curves = false;
    EACH (ortho_view, view, set->views)
        EACH (view_line, line, view->lines) {
            count++;
            has_curves |= line->shape.kind != FLAT_LINE;
        }
    return set->form == FORM_VIEWS && (is_dashed || !set->insets.count) &&
           (count <= FEW_LINES ? is_dashed || !has_curves || set->is_freehand : is_dashed && !has_curves);
}

/* Features and cells take their time from one sheet's allowance. */
static double share_unspent(const views_job *job)
{
    return greater(lesser((double)job->features_left.faces / FEATURE_BUDGET.faces,
                          (double)job->features_left.probes / (double)FEATURE_BUDGET.probes),
                   0);
}

static void try_forgiving(search *find, void *context)
{
    understanding *own = context;
    views_job *job = own->job;
    /* Its formula is larger than the trusting search's, so it needs more steps than that took. */
    if (is_outdone(own) || own->least_misfit == 0 || job->forgiven == MOST_FORGIVEN ||
        job->left.steps <= own->exact_steps || job->left.kernel_steps <= 0 ||
        (!suits_cells(own->work->meaning.arrangements.at) && job->features_left.least_misfit < FEATURES_SUFFICE))
        return;
    job->forgiven++;
    const view_set *set = own->work->meaning.arrangements.at;
    double share = own->work->is_scan && !is_freehand(set) && has_dashes(set) ? 1 : SHORT_SHARE;
    double steps = share * FORGIVING.steps * (own->least_misfit < NEAR_MISFIT ? 1 : FAR_SHARE);
    steps *= own->work->is_scan && suits_cells(set) && has_dashes(set) ? 1 : share_unspent(job);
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
    if (!suits_cells(own->work->meaning.arrangements.at) && isfinite(own->job->features_left.least_misfit))
        own->job->left.steps = lesser(own->job->left.steps, UNSUITED_STEPS * share_unspent(own->job));
    double before = own->job->left.steps;
    if (!is_outdone(own) && before > 0)
        try_cells(find, own, false);
    own->exact_steps = before - own->job->left.steps;
}

static feature_proposer begin_features(search *find, const understanding *own, const view_set *set,
                                       tidy_settings settings)
{
    draft plan = tidy_views(find->memory, set, settings);
    return features_begin(find->memory, COPY(find->memory, draft, &plan, 1), set, &own->job->features_left,
                          own->work->meaning.unread);
}

/* Has no plan unless the views could be drawn that way. */
static feature_proposer begin_transparent(search *find, const understanding *own, const view_set *set)
{
    draft plan = tidy_views(find->memory, set, AS_PLOTTED);
    if (set->is_traced || set->form != FORM_VIEWS || !draft_make_transparent(&plan))
        return (feature_proposer){0};
    return features_begin(find->memory, COPY(find->memory, draft, &plan, 1), set, &own->job->features_left,
                          own->work->meaning.unread);
}

static void propose_features(search *find, understanding *own, feature_proposer *proposer, bool is_rival)
{
    proposer->forms = is_rival ? 0 : proposer->forms;
    views_answer answer;
    while (!is_outdone_in_words(own) && features_next(proposer, &answer)) {
        proposer->left->faces -=
            shape_measures(answer.solids.at[0].shape).face_count * proposer->given->views.count / FACES_A_CHECK;
        propose(find, own, answer);
    }
}

static bool wants_features(const understanding *own)
{
    return !is_outdone_in_words(own) && own->job->features_left.faces > 0;
}

/* The other angle is built first if it fits far better. A coarser tolerance is tried only if the solid comes near. */
static void try_features(search *find, void *context)
{
    understanding *own = context;
    view_sets sets = own->work->meaning.arrangements;
    tidy_settings settings = sets.at->is_traced ? AS_TRACED : AS_PLOTTED;
    bool is_rival = own->job->features_left.least_misfit < NEARLY_THERE;
    if (!wants_features(own))
        return;
    feature_proposer first = begin_features(find, own, sets.at, settings), second = {0};
    if (sets.count > 1 && features_misfit(&first) > CLEAN_MISFIT)
        second = begin_features(find, own, sets.at + 1, settings);
    bool is_other = features_misfit(&second) < FAR_BETTER * features_misfit(&first);
    double misfit = features_misfit(is_other ? &second : &first);
    feature_proposer clear = misfit > CLEAN_MISFIT && !is_rival && !own->job->has_tried_transparent
                                 ? begin_transparent(find, own, sets.at)
                                 : (feature_proposer){0};
    own->job->has_tried_transparent |= clear.plan != NULL;
    if (features_misfit(&clear) < FAR_BETTER * misfit)
        propose_features(find, own, &clear, false);
    propose_features(find, own, is_other ? &second : &first, is_rival);
    if (sets.count > 1 && !second.plan && wants_features(own))
        second = begin_features(find, own, sets.at + 1, settings);
    if (second.plan)
        propose_features(find, own, is_other ? &first : &second, true);
    if (wants_features(own) && !is_rival && (own->least_misfit <= USUAL_MISFIT || !isfinite(own->least_misfit))) {
        feature_proposer coarse = begin_features(find, own, sets.at + is_other, COARSE);
        propose_features(find, own, &coarse, true);
    }
}

/* The understanding whose quick candidates came nearest is forgiven first. */
static void add_forgiving(search *find, void *context)
{
    understanding *own = context;
    double remoteness = isfinite(own->least_score) ? own->least_score / (1 + own->least_score) : 1;
    search_add(find,
               (search_task){floor(own->cost) + VIEWS_COST_SPAN / 2 + remoteness, UNLESS_SETTLED, try_forgiving, own});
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
    search_add(find, (search_task){cost, UNLESS_SETTLED, cells_first ? try_trusting : try_features, own});
    search_add(find, (search_task){cost, UNLESS_SETTLED, cells_first ? try_features : try_trusting, own});
    search_add(find, (search_task){cost, UNLESS_SETTLED, add_forgiving, own});
}
