#include "recon/features/feature_search.h"

#include "recon/features/options.h"
#include "recon/features/prices.h"

/* In lengths of the part: a smaller gain is rounding, and a solid with less fault than this needs no rival. */
static const double LEAST_GAIN = 5e-4, NO_FAULT = 0.01;
/* Two gains are the same to this. */
static const double ROUNDING = 1e-6;
/* A gain that was found before other changes is made if this share of the next best is left of it. */
static const double STILL_BEST = 0.7;
/* To see whether the ink fixes a floor, it is moved by this many slacks, and at least this share of the part. */
static const double NUDGE_SLACKS = 4, NUDGE_SHARE = 0.004;
/* Of the work that is left, so much may go on taking features away on trial. */
static const double SHAKING_SHARE = 0.25;
/* A feature that gains less than this share of the ink goes if its own faults are over this share of that gain. A
 * region whose depth is open must gain this much, in lengths of the part. */
static const double SMALL_GAIN = 0.08, MOST_OWN_FAULTS = 0.1, LEAST_GUESS = 0.25;
enum { MOST_ROUNDS = 6, SHORTLIST = 3 };

static const drawn_feature NO_FEATURE = {.price = 0};

typedef enum { SEED_TURNED, SEED_HULL, SEED_NOTHING, SEEDS } seed;

typedef struct {
    arena *memory;
    const outlined_draft *all;
    const view_set *given;
    const probe_set *probes;
    sites every;
    trial *solid;
    long *work, most_work;
} searching;

static drawn_features options_of(const searching *job, arena *memory, int slot)
{
    const view_frame *frame = job->every.at[slot].frame;
    option_source from = {memory, &frame->all, frame->given->notes, job->solid, job->every, &job->every.at[slot], slot};
    drawn_features found = from.at->kind == SITE_LOOP      ? loop_options(&from)
                           : from.at->kind == SITE_RING    ? ring_options(&from)
                           : from.at->kind == SITE_CALLOUT ? callout_options(&from)
                                                           : from.at->given;
    return frame_features(memory, frame, found);
}

typedef struct {
    int option; /* -1 for none at all */
    double gain;
} choice;

/* The options that are worth weighing in full, likeliest first. */
static ranking shortlist(const searching *job, arena *memory, int slot, drawn_features options)
{
    ranking order = {0};
    bool is_slow = options.count > SHORTLIST && trial_is_slow_within(job->solid, job->every.at[slot].place);
    for (int i = 0; i < options.count; i++)
        PUSH(memory, order,
             (rank){is_slow ? options.at[i].price + trial_estimate(job->solid, slot, &options.at[i]) : i, i});
    ranking_sort(order);
    order.count = is_slow ? SHORTLIST : order.count;
    return order;
}

static choice best_of(const searching *job, arena *memory, int slot, drawn_features options, double least_gain)
{
    const drawn_feature *held = trial_feature(job->solid, slot);
    choice best = {-1, least_gain};
    ranking order = shortlist(job, memory, slot, options);
    for (int place = held->steps.count ? -1 : 0; place < order.count; place++) {
        int i = place < 0 ? -1 : order.at[place].index;
        const drawn_feature *next = i < 0 ? &NO_FEATURE : &options.at[i];
        double saving = held->price - next->price, limit = saving - best.gain - ROUNDING;
        double growth = trial_try(job->solid, slot, next, limit);
        best = growth < limit ? (choice){i, saving - growth} : best;
    }
    return best;
}

/* Its gain is the least if no option gains more. */
static choice choose(const searching *job, int slot, double least_gain)
{
    arena *scratch = arena_child(job->memory);
    choice best = best_of(job, scratch, slot, options_of(job, scratch, slot), least_gain);
    arena_destroy(scratch);
    return best;
}

static void take(const searching *job, int slot, int option)
{
    trial_take(job->solid, slot, option < 0 ? &NO_FEATURE : &options_of(job, job->memory, slot).at[option]);
}

static bool is_spent(const searching *job)
{
    return *job->work > job->most_work;
}

static bool may_gain(const searching *job, int slot)
{
    const site *at = &job->every.at[slot];
    return at->kind == SITE_CALLOUT || at->is_implied || trial_feature(job->solid, slot)->steps.count ||
           trial_fault_within(job->solid, at->place) > RIM_PRICE;
}

typedef struct {
    site_kind first, last;
    const site *freed; /* if not NULL, only the sites that overlap this one, and not itself */
} scope;

static const scope SURE_HOLES = {SITE_BORE, SITE_CALLOUT, NULL}, EVERY_SITE = {SITE_TURNED, SITE_RING, NULL};

