/* The public functions that show and change the feature tree. */
#include "models/result/edit.h"
#include "models/result/words.h"
#include "models/tree/listing.h"
#include "recon/recognition/features.h"
#include "src/api/result.h"

/* In millimetres. */
static const double LEAST_STEP = 1e-6, GREATEST_VALUE = 1e6;

typedef struct {
    described_model *sketch;
    const ink_setting *settings;
    int count;
    double step;
    arena *fresh, *outdated; /* the memory of this edit and of the last; one of them is freed */
    bool is_made;
} edit_request;

static void find_tree(arena *memory, void *part)
{
    features_find(memory, part);
}

ink_status ink_result_find_tree(ink_result *result)
{
    if (!result || !result->selected)
        return ink_result_status(result);
    model *part = &result->selected->part;
    if (!ink_result_has_solid(result))
        return result_refuse(result, INK_NO_SOLID, part->reason);
    ink_status status = result_run(result, find_tree, part);
    if (status == INK_OK && !part->tree.features.count)
        return result_refuse(result, INK_NO_TREE, "no feature tree was found that gives this solid again");
    return status;
}

static void list_tree(arena *memory, void *context)
{
    described_model *sketch = context;
    if (!sketch->listing)
        sketch->listing = tree_listing(memory, &sketch->part.tree);
}

const char *ink_result_tree(ink_result *result)
{
    bool listed = ink_result_find_tree(result) == INK_OK && result_run(result, list_tree, result->selected) == INK_OK;
    return listed ? result->selected->listing : "";
}

int ink_result_parameter_count(ink_result *result)
{
    return ink_result_find_tree(result) == INK_OK ? result->selected->part.tree.parameters.count : 0;
}

ink_parameter ink_result_parameter(ink_result *result, int index)
{
    if (index < 0 || index >= ink_result_parameter_count(result))
        return (ink_parameter){"", "", "", 0};
    const feature_tree *tree = &result->selected->part.tree;
    const parameter *known = &tree->parameters.at[index];
    return (ink_parameter){known->name, known->meaning, tree->features.at[known->feature].name, known->value};
}

static void edit(arena *memory, void *context)
{
    edit_request *job = context;
    described_model changed = *job->sketch;
    changed.edit_memory = job->fresh = arena_child(memory);
    setting_list settings = {0};
    for (int i = 0; i < job->count; i++) {
        const ink_setting *given = &job->settings[i];
        if (!given->name || !(fabs(given->value) <= GREATEST_VALUE))
            arena_fail(memory, FAULT_INPUT, "a setting needs a name, and a value between -1000000 and 1000000 mm");
        PUSH(job->fresh, settings, (setting){given->name, given->value});
    }
    if (!model_edit(changed.edit_memory, &changed.part, settings, job->step))
        return;
    changed.summary = words_for_summary(memory, &changed.part);
    changed.size_source = words_for_size_source(memory, &changed.part);
    changed.listing = NULL;
    job->outdated = job->sketch->edit_memory;
    job->is_made = true;
    *job->sketch = changed;
}

ink_status ink_result_edit(ink_result *result, const ink_setting *settings, int count, double round_to)
{
    ink_status status = ink_result_find_tree(result);
    if (status != INK_OK)
        return status;
    if (count < 0 || (count && !settings))
        return result_refuse(result, INK_BAD_ARGUMENT, "no settings were given");
    if (round_to != 0 && !(round_to >= LEAST_STEP && round_to <= GREATEST_VALUE))
        return result_refuse(result, INK_BAD_ARGUMENT, "the step to round to must lie between 0.000001 and 1000000 mm");
    edit_request job = {.sketch = result->selected, .settings = settings, .count = count, .step = round_to};
    status = result_run(result, edit, &job);
    arena_destroy(status == INK_OK && job.is_made ? job.outdated : job.fresh);
    return status == INK_BAD_INPUT ? INK_BAD_ARGUMENT : status;
}
