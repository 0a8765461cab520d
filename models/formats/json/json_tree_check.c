/* The tree's plain numbers drive nothing, so one that was changed by hand is refused rather than ignored.
 *
 * Each must be what its formula gives, with the parameters either as they were written or as they are now. */
#include "models/formats/json/json_sections.h"

/* In millimetres, plus a share of the largest parameter: files hold directions to ten places. */
static const double SAME_NUMBER = 1e-6, SAME_SHARE = 1e-9;

static const char *source_of(field entry, const char *key)
{
    const char *source = json_string_value(json_object_get(field_member(&entry, "definition").value, key));
    return source ? arena_printf(entry.memory, "its formula, %.120s,", source) : "the definition";
}

static void check_value(field at, const json_t *before, const json_t *now, const char *source, double tolerance)
{
    static const char ADVICE[] = "change a value under \"parameters\" instead, or use --set";
    if (json_is_array(now)) {
        int count = (int)json_array_size(now);
        field_count(at, count, count);
        EACH_ITEM (item, at, count)
            check_value(item, json_array_get(before, (size_t)item.index), json_array_get(now, (size_t)item.index),
                        source, tolerance);
    } else if (json_is_number(now)) {
        double found = field_number(at);
        if (lesser(fabs(found - json_number_value(before)), fabs(found - json_number_value(now))) > tolerance)
            field_fail(at, "is %.12g, but %s gives %.12g; %s", found, source, json_number_value(now), ADVICE);
    } else if (json_is_string(now)) {
        const char *found = field_line(at);
        if (!json_equal(at.value, before) && !json_equal(at.value, now))
            field_fail(at, "is \"%.60s\", but %s gives \"%s\"; %s", found, source, json_string_value(now), ADVICE);
    } else if (!field_is_null(at)) {
        field_fail(at, "must be null, going by the definition");
    }
}

static void check_entry(field entry, json_t *before, json_t *now, double tolerance)
{
    for (void *member = json_object_iter(now); member; member = json_object_iter_next(now, member)) {
        const char *key = json_object_iter_key(member);
        check_value(field_member(&entry, key), json_object_get(before, key), json_object_iter_value(member),
                    source_of(entry, key), tolerance);
    }
}

bool check_tree_numbers(field root, const feature_tree *tree)
{
    arena *scratch = arena_child(root.memory);
    root.memory = scratch;
    field section = field_member(&root, "solid"), built_from = field_member(&section, "built_from");
    field datums = field_member(&root, "datums"), features = field_member(&root, "features");
    feature_tree written = *tree;
    bool changed = false;
    double tolerance = SAME_NUMBER;
    DETACH(scratch, written.parameters);
    EACH (parameter, known, written.parameters) {
        field saved = field_member(&built_from, known->name);
        double value = saved.value ? field_number(saved) : known->value;
        changed |= value != known->value;
        known->value = value;
        tolerance = greater(tolerance, SAME_NUMBER + SAME_SHARE * fabs(value));
    }
    for (int i = 0; i < tree->datums.count; i++)
        check_entry(field_item(&datums, i), value_adopt(scratch, datum_numbers_json(&written, &tree->datums.at[i])),
                    value_adopt(scratch, datum_numbers_json(tree, &tree->datums.at[i])), tolerance);
    for (int i = 0; i < tree->features.count; i++)
        check_entry(field_item(&features, i),
                    value_adopt(scratch, feature_numbers_json(&written, &tree->features.at[i])),
                    value_adopt(scratch, feature_numbers_json(tree, &tree->features.at[i])), tolerance);
    arena_destroy(scratch);
    return changed;
}