/* Each gain is found again before it is made, since the changes before it may have spoilt it. */
static bool improve(const searching *job, scope among)
{
    ranking queue = {0};
    for (int slot = 0; slot < job->every.count && !is_spent(job); slot++) {
        const site *at = &job->every.at[slot];
        bool is_among =
            at->kind >= among.first && at->kind <= among.last &&
            (!among.freed || (at != among.freed && box3_near(at->place, among.freed->place, -job->all->reach)));
        choice best = is_among && may_gain(job, slot) ? choose(job, slot, LEAST_GAIN) : (choice){0};
        if (best.gain > LEAST_GAIN)
            PUSH(job->memory, queue, (rank){best.gain, slot});
    }
    ranking_sort(queue);
    bool has_changed = false;
    while (queue.count && !is_spent(job)) {
        int slot = queue.at[--queue.count].index, place = queue.count;
        choice best = choose(job, slot, LEAST_GAIN);
        if (best.gain <= LEAST_GAIN)
            continue;
        if (!queue.count || best.gain >= STILL_BEST * queue.at[queue.count - 1].key) {
            take(job, slot, best.option);
            has_changed = true;
            continue;
        }
        for (queue.count++; place > 0 && queue.at[place - 1].key > best.gain; place--)
            queue.at[place] = queue.at[place - 1];
        queue.at[place] = (rank){best.gain, slot};
    }
    return has_changed;
}

/* Holes that are drawn in profile or called out go first, so that no guess explains their lines. */
static void settle(const searching *job)
{
    for (int round = 0; round < MOST_ROUNDS; round++) {
        improve(job, SURE_HOLES);
        if (!improve(job, EVERY_SITE))
            break;
    }
}

static bool are_one(const drawn_feature *a, const drawn_feature *b)
{
    return a->steps.at == b->steps.at;
}

/* Takes a feature away, and lets its neighbours explain its lines instead. Undone unless that is cheaper. */
static bool try_without(const searching *job, int slot, drawn_feature *before)
{
    double cost = trial_cost(job->solid);
    for (int i = 0; i < job->every.count; i++)
        before[i] = *trial_feature(job->solid, i);
    take(job, slot, -1);
    if (improve(job, (scope){SITE_TURNED, SITE_RING, &job->every.at[slot]}))
        take(job, slot, choose(job, slot, 0).option);
    if (trial_cost(job->solid) < cost - LEAST_GAIN)
        return true;
    for (int i = 0; i < job->every.count; i++)
        if (!are_one(&before[i], trial_feature(job->solid, i)))
            trial_take(job->solid, i, &before[i]);
    return false;
}

static bool is_main_body(const searching *job, int slot)
{
    for (int i = 0; i < slot; i++)
        if (trial_feature(job->solid, i)->steps.count)
            return false;
    return true;
}

/* True for a ring whose hole some view shows from the side, or shows one like. */
static bool has_a_bore(const searching *job, const site *at)
{
    EACH (site, other, job->every)
        if (at->kind == SITE_RING && other->kind == SITE_BORE && other->group == at->group)
            return true;
    return false;
}

/* A wrong feature that explains some lines keeps the right one from gaining anything. Plain holes are seldom wrong. */
static bool shake(const searching *job)
{
    searching brief = *job;
    brief.most_work = *job->work + (long)(SHAKING_SHARE * (double)(job->most_work - *job->work));
    drawn_feature *before = NEW(job->memory, drawn_feature, job->every.count);
    bool has_changed = false;
    for (int slot = job->every.count - 1; slot >= 0 && !is_spent(&brief); slot--) {
        const drawn_feature *held = trial_feature(job->solid, slot);
        const site *at = &job->every.at[slot];
        bool is_suspect = held->steps.count && (held->price > THROUGH_PRICE + END_PRICE / 2 || has_a_bore(job, at) ||
                                                trial_fault_within(job->solid, at->place) > 5 * NO_FAULT);
        if (is_suspect && at->kind != SITE_CALLOUT && !is_main_body(job, slot))
            has_changed |= try_without(&brief, slot, before);
    }
    return has_changed;
}

static drawn_feature moved_by(arena *memory, const drawn_feature *given, vec3 step)
{
    drawn_feature moved = *given;
    DETACH(memory, moved.steps);
    EACH (feature_step, next, moved.steps)
        next->body.place.origin = v3_add(next->body.place.origin, step);
    return moved;
}

