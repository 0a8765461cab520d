/* Writes `parameters`, `datums` and `features`: plain numbers for other programs, and the formulas behind them. */
#include "models/formats/json/json_sections.h"
#include "models/tree/notation.h"

typedef struct {
    const feature_tree *tree;
    formula sum;
    json_t *text;
} spelling;

static void spell(arena *memory, void *context)
{
    spelling *job = context;
    job->text = json_string(formula_text(memory, job->sum, job->tree->parameters, &PLAIN_DIALECT));
}

/* NULL when out of memory, since a jump would leak the values that the callers are building. */
static json_t *formula_json(arena *memory, const feature_tree *tree, formula sum)
{
    spelling job = {tree, sum, NULL};
    arena_guard(memory, spell, &job);
    return job.text;
}

static json_t *link_json(int other)
{
    return other == NO_FEATURE ? json_null() : json_integer(other);
}

json_t *datum_numbers_json(const feature_tree *tree, const datum *reference)
{
    plane flat = datum_plane(tree, reference);
    pose place = datum_pose(tree, reference);
    return json_pack("{so so so so so}", "offset", length_json(flat.offset), "normal", vector_json(flat.normal),
                     "origin", vector_json(place.origin), "x_axis", vector_json(place.x), "y_axis",
                     vector_json(place.y));
}

static json_t *datum_definition_json(arena *memory, const feature_tree *tree, const datum *reference)
{
    if (reference->axis != AXIS_NONE)
        return json_pack("{so}", "offset", formula_json(memory, tree, reference->origin[reference->axis]));
    json_t *origin = json_array();
    for (int axis = 0; axis < AXES; axis++)
        array_append(&origin, formula_json(memory, tree, reference->origin[axis]));
    return json_pack("{so so so ss? so}", "origin", origin, "x_axis", vector_json(reference->x), "y_axis",
                     vector_json(reference->y), "hinge",
                     reference->hinge == AXIS_NONE ? NULL : AXIS_NAMES[reference->hinge], "tilt",
                     formula_json(memory, tree, reference->tilt));
}

static json_t *datum_json(arena *memory, const feature_tree *tree, int index)
{
    const datum *reference = &tree->datums.at[index];
    json_t *entry =
        json_pack("{si ss sb}", "id", index, "plane", plane_name(reference->axis), "symmetry", reference->symmetry);
    entry = objects_joined(entry, datum_numbers_json(tree, reference));
    return objects_joined(entry, json_pack("{so}", "definition", datum_definition_json(memory, tree, reference)));
}

json_t *feature_numbers_json(const feature_tree *tree, const feature *made)
{
    json_t *profile = json_array();
    EACH (profile_corner, corner, made->profile)
        array_append(&profile, json_pack("[oo]", length_json(tree_value(tree, corner->x)),
                                         length_json(tree_value(tree, corner->y))));
    vec3 direction = feature_direction(tree, made);
    int axis = v3_exact_axis(direction);
    return json_pack("{ss so so so ss so so}", "plane", plane_name(tree->datums.at[made->datums[0]].axis), "origin",
                     vector_json(feature_pose(tree, made).origin), "profile", profile, "diameter",
                     made->profile.count ? json_null() : length_json(tree_value(tree, made->diameter)), "direction",
                     axis == AXIS_NONE ? "slanted" : AXIS_NAMES[axis], "vector", vector_json(direction), "length",
                     length_json(tree_value(tree, made->length)));
}

static json_t *feature_definition_json(arena *memory, const feature_tree *tree, const feature *made)
{
    json_t *profile = json_array();
    EACH (profile_corner, corner, made->profile)
        array_append(&profile, json_pack("{so so sf sb}", "x", formula_json(memory, tree, corner->x), "y",
                                         formula_json(memory, tree, corner->y), "bulge", corner->bulge + 0.0, "open",
                                         corner->open));
    return json_pack("{s[oo] so so so so s[bb]}", "at", formula_json(memory, tree, made->at[0]),
                     formula_json(memory, tree, made->at[1]), "profile", profile, "diameter",
                     made->profile.count ? json_null() : formula_json(memory, tree, made->diameter), "along",
                     vector_json(made->along), "length", formula_json(memory, tree, made->length), "open_ends",
                     made->open_ends[0], made->open_ends[1]);
}

static json_t *feature_json(arena *memory, const feature_tree *tree, int index)
{
    const feature *made = &tree->features.at[index];
    json_t *entry = json_pack("{si ss ss so}", "id", index, "name", made->name, "kind", feature_kind_name(made->kind),
                              "parent", link_json(made->parent));
    if (made->mirror_of != NO_FEATURE)
        entry = objects_joined(entry, json_pack("{si}", "mirror_of", made->mirror_of));
    if (made->pattern_of != NO_FEATURE)
        entry = objects_joined(entry, json_pack("{si}", "pattern_of", made->pattern_of));
    entry = objects_joined(entry, json_pack("{si si so s[iii]}", "branch", made->branch, "subgraph", made->subgraph,
                                            "merit", rounded_json(made->score, 1e4), "datums", made->datums[0],
                                            made->datums[1], made->datums[2]));
    entry = objects_joined(entry, feature_numbers_json(tree, made));
    return objects_joined(entry, json_pack("{sb sb sb sb so ss? so}", "both_sides", made->both_sides, "adds",
                                           made->adds, "revolved", made->revolved, "through", made->through, "lines",
                                           numbers_json(made->lines), "callout", made->callout, "definition",
                                           feature_definition_json(memory, tree, made)));
}

json_t *tree_json(arena *memory, const feature_tree *tree)
{
    json_t *parameters = json_array(), *datums = json_array(), *features = json_array();
    EACH (parameter, known, tree->parameters)
        array_append(&parameters, json_pack("{ss sf ss so sb}", "name", known->name, "value", known->value + 0.0,
                                            "meaning", known->meaning ? known->meaning : "", "feature",
                                            link_json(known->feature), "is_size", known->is_size));
    for (int i = 0; i < tree->datums.count; i++)
        array_append(&datums, datum_json(memory, tree, i));
    for (int i = 0; i < tree->features.count; i++)
        array_append(&features, feature_json(memory, tree, i));
    return json_pack("{so so so}", "parameters", parameters, "datums", datums, "features", features);
}
