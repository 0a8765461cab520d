/* The section `solid`, but for its projection. */
#include <float.h>
#include <string.h>

#include "models/formats/json/json_polyhedron.h"
#include "models/formats/json/json_sections.h"
#include "models/solid/exact.h"

/* A saved size or volume that is out by more than this share was changed by hand. */
static const double SAME_MEASURE = 1e-4;

static json_t *built_from_json(const feature_tree *tree)
{
    json_t *values = json_object();
    EACH (parameter, known, tree->parameters)
        values = objects_joined(values, json_pack("{sf}", known->name, known->value));
    return values;
}

/* Facets are not exact, so where no tree or sweeps give the solid again, its STEP text does. */
static json_t *step_json(arena *memory, const model *part)
{
    if (!model_is_faceted(part) || part->tree.features.count || part->sweeps.count)
        return json_null();
    bytes text = {.memory = memory};
    exact_write_step(memory, part->shape, (step_names){0}, &text);
    return json_stringn(text.data, text.size);
}

json_t *solid_json(arena *memory, const model *part)
{
    if (!part->face_count)
        return json_null();
    bool has_original = part->edited && reading_has_solid(&part->read) && !part->read.sweeps.count;
    solid original = has_original ? solid_rescaled(memory, &part->read.body, part->origin, part->scales) : (solid){0};
    json_t *sweeps = value_adopt(memory, sweeps_json(memory, part));
    json_t *step = step_json(memory, part); /* it may jump, so no other value is under way yet */
    json_t *section =
        json_pack("{so s[bbb] sf si}", "size", vector_json(model_extents(part)), "size_stated", part->stated[AXIS_X],
                  part->stated[AXIS_Y], part->stated[AXIS_Z], "volume", part->volume, "face_count", part->face_count);
    section = objects_joined(section, json_pack("{ss?}", "sized_by", part->sized_by));
    section = objects_joined(objects_joined(section, projection_json(part)), polyhedron_json(&part->body));
    section = objects_joined(section, json_incref(sweeps));
    return objects_joined(section,
                          json_pack("{sb sb so so so}", "faceted", model_is_faceted(part), "edited", part->edited,
                                    "as_drawn", has_original ? polyhedron_json(&original) : json_null(), "built_from",
                                    built_from_json(&part->tree), "step", step));
}

static bool optional_flag(field at)
{
    return at.value && field_bool(at);
}

static void check_measure(field at, double measured)
{
    if (!(fabs(field_between(at, 0, DBL_MAX) - measured) <= SAME_MEASURE * measured))
        field_fail(at, "is measured from the solid, which gives %.10g; to change the solid, change a parameter",
                   measured);
}

static void read_swept_solid(field section, model *part)
{
    field list = field_member(&section, "sweeps");
    part->sweeps = read_sweeps(list);
    if (!part->sweeps.count)
        return;
    if (!model_take_shape(part, sweeps_shape(section.memory, part->sweeps)))
        field_fail(list, "these make no valid solid");
    check_measure(field_member(&section, "volume"), part->volume);
}

/* Facets are not read, since the sweeps or the tree give them again. Without sweeps the model then has no shape yet. */
void read_solid(field root, model *part)
{
    field section = field_member(&root, "solid");
    if (field_is_null(section) != (part->status == MODEL_NO_SOLID))
        field_fail(section, "must be null if the status is \"no_solid\", and only then");
    if (part->status == MODEL_NO_SOLID)
        return;
    field size = field_member(&section, "size"), stated = field_member(&section, "size_stated");
    field_count(size, AXES, AXES);
    field_count(stated, AXES, AXES);
    for (int axis = 0; axis < AXES; axis++)
        part->stated[axis] = field_bool(field_item(&stated, axis));
    field_integer(field_member(&section, "face_count"), 1, MOST_ITEMS);
    field sized_by = field_member(&section, "sized_by");
    part->sized_by = field_is_given(sized_by) ? field_line(sized_by) : NULL;
    part->edited = optional_flag(field_member(&section, "edited"));
    if (optional_flag(field_member(&section, "faceted"))) {
        read_swept_solid(section, part);
        return;
    }
    part->body = read_polyhedron(section);
    if (!model_take_shape(part, exact_shape(root.memory, &part->body)))
        field_fail(field_member(&section, part->body.rounds.count ? "rounds" : "faces"), "these make no valid solid");
    for (int axis = 0; axis < AXES; axis++)
        check_measure(field_item(&size, axis), model_extents(part).at[axis]);
    check_measure(field_member(&section, "volume"), part->volume);
}

void read_exact_solid(field root, model *part)
{
    field section = field_member(&root, "solid"), step = field_member(&section, "step");
    if (!field_is_given(step))
        field_fail(field_member(&root, "features"), "is empty, and the solid's facets alone cannot give it again");
    const char *text = field_text(step);
    if (!model_take_shape(part,
                          shape_checked(root.memory, shape_adopt(root.memory, kernel_from_step(text, strlen(text))))))
        field_fail(step, "holds no valid solid");
    check_measure(field_member(&section, "volume"), part->volume);
}