/* A cut may end in a void that another has made. */
static bool has_floor(const searching *job, int slot)
{
    const site *at = &job->every.at[slot];
    const drawn_feature *held = trial_feature(job->solid, slot);
    vec3 inwards = v3_scale(held->outwards, -1);
    double floor = tool_reach(&held->steps.at[0].body, inwards).y;
    for (int side = 0; side < at->loop.count; side++) {
        vec2 point = v2_step(outline_point(at->loop, side, 0.5), v2_left(outline_heading(at->loop, side, 0.5)),
                             2 * job->probes->slack);
        crossings found;
        trial_cross(job->solid, &(sight){site_sight(at, point, 1).origin, inwards}, job->every.count, &found);
        for (int i = 0; i < found.count; i += 2)
            if (fabs(found.at[i].at - floor) < job->probes->slack)
                return true;
    }
    return !at->loop.count;
}

static bool depth_is_open(const searching *job, int slot)
{
    const drawn_feature *held = trial_feature(job->solid, slot);
    if (v3_length(held->outwards) == 0 || !has_floor(job, slot))
        return false;
    double nudge = greater(NUDGE_SLACKS * job->probes->slack, NUDGE_SHARE * job->all->plan->size);
    drawn_feature moved = moved_by(job->memory, held, v3_scale(held->outwards, -nudge));
    return trial_try(job->solid, slot, &moved, LEAST_GAIN) < LEAST_GAIN;
}

/* A true feature is drawn wherever it shows. A small one that is not only stands in for stray or ill-fitted ink. */
static void prune(const searching *job)
{
    for (int slot = job->every.count - 1; slot >= 0; slot--) {
        if (!trial_feature(job->solid, slot)->steps.count || job->every.at[slot].kind != SITE_LOOP ||
            is_main_body(job, slot))
            continue;
        double faults = trial_faults_of(job->solid, slot), gain = trial_try(job->solid, slot, &NO_FEATURE, INFINITY);
        bool is_region = trial_feature(job->solid, slot)->price > REGION_PRICE;
        if (gain < SMALL_GAIN * job->probes->ink &&
            (faults > MOST_OWN_FAULTS * gain || (is_region && gain < LEAST_GUESS && depth_is_open(job, slot))))
            take(job, slot, -1);
    }
}

/* A hole's depth is measured from a surface that may have moved since. */
static void redo_callouts(const searching *job)
{
    for (int slot = 0; slot < job->every.count; slot++)
        if (job->every.at[slot].kind == SITE_CALLOUT)
            take(job, slot, choose(job, slot, trial_feature(job->solid, slot)->steps.count ? -INFINITY : 0).option);
}

static int first_of_kind(const searching *job, site_kind kind)
{
    for (int slot = 0; slot < job->every.count; slot++)
        if (job->every.at[slot].kind == kind)
            return slot;
    return -1;
}

/* The rim that says most, swept right through the part and trimmed to the others. */
static bool sow_hull(const searching *job)
{
    int blank = first_of_kind(job, SITE_BLANK);
    if (blank < 0)
        return false;
    take(job, blank, 0);
    for (int rim = blank; rim < job->every.count; rim++)
        if (job->every.at[rim].kind == SITE_RIM && job->every.at[rim].frame->auxiliary < 0 &&
            job->every.at[rim].view->depth != telling_rim(job->all)->is->depth)
            take(job, rim, 0);
    return true;
}

static bool sow(const searching *job, seed start)
{
    if (start == SEED_TURNED && first_of_kind(job, SITE_TURNED) == 0) {
        take(job, 0, choose(job, 0, 0).option);
        improve(job, (scope){SITE_RIM, SITE_RIM, NULL});
        return true;
    }
    return job->given->form != FORM_TURNED &&
           (start == SEED_HULL ? sow_hull(job)
                               : start == SEED_NOTHING && improve(job, (scope){SITE_LOOP, SITE_LOOP, NULL}));
}

static drawn_feature copied(const searching *job, int model, int slot)
{
    const site *from = &job->every.at[model], *to = &job->every.at[slot];
    vec3 step = to->group ? frame_vector(to->frame, v3_sub(to->group->centre, from->group->centre)) : (vec3){{0}};
    drawn_feature copy = moved_by(job->memory, trial_feature(job->solid, model), step);
    copy.outwards = (vec3){{0}};
    if (!to->group) {
        copy.steps.at[0].body.profile = to->loop;
        copy.steps.at[0].islands = copy.steps.at[0].islands.count ? to->islands : (outline_loops){0};
    }
    return copy;
}

