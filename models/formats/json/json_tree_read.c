/* Reads `parameters`, `datums` and `features`, going by their definitions. */
#include <string.h>

#include "models/formats/json/json_sections.h"
#include "models/tree/parse_formula.h"
#include "models/tree/tree_names.h"

enum { MOST_PARAMETERS = 10000, MOST_DATUMS = 6000, MOST_FEATURES = 2000, MOST_CORNERS = 2000 };
/* An arc of this bulge is within a degree of a full circle. */
static const double GREATEST_BULGE = 250;
/* Unit vectors whose dot product is less than this are square to each other. */
static const double SQUARE_TOLERANCE = 1e-6;
/* In millimetres or degrees. */
static const double GREATEST_VALUE = 1e9;

static formula read_formula(field at, const feature_tree *tree)
{
    formula sum = {0};
    const char *problem = formula_parse(at.memory, field_text(at), tree, &sum);
    if (problem)
        field_fail(at, "%s", problem);
    if (!(fabs(tree_value(tree, sum)) <= GREATEST_VALUE))
        field_fail(at, "the formula's value is too large");
    return sum;
}

static void read_formulas(field array, const feature_tree *tree, formula *sums, int count)
{
    field_count(array, count, count);
    for (int i = 0; i < count; i++)
        sums[i] = read_formula(field_item(&array, i), tree);
}

static const char *read_name(field at)
{
    const char *name = field_text(at), *problem = name_problem(name);
    if (problem)
        field_fail(at, "%s", problem);
    return name;
}

static void check_id(field item)
{
    field id = field_member(&item, "id");
    if (field_number(id) != item.index)
        field_fail(id, "must be %d, its place in the list", item.index);
}

static parameter read_parameter(field item, const feature_tree *tree, int feature_count)
{
    field name = field_member(&item, "name"), owner = field_member(&item, "feature");
    parameter known = {.name = read_name(name)};
    if (tree_find_parameter(tree, known.name) >= 0)
        field_fail(name, "another parameter is called %s", known.name);
    known.value = field_number(field_member(&item, "value"));
    known.meaning = field_line(field_member(&item, "meaning"));
    known.feature = field_index(owner, feature_count, "features");
    known.is_size = field_bool(field_member(&item, "is_size"));
    return known;
}

static void read_slanted_datum(field definition, const feature_tree *tree, datum *reference)
{
    field hinge = field_member(&definition, "hinge"), y_axis = field_member(&definition, "y_axis");
    read_formulas(field_member(&definition, "origin"), tree, reference->origin, AXES);
    reference->x = field_unit_vector(field_member(&definition, "x_axis"));
    reference->y = field_unit_vector(y_axis);
    if (fabs(v3_dot(reference->x, reference->y)) > SQUARE_TOLERANCE)
        field_fail(y_axis, "must be square to x_axis");
    reference->hinge = field_is_null(hinge) ? AXIS_NONE : field_choice(hinge, AXIS_NAMES, AXES);
    reference->tilt = read_formula(field_member(&definition, "tilt"), tree);
}

static datum read_datum(field item, const feature_tree *tree)
{
    const char *planes[] = {plane_name(AXIS_X), plane_name(AXIS_Y), plane_name(AXIS_Z), plane_name(AXIS_NONE)};
    check_id(item);
    int axis = field_choice(field_member(&item, "plane"), planes, COUNT_OF(planes));
    datum reference = {.axis = axis == AXES ? AXIS_NONE : axis, .hinge = AXIS_NONE};
    reference.symmetry = field_bool(field_member(&item, "symmetry"));
    field definition = field_member(&item, "definition");
    if (reference.axis == AXIS_NONE) {
        read_slanted_datum(definition, tree, &reference);
    } else {
        main_plane_axes(axis, &reference.x, &reference.y);
        reference.origin[axis] = read_formula(field_member(&definition, "offset"), tree);
    }
    return reference;
}

static int read_link(field at, int own_index)
{
    return field_is_given(at) ? field_index(at, own_index, "earlier features") : NO_FEATURE;
}

/* Its name, its kind and its relations. */
static void read_identity(field item, const feature_tree *tree, feature *made)
{
    const char *kinds[FEATURE_KINDS];
    for (int kind = 0; kind < FEATURE_KINDS; kind++)
        kinds[kind] = feature_kind_name((feature_kind)kind);
    field name = field_member(&item, "name"), kind = field_member(&item, "kind");
    field parent = field_member(&item, "parent");
    check_id(item);
    made->name = read_name(name);
    EACH (feature, other, tree->features)
        if (strcmp(other->name, made->name) == 0)
            field_fail(name, "another feature is called %s", made->name);
    made->kind = (feature_kind)field_choice(kind, kinds, FEATURE_KINDS);
    if ((made->kind == FEATURE_BLANK) != (item.index == 0))
        field_fail(kind, "the first feature must be the blank, and no other may be");
    if (field_is_null(parent) && item.index > 0)
        field_fail(parent, "only the blank has no parent");
    made->parent = read_link(parent, item.index);
    made->mirror_of = read_link(field_member(&item, "mirror_of"), item.index);
    made->pattern_of = read_link(field_member(&item, "pattern_of"), item.index);
    made->branch = field_integer(field_member(&item, "branch"), -1, MOST_ITEMS);
    made->subgraph = field_integer(field_member(&item, "subgraph"), -1, MOST_ITEMS);
    made->score = field_between(field_member(&item, "merit"), 0, 1);
}

