#include "models/result/edit.h"

#include "models/tree/rebuild.h"
#include "models/tree/tree_names.h"

/* In steps. Values that are equal but for rounding errors must not fall on either side of a half. */
static const double TIE_MARGIN = 1e-6;
/* In millimetres: a value that moves by less than this has not changed. */
static const double SAME_VALUE = 1e-9;

static double rounded_value(const parameter *known, double step)
{
    double steps = round(known->value / step + copysign(TIE_MARGIN, known->value));
    return (known->is_size ? greater(steps, 1) : steps) * step + 0.0;
}

bool model_edit(arena *memory, model *part, setting_list settings, double step)
{
    model changed = *part;
    feature_tree *tree = &changed.tree;
    DETACH(memory, tree->parameters);
    EACH (parameter, known, tree->parameters)
        known->value = step > 0 ? rounded_value(known, step) : known->value;
    EACH (setting, given, settings) {
        int index = tree_find_parameter(tree, given->name);
        if (index < 0)
            arena_fail(memory, FAULT_INPUT, "%s", name_not_found(memory, tree, given->name));
        tree->parameters.at[index].value = given->value;
    }
    bool differs = false;
    for (int i = 0; i < tree->parameters.count; i++)
        differs |= fabs(tree->parameters.at[i].value - part->tree.parameters.at[i].value) > SAME_VALUE;
    if (!differs)
        return false;
    const char *cause = step > 0             ? arena_printf(memory, "with lengths rounded to %g mm", step)
                        : settings.count > 1 ? "with these values"
                                             : "with this value";
    rebuilt result = tree_rebuild(memory, tree);
    if (result.problem)
        arena_fail(memory, FAULT_INPUT, "%s, %s %s", cause, tree->features.at[result.feature].name, result.problem);
    if (!model_reshape(memory, &changed, result.shape))
        arena_fail(memory, FAULT_INPUT, "%s, the features make no valid solid", cause);
    changed.edited = true;
    *part = changed;
    return true;
}