/* Where the ink fixes one cut's depth, those that are drawn alike get it too, unless the ink is against that. */
static void liken(const searching *job)
{
    table models = {0};
    bool *is_model = NEW(job->memory, bool, job->every.count);
    for (int slot = 0; slot < job->every.count; slot++) {
        is_model[slot] = v3_length(trial_feature(job->solid, slot)->outwards) > 0 && !depth_is_open(job, slot);
        if (is_model[slot] && job->every.at[slot].likeness)
            *table_slot(job->memory, &models, job->every.at[slot].likeness) = slot + 1;
    }
    for (int slot = 0; slot < job->every.count; slot++) {
        int model = table_get(&models, job->every.at[slot].likeness) - 1;
        const drawn_feature *held = trial_feature(job->solid, slot);
        bool is_unwritten = job->every.at[slot].kind == SITE_CALLOUT || held->price > WRITTEN_PRICE;
        if (model < 0 || is_model[slot] || !held->steps.count || !is_unwritten)
            continue;
        drawn_feature copy = copied(job, model, slot);
        if (trial_try(job->solid, slot, &copy, LEAST_GAIN) < LEAST_GAIN)
            trial_take(job->solid, slot, &copy);
    }
}

static flat_curve outline_of(const site *at)
{
    if (at->group)
        return curve_circle(at->group->at, at->circle ? at->circle->radius : at->group->rings.at[0].radius, 0, 2 * PI);
    return side_as_curve(at->loop, 0);
}

/* True for a cut that goes right through the part, and that no callout asks for. */
static bool is_bare_through(const searching *job, int slot)
{
    const site *at = &job->every.at[slot];
    const drawn_feature *held = trial_feature(job->solid, slot);
    if ((at->kind != SITE_LOOP && at->kind != SITE_RING) || held->steps.count != 1 || held->steps.at[0].body.adds)
        return false;
    box3 bounds = at->frame->all.bounds;
    vec2 reach = tool_reach(&held->steps.at[0].body, frame_vector(at->frame, v3_axis(at->view->depth)));
    return reach.x < bounds.low.at[at->view->depth] && reach.y > bounds.high.at[at->view->depth];
}

static feature_plan plan_of(const searching *job)
{
    feature_plan found = {.cost = trial_cost(job->solid)};
    double fault = found.cost;
    for (int slot = 0; slot < job->every.count; slot++) {
        const drawn_feature *held = trial_feature(job->solid, slot);
        found.misfit += greater(held->price, 0) / job->probes->ink;
        fault -= held->price;
        if (held->steps.count)
            PUSH(job->memory, found.made, *held);
        const site *at = &job->every.at[slot];
        bool is_through = is_bare_through(job, slot);
        if (!is_through && !depth_is_open(job, slot))
            continue;
        vec3 to_viewer = frame_vector(at->frame, v3_scale(v3_axis(at->view->depth), at->view->looks_down ? 1 : -1));
        PUSH(job->memory, found.open_depths,
             (open_depth){at->view, outline_of(at), found.made.count - 1, is_through ? to_viewer : held->outwards,
                          is_through});
    }
    found.misfit += fault / job->probes->ink;
    found.fault = fault;
    return found;
}

static void add_plan(arena *memory, feature_plan next, feature_plans *plans)
{
    EACH (feature_plan, known, *plans)
        if (fabs(known->cost - next.cost) < LEAST_GAIN)
            return;
    PUSH(memory, *plans, next);
    for (int i = plans->count - 1; i > 0 && plans->at[i - 1].cost > next.cost; i--) {
        plans->at[i] = plans->at[i - 1];
        plans->at[i - 1] = next;
    }
}

feature_plans features_search(arena *memory, const draft *plan, const view_set *given, long *work, long most_work)
{
    feature_plans plans = {0};
    if (!plan->views.count)
        return plans;
    view_frames frames = frames_of(memory, plan, given);
    probe_set probes = probes_lay(frames);
    searching job = {memory, &frames.at[0].all, given, &probes, sites_find(frames), NULL, work, most_work};
    for (seed start = 0; start < SEEDS && !is_spent(&job) && !(plans.count && plans.at[0].fault < NO_FAULT); start++) {
        arena *scratch = arena_child(memory);
        job.solid = trial_begin(scratch, &probes, job.every.count, work);
        bool is_sown = sow(&job, start);
        if (is_sown) {
            settle(&job);
            if (shake(&job))
                settle(&job);
            prune(&job);
            redo_callouts(&job);
            liken(&job);
            add_plan(memory, plan_of(&job), &plans);
        }
        arena_destroy(scratch);
    }
    return plans;
}
