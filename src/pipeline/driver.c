#include "src/pipeline/driver.h"

#include "recon/verify/check.h"

/* One that explains everything loosely gives way only to a close fit whose corners moved less than this share as far.
 * Or else a reading that allows the hand more would win by its simpler solid. */
static const double MUCH_CLOSER = 0.5;
/* If its own moved so far as to be a doubt, another proposer's may have moved this many times as far. */
static const double ABOUT_AS_CLOSE = 1.2;

search search_begin(arena *memory, debug_sink *debug, const ink_options *options)
{
    return (search){.memory = memory, .scratch = arena_child(memory), .debug = debug, .options = options};
}

void search_add(search *find, search_task task)
{
    PUSH(find->scratch, find->tasks, task);
}

static bool explains_everything(const candidate *proposed)
{
    return proposed->build && !proposed->is_strained && !proposed->fit.residuals.count;
}

bool search_is_settled(const search *find)
{
    return explains_everything(&find->best) && !find->best.fits_loosely;
}

bool search_outdoes(const search *find, const void *drawing, double prior, bool is_strained)
{
    const candidate *best = &find->best;
    return is_strained && best->build && best->drawing == drawing && best->fit.score <= prior;
}

/* True if both are in doubt only for how loosely they fit: a corner of the first moved too far, and the second leaves
 * nothing over. */
static bool are_both_loose(const candidate *moved, const candidate *other)
{
    return moved->drawing != other->drawing && explains_everything(moved) && moved->moved_too_far &&
           other->is_strained && !other->fit.residuals.count && other->moved < moved->moved;
}

/* Two tracings of one picture have different strokes, so between them only the share in doubt compares, or if there
 * is none, the number of faces. */
static bool is_better(const candidate *proposed, const candidate *best)
{
    int more_faces = proposed->solid.body.faces.count - best->solid.body.faces.count;
    if (best->build && more_faces < 0 && are_both_loose(best, proposed))
        return true;
    if (best->build && more_faces > 0 && are_both_loose(proposed, best))
        return false;
    if (!best->build || explains_everything(proposed) != explains_everything(best))
        return !explains_everything(best);
    bool confirms = proposed->drawing != best->drawing && !proposed->fits_loosely && !more_faces &&
                    !solid_has_slants(&best->solid.body);
    if (explains_everything(best) && confirms)
        return best->moved_too_far;
    double closer = proposed->drawing != best->drawing && best->moved_too_far ? ABOUT_AS_CLOSE : MUCH_CLOSER;
    if (explains_everything(best) && (proposed->fits_loosely || proposed->moved > closer * best->moved))
        return false;
    if (proposed->drawing == best->drawing)
        return proposed->fit.score < best->fit.score;
    if (explains_everything(best))
        return more_faces < 0;
    return comparison_misfit(&proposed->fit) + proposed->handicap < comparison_misfit(&best->fit) + best->handicap;
}

bool search_weigh(search *find, candidate *proposed)
{
    proposed->fit = (comparison){.score = INFINITY};
    if (!hypothesis_is_valid(&proposed->solid))
        return false;
    proposed->fit = hypothesis_check(find->memory, &proposed->solid);
    return comparison_misfit(&proposed->fit) <= proposed->most_misfit && is_better(proposed, &find->best);
}

void search_keep(search *find, const candidate *proposed)
{
    find->best = *proposed;
}

void search_refuse(search *find, const model *part, refusal_rank rank, const finisher *finish)
{
    if (find->refusal && find->refusal_rank <= rank)
        return;
    find->refusal = part;
    find->refusal_rank = rank;
    find->refusal_finish = finish;
}

static search_task take_cheapest(search *find)
{
    int cheapest = 0;
    for (int i = 1; i < find->tasks.count; i++)
        cheapest = find->tasks.at[i].cost < find->tasks.at[cheapest].cost ? i : cheapest;
    search_task task = find->tasks.at[cheapest];
    for (int i = cheapest + 1; i < find->tasks.count; i++)
        find->tasks.at[i - 1] = find->tasks.at[i];
    find->tasks.count--;
    return task;
}

model_list search_run(search *find)
{
    while (find->tasks.count && !search_is_settled(find)) {
        search_task task = take_cheapest(find);
        if (!find->best.build || comparison_misfit(&find->best.fit) > task.misfit)
            task.run(find, task.context);
    }
    model_list models = find->best.build ? find->best.build(find, &find->best) : (model_list){0};
    if (!find->best.build && find->refusal)
        PUSH(find->memory, models, *find->refusal);
    for (const finisher *step = find->best.build ? find->best.finish : find->refusal_finish; step; step = step->next)
        EACH (model, part, models)
            step->apply(step->context, part);
    arena_destroy(find->scratch);
    return models;
}
