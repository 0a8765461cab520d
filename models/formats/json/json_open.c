#include "models/formats/json/json_open.h"

#include <limits.h>

#include "models/base/text.h"
#include "models/formats/json/json_mend.h"
#include "models/formats/json/json_sections.h"
#include "models/tree/rebuild.h"

bool is_saved_model(const void *data, size_t size)
{
    int first = text_first_character(data, size);
    return first == '{' || first == '[' || first == '/'; /* the last starts a comment, which gets a syntax error */
}

static json_t *parse(arena *memory, const void *data, size_t size)
{
    bytes text = text_decode(memory, data, size);
    json_error_t error = {0};
    json_t *root = json_loadb(text.data, text.size, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &error);
    if (!root && error.text[0] && json_error_code(&error) != json_error_out_of_memory)
        arena_fail(memory, FAULT_INPUT, "line %d, column %d: not valid JSON: %s", error.line, error.column,
                   text_on_one_line(memory, error.text));
    return value_adopt(memory, root);
}

static void check_format(field root)
{
    field format = field_member(&root, "format");
    if (!format.value)
        field_fail(format, "this field is missing, so the file is no model saved by inksolid");
    int version = field_integer(format, 1, INT_MAX);
    if (version > FORMAT_VERSION)
        field_fail(format, "the file has format %d, and this release reads up to format %d; use a newer inksolid",
                   version, FORMAT_VERSION);
}

/* The tree has the last word. If it still gives the saved solid, that keeps its faces, round features and sweeps. */
static void build_from_tree(field root, model *part)
{
    field features = field_member(&root, "features");
    bool changed = check_tree_numbers(root, &part->tree);
    rebuilt result = tree_rebuild(root.memory, &part->tree);
    if (!result.shape && result.problem)
        field_fail(field_item(&features, result.feature), "%s %s", part->tree.features.at[result.feature].name,
                   result.problem);
    kernel_measures measures = shape_measures(result.shape);
    changed |= part->shape && !measures_agree(shape_measures(part->shape), measures);
    if ((changed || !part->shape) && !model_reshape(root.memory, part, result.shape))
        field_fail(features, "these make no valid solid");
    /* With other faces, the tree leaves a sliver that the saved solid lacks. */
    if (measures.face_count == part->face_count && !part->sweeps.count)
        model_take_shape(part, result.shape);
    part->edited |= changed;
}

static model read_model(field root)
{
    model part = {.was_saved = true};
    read_drawing(root, &part);
    read_orthographic(root, &part);
    read_verdict(root, &part);
    read_solid(root, &part);
    read_projection(root, &part);
    read_cues(root, &part);
    read_tree(root, &part);
    if (part.tree.features.count)
        build_from_tree(root, &part);
    else if (part.status != MODEL_NO_SOLID && !part.shape)
        read_exact_solid(root, &part);
    return part;
}

model open_saved_model(arena *memory, const void *data, size_t size, const mending **mended)
{
    arena *scratch = arena_child(memory);
    field root = {.memory = memory, .value = parse(scratch, data, size)};
    check_format(root);
    model part = {0};
    *mended = NULL;
    if (field_is_given(field_member(&root, "mend"))) {
        mending wanted = read_mending(root);
        *mended = COPY(memory, mending, &wanted, 1);
    } else {
        part = read_model(root);
    }
    arena_destroy(scratch);
    return part;
}