static void read_profile(field definition, const feature_tree *tree, feature *made)
{
    field profile = field_member(&definition, "profile"), diameter = field_member(&definition, "diameter");
    EACH_ITEM (item, profile, MOST_CORNERS) {
        profile_corner corner = {.x = read_formula(field_member(&item, "x"), tree)};
        corner.y = read_formula(field_member(&item, "y"), tree);
        corner.bulge = field_between(field_member(&item, "bulge"), -GREATEST_BULGE, GREATEST_BULGE);
        corner.open = field_bool(field_member(&item, "open"));
        PUSH(item.memory, made->profile, corner);
    }
    if (!made->profile.count)
        made->diameter = read_formula(diameter, tree);
    else if (!field_is_null(diameter))
        field_fail(diameter, "must be null, since the profile has corners");
}

static void read_sweep(field definition, const feature_tree *tree, feature *made)
{
    field along = field_member(&definition, "along"), ends = field_member(&definition, "open_ends");
    made->along = field_unit_vector(along);
    int axis = v3_exact_axis(made->along);
    if (made->revolved && axis != AXIS_X && axis != AXIS_Y)
        field_fail(along, "must be [1, 0, 0] or [0, 1, 0] for a revolution");
    if (!made->revolved && fabs(made->along.at[AXIS_Z]) < SQUARE_TOLERANCE)
        field_fail(along, "must lead out of the sketching plane");
    made->length = read_formula(field_member(&definition, "length"), tree);
    field_count(ends, 2, 2);
    for (int end = 0; end < 2; end++)
        made->open_ends[end] = field_bool(field_item(&ends, end));
}

static feature read_feature(field item, const model *part)
{
    const feature_tree *tree = &part->tree;
    feature made = {0};
    read_identity(item, tree, &made);
    field datums = field_member(&item, "datums"), definition = field_member(&item, "definition");
    field_count(datums, COUNT_OF(made.datums), COUNT_OF(made.datums));
    for (int i = 0; i < COUNT_OF(made.datums); i++)
        made.datums[i] = field_index(field_item(&datums, i), tree->datums.count, "datums");
    made.both_sides = field_bool(field_member(&item, "both_sides"));
    made.adds = field_bool(field_member(&item, "adds"));
    if (!made.adds && made.kind == FEATURE_BLANK)
        field_fail(field_member(&item, "adds"), "must be true for the blank");
    made.revolved = field_bool(field_member(&item, "revolved"));
    made.through = field_bool(field_member(&item, "through"));
    made.lines = field_indices(field_member(&item, "lines"), part->read.neat.lines.count, "lines");
    made.callout = field_optional_text(field_member(&item, "callout"));
    read_formulas(field_member(&definition, "at"), tree, made.at, 2);
    read_profile(definition, tree, &made);
    read_sweep(definition, tree, &made);
    return made;
}

/* Parameters without features are dropped, which must not cost the user an edit. */
static void check_none_was_changed(field root, field parameters)
{
    const json_t *built_from = json_object_get(field_member(&root, "solid").value, "built_from");
    EACH_ITEM (item, parameters, MOST_PARAMETERS) {
        field value = field_member(&item, "value");
        if (!json_equal(value.value, json_object_get(built_from, field_text(field_member(&item, "name")))))
            field_fail(value, "was changed, but there are no features to follow it");
    }
}

void read_tree(field root, model *part)
{
    field parameters = field_member(&root, "parameters"), datums = field_member(&root, "datums");
    field features = field_member(&root, "features");
    feature_tree *tree = &part->tree;
    int feature_count = field_count(features, 0, MOST_FEATURES);
    if (feature_count && part->status == MODEL_NO_SOLID)
        field_fail(features, "must be empty, since there is no solid");
    if (!feature_count && parameters.value)
        check_none_was_changed(root, parameters);
    if (!feature_count)
        return;
    EACH_ITEM (item, parameters, MOST_PARAMETERS) {
        parameter known = read_parameter(item, tree, feature_count);
        PUSH(root.memory, tree->parameters, known);
    }
    EACH_ITEM (item, datums, MOST_DATUMS)
        PUSH(root.memory, tree->datums, read_datum(item, tree));
    EACH_ITEM (item, features, MOST_FEATURES) {
        feature made = read_feature(item, part);
        PUSH(root.memory, tree->features, made);
    }
    part->tree_was_sought = true;
}
