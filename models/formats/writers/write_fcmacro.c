/* A FreeCAD macro: fcmacro_library.py, and then the calls that build this part. */
#include <string.h>

#include "models/base/escape.h"
#include "models/formats/formats.h"
#include "models/formats/writers/script.h"
#include "models/tree/notation.h"

/* The Makefile embeds it. */
extern const char embedded_fcmacro_library[];

/* FreeCAD's atan2 gives an angle, which could not be added to a plain number. */
static const dialect FREECAD_DIALECT = {{"", ""},
                                        {[TERM_SIN] = {"sin(", ")"},
                                         [TERM_COS] = {"cos(", ")"},
                                         [TERM_ATAN2] = {"(atan2(", ") / 1deg)"},
                                         [TERM_HYPOT] = {"hypot(", ")"}},
                                        "; "};

static const char *quoted_formula(arena *memory, const feature_tree *tree, formula sum)
{
    return escape_string(memory, formula_text(memory, sum, tree->parameters, &FREECAD_DIALECT));
}

static const char *quoted_line(arena *memory, const char *text)
{
    return escape_string(memory, escape_line(memory, text));
}

static void write_document(const model *part, bytes *out)
{
    arena *memory = out->memory;
    const char *comment = part->number && part->title ? arena_printf(memory, "%s %s", part->number, part->title)
                          : part->number              ? part->number
                                                      : part->title;
    bytes_printf(out, "part = Builder(%s, %s)\n\n", quoted_line(memory, model_name(part)),
                 quoted_line(memory, comment));
    EACH (parameter, value, part->tree.parameters)
        bytes_printf(out, "part.parameter(%s, %.12g, %s)\n", escape_string(memory, value->name), value->value,
                     quoted_line(memory, value->meaning));
}

static void write_datum(const feature_tree *tree, const datum *reference, bytes *out)
{
    arena *memory = out->memory;
    const char *origin[AXES];
    for (int axis = 0; axis < AXES; axis++)
        origin[axis] = quoted_formula(memory, tree, reference->origin[axis]);
    if (reference->axis != AXIS_NONE) {
        bytes_printf(out, "part.main_datum(\"%s\", %s%s", plane_name(reference->axis), origin[reference->axis],
                     reference->symmetry ? ", symmetry=True" : "");
    } else {
        bytes_printf(out, "part.slanted_datum(\n    (%s, %s, %s),\n    x=(%s), y=(%s)", origin[AXIS_X], origin[AXIS_Y],
                     origin[AXIS_Z], script_vector(memory, reference->x), script_vector(memory, reference->y));
        if (reference->hinge != AXIS_NONE)
            bytes_printf(out, ",\n    hinge=(%s), tilt=%s", script_vector(memory, v3_axis(reference->hinge)),
                         quoted_formula(memory, tree, reference->tilt));
    }
    bytes_printf(out, ")  # %d\n", (int)(reference - tree->datums.at));
}

static void write_sketch(const feature_tree *tree, const feature *made, bytes *out)
{
    arena *memory = out->memory;
    bytes_printf(out, "sketch = part.sketch(datum=%d, at=(%s, %s), profile=", made->datums[0],
                 quoted_formula(memory, tree, made->at[0]), quoted_formula(memory, tree, made->at[1]));
    if (!made->profile.count) {
        bytes_printf(out, "Circle(%s))\n", quoted_formula(memory, tree, made->diameter));
        return;
    }
    bytes_printf(out, "[\n");
    EACH (profile_corner, corner, made->profile) {
        bytes_printf(out, "    Corner(%s, %s", quoted_formula(memory, tree, corner->x),
                     quoted_formula(memory, tree, corner->y));
        if (corner->bulge != 0)
            bytes_printf(out, ", turn=%.12g", 4 * atan(corner->bulge) / DEGREE);
        bytes_printf(out, "),\n");
    }
    bytes_printf(out, "])\n");
}

static void write_feature(const feature_tree *tree, const feature *made, bytes *out)
{
    arena *memory = out->memory;
    const char *name = escape_string(memory, made->name);
    bytes_printf(out, "\n# %s\n", script_feature_summary(memory, tree, made));
    write_sketch(tree, made, out);
    if (made->revolved)
        bytes_printf(out, "part.%s(%s, sketch, about=\"%c_Axis\"", made->adds ? "revolution" : "groove", name,
                     v3_main_axis(made->along) == AXIS_X ? 'H' : 'V');
    else
        bytes_printf(out, "part.%s(%s, sketch, length=%s, along=(%s)%s", made->adds ? "pad" : "pocket", name,
                     quoted_formula(memory, tree, made->length), script_vector(memory, made->along),
                     made->both_sides ? ", both_sides=True" : "");
    if (made->callout)
        bytes_printf(out, ", note=%s", quoted_line(memory, made->callout));
    bytes_printf(out, ")\n");
}

void write_fcmacro(const model *part, bytes *out)
{
    const feature_tree *tree = &part->tree;
    script_require_tree(out->memory, part, "FCMacro");
    /* Python looks for the name of an encoding in the first two lines, so no outside text may stand there. */
    bytes_printf(out, "# -*- coding: utf-8 -*-\n# Written by inksolid, for FreeCAD 0.20 or later.\n");
    script_heading(out, part, "#");
    bytes_add(out, embedded_fcmacro_library, strlen(embedded_fcmacro_library));
    bytes_printf(out, "\n\n# ---- The part ----\n\n");
    write_document(part, out);
    bytes_printf(out, "\n");
    EACH (datum, reference, tree->datums)
        write_datum(tree, reference, out);
    EACH (feature, made, tree->features)
        write_feature(tree, made, out);
    bytes_printf(out, "\npart.finish()\n");
}
