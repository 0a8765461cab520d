#include "models/formats/writers/script.h"

#include <string.h>

#include "models/base/escape.h"

void script_require_tree(arena *memory, const model *part, const char *suffix)
{
    if (!part->tree.features.count)
        arena_fail(memory, FAULT_OUTPUT,
                   "a .%s file needs a feature tree, and none was found that rebuilds this solid; write .step instead",
                   suffix);
}

void script_heading(bytes *out, const model *part, const char *marker)
{
    const char *const lines[][2] = {{"Part", part->name}, {"Number", part->number}, {"Title", part->title}};
    for (int i = 0; i < COUNT_OF(lines); i++)
        if (lines[i][1])
            bytes_printf(out, "%s %s: %s\n", marker, lines[i][0], escape_line(out->memory, lines[i][1]));
}

const char *script_feature_summary(arena *memory, const feature_tree *tree, const feature *made)
{
    const feature *features = tree->features.at;
    const char *kind = feature_kind_name(made->kind);
    bytes out = {.memory = memory};
    bytes_printf(&out, "%s", made->name);
    if (strcmp(made->name, kind) != 0)
        bytes_printf(&out, ": %s%s", made->through ? "through " : "", kind);
    if (made->parent != NO_FEATURE)
        bytes_printf(&out, " %s %s", made->adds ? "on" : "in", features[made->parent].name);
    if (made->mirror_of != NO_FEATURE)
        bytes_printf(&out, ", a mirror image of %s", features[made->mirror_of].name);
    if (made->pattern_of != NO_FEATURE)
        bytes_printf(&out, ", a repeat of %s", features[made->pattern_of].name);
    if (made->callout)
        bytes_printf(&out, " (%s)", escape_line(memory, made->callout));
    return out.data;
}

const char *script_vector(arena *memory, vec3 vector)
{
    for (int axis = 0; axis < AXES; axis++)
        vector.at[axis] = formula_number(vector.at[axis]).constant; /* without rounding errors about 0, or a -0 */
    return arena_printf(memory, "%.12g, %.12g, %.12g", vector.at[AXIS_X], vector.at[AXIS_Y], vector.at[AXIS_Z]);
}
