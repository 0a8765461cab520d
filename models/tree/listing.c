#include "models/tree/listing.h"

#include <string.h>

#include "models/base/text.h"
#include "models/tree/notation.h"

enum { CORNERS_A_LINE = 4 };

static const char AXIS_LETTERS[] = "XYZ";

/* To hundredths, and never -0. */
static double shown(double value)
{
    return round(value * 100) / 100 + 0.0;
}

static const char *vector_text(arena *memory, vec3 vector)
{
    return arena_printf(memory, "(%.2f, %.2f, %.2f)", shown(vector.at[AXIS_X]), shown(vector.at[AXIS_Y]),
                        shown(vector.at[AXIS_Z]));
}

/* The value, and the formula if it has one. */
static const char *length_text(arena *memory, const feature_tree *tree, formula sum)
{
    const char *value = arena_printf(memory, "%.2f", shown(tree_value(tree, sum)));
    return sum.terms.count
               ? arena_printf(memory, "%s = %s", value, formula_text(memory, sum, tree->parameters, &PLAIN_DIALECT))
               : value;
}

static void list_heading(bytes *out, const feature_tree *tree, const feature *made)
{
    bytes_printf(out, "%s: %s%s", made->name, made->through ? "through " : "", feature_kind_name(made->kind));
    if (made->parent != NO_FEATURE)
        bytes_printf(out, ", %s %s", made->adds ? "added to" : "cut from", tree->features.at[made->parent].name);
    if (made->mirror_of != NO_FEATURE)
        bytes_printf(out, ", mirror of %s", tree->features.at[made->mirror_of].name);
    if (made->pattern_of != NO_FEATURE)
        bytes_printf(out, ", repeat of %s", tree->features.at[made->pattern_of].name);
    bytes_printf(out, "\n  Place:     branch %d, subgraph %d, merit %.2f\n", made->branch, made->subgraph, made->score);
    if (made->callout)
        bytes_printf(out, "  Callout:   %s\n", text_on_one_line(out->memory, made->callout));
}

static void list_sketch(bytes *out, const feature_tree *tree, const feature *made)
{
    bytes_printf(out,
                 "  Sketch:    %s plane, about %s\n  Profile:  ", plane_name(tree->datums.at[made->datums[0]].axis),
                 vector_text(out->memory, feature_pose(tree, made).origin));
    if (!made->profile.count)
        bytes_printf(out, " a circle of diameter %s", length_text(out->memory, tree, made->diameter));
    for (int i = 0; i < made->profile.count; i++) {
        const profile_corner *corner = &made->profile.at[i];
        bytes_printf(out, "%s [%.2f, %.2f]%s", i && i % CORNERS_A_LINE == 0 ? "\n            " : "",
                     shown(tree_value(tree, corner->x)), shown(tree_value(tree, corner->y)),
                     corner->bulge != 0 ? " arc" : "");
    }
    bytes_printf(out, "\n");
}

static void list_sweep(bytes *out, const feature_tree *tree, const feature *made)
{
    vec3 along = feature_direction(tree, made);
    int axis = v3_exact_axis(along);
    const char *sign = made->both_sides || made->revolved ? "" : along.at[v3_main_axis(along)] > 0 ? "+" : "-";
    const char *direction = axis == AXIS_NONE ? vector_text(out->memory, along)
                                              : arena_printf(out->memory, "%s%c", sign, AXIS_LETTERS[axis]);
    if (made->revolved)
        bytes_printf(out, "  Revolved:  about %s", direction);
    else
        bytes_printf(out, "  Extruded:  along %s, to %s", direction, made->both_sides ? "both sides" : "one side");
    bytes_printf(out, ", length %s\n", length_text(out->memory, tree, made->length));
}

static void list_datum(bytes *out, const feature_tree *tree, int index)
{
    const datum *reference = &tree->datums.at[index];
    plane flat = datum_plane(tree, reference);
    bytes_printf(out, "  Datum %-4s %s%s plane at ", arena_printf(out->memory, "%d:", index),
                 plane_name(reference->axis), reference->symmetry ? " symmetry" : "");
    if (reference->axis == AXIS_NONE)
        bytes_printf(out, "%.2f along %s\n", shown(flat.offset), vector_text(out->memory, flat.normal));
    else
        bytes_printf(out, "%c %s\n", AXIS_LETTERS[reference->axis],
                     length_text(out->memory, tree, reference->origin[reference->axis]));
}

static void list_parameters(bytes *out, const feature_tree *tree)
{
    int width = 0;
    EACH (parameter, known, tree->parameters)
        width = (int)greater(width, (double)strlen(known->name));
    bytes_printf(out, "Parameters, in millimetres:\n");
    EACH (parameter, known, tree->parameters)
        bytes_printf(out, "  %-*s = %-9.6g %s\n", width, known->name, known->value + 0.0,
                     known->meaning ? known->meaning : "");
}

const char *tree_listing(arena *memory, const feature_tree *tree)
{
    bytes out = {.memory = memory};
    EACH (feature, made, tree->features) {
        list_heading(&out, tree, made);
        list_sketch(&out, tree, made);
        list_sweep(&out, tree, made);
        for (int i = 0; i < COUNT_OF(made->datums); i++)
            list_datum(&out, tree, made->datums[i]);
        for (int i = 0; i < made->lines.count; i++)
            bytes_printf(&out, "%s %d", i ? "" : "  Lines:    ", made->lines.at[i]);
        bytes_printf(&out, "%s\n", made->lines.count ? "\n" : "");
    }
    list_parameters(&out, tree);
    return out.data;
}
