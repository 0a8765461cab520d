/* OpenSCAD. The tree's names are in lower case, so the script's own all start with a capital. */
#include <ctype.h>
#include <string.h>

#include "models/base/escape.h"
#include "models/formats/formats.h"
#include "models/formats/writers/script.h"
#include "models/tree/notation.h"

/* scad_library.scad, which the Makefile embeds. */
extern const char embedded_scad_library[];

/* To a circle. Its area is then 0.13% short. */
enum { FACETS = 72 };
/* As a share of the part's diagonal, and in millimetres. Both are well above OpenSCAD's rounding. */
static const double OVERLAP_SHARE = 1e-5, LEAST_OVERLAP = 0.001;

static const dialect SCAD_DIALECT = {{"", ""},
                                     {[TERM_SIN] = {"sin(", ")"},
                                      [TERM_COS] = {"cos(", ")"},
                                      [TERM_ATAN2] = {"atan2(", ")"},
                                      [TERM_HYPOT] = {"norm([", "])"}},
                                     ", "};

typedef struct {
    bytes *out;
    arena *memory;
    const feature_tree *tree;
    parameter_list parameters; /* the tree's, under the names that they have in the script */
} scad_writer;

/* A keyword, or a module that the script calls, gets a capital. */
static const char *identifier(arena *memory, const char *name)
{
    static const char RESERVED[] = " assert each echo else false for function if include let module true undef use "
                                   "children difference linear_extrude multmatrix polygon rotate_extrude translate "
                                   "union ";
    bool is_reserved = strstr(RESERVED, arena_printf(memory, " %s ", name)) != NULL;
    return is_reserved ? arena_printf(memory, "%c%s", toupper((unsigned char)name[0]), name + 1) : name;
}

static const char *spelt(const scad_writer *scad, formula sum)
{
    return formula_text(scad->memory, sum, scad->parameters, &SCAD_DIALECT);
}

static void write_parameters(const scad_writer *scad, const model *part)
{
    int group = NO_FEATURE;
    EACH (parameter, value, scad->parameters) {
        if (value->feature != group && value->feature != NO_FEATURE)
            bytes_printf(scad->out, "\n/* [%s] */\n", scad->tree->features.at[value->feature].name);
        group = value->feature;
        bytes_printf(scad->out, "// %s\n%s = %.12g;\n", escape_line(scad->memory, value->meaning), value->name,
                     value->value);
    }
    box3 box = shape_box(part->shape);
    bytes_printf(scad->out,
                 "\n/* [Rendering] */\n"
                 "// Facets to a full circle\nFacets = %d;\n"
                 "// How far a feature reaches past a face that it is flush with, so as to leave no skin or gap\n"
                 "Overlap = %.1g;\n"
                 "\n/* [Hidden] */\n",
                 FACETS, greater(LEAST_OVERLAP, OVERLAP_SHARE * v3_distance(box.low, box.high)));
}

static const char *datum_text(const scad_writer *scad, const datum *reference)
{
    arena *memory = scad->memory;
    const formula *origin = reference->origin;
    if (reference->axis != AXIS_NONE)
        return arena_printf(memory, "%s(%s)", plane_name(reference->axis), spelt(scad, origin[reference->axis]));
    const char *flat = arena_printf(memory, "Plane([%s, %s, %s], [%s], [%s])", spelt(scad, origin[AXIS_X]),
                                    spelt(scad, origin[AXIS_Y]), spelt(scad, origin[AXIS_Z]),
                                    script_vector(memory, reference->x), script_vector(memory, reference->y));
    if (reference->hinge == AXIS_NONE)
        return flat;
    return arena_printf(memory, "Tilted(%s,\n    about = [%s], by = %s)", flat,
                        script_vector(memory, v3_axis(reference->hinge)), spelt(scad, reference->tilt));
}

static void write_datums(const scad_writer *scad)
{
    bool *holds_sketch = NEW(scad->memory, bool, scad->tree->datums.count);
    EACH (feature, made, scad->tree->features)
        holds_sketch[made->datums[0]] = true;
    bytes_printf(scad->out, "\n// ---- Datums: the planes that hold the sketches ----\n\n");
    for (int i = 0; i < scad->tree->datums.count; i++)
        if (holds_sketch[i])
            bytes_printf(scad->out, "Datum%d = %s;\n", i, datum_text(scad, &scad->tree->datums.at[i]));
}

static void write_sweep(const scad_writer *scad, const feature *made)
{
    bytes_printf(scad->out, "        length = %s", spelt(scad, made->length));
    if (v3_distance(made->along, v3_axis(AXIS_Z)) > 0)
        bytes_printf(scad->out, ", along = [%s]", script_vector(scad->memory, made->along));
    if (made->both_sides)
        bytes_printf(scad->out, ", both_sides = true");
    if (made->open_ends[0] || made->open_ends[1])
        bytes_printf(scad->out, ", open_ends = [%s, %s]", made->open_ends[0] ? "true" : "false",
                     made->open_ends[1] ? "true" : "false");
}

static void write_profile(const scad_writer *scad, const feature *made)
{
    if (!made->profile.count) {
        bytes_printf(scad->out, ",\n        profile = Circle(%s)", spelt(scad, made->diameter));
        return;
    }
    bytes open_sides = {.memory = scad->memory};
    for (int side = 0; side < made->profile.count; side++)
        if (made->profile.at[side].open)
            bytes_printf(&open_sides, "%s%d", open_sides.size ? ", " : "", side);
    if (open_sides.size)
        bytes_printf(scad->out, ", open_sides = [%s]", open_sides.data);
    bytes_printf(scad->out, ",\n        profile = [\n");
    EACH (profile_corner, corner, made->profile) {
        bytes_printf(scad->out, "            [%s, %s", spelt(scad, corner->x), spelt(scad, corner->y));
        if (corner->bulge != 0)
            bytes_printf(scad->out, ", %.10g", 4 * atan(corner->bulge) / DEGREE);
        bytes_printf(scad->out, "],\n");
    }
    bytes_printf(scad->out, "        ]");
}

static void write_feature(const scad_writer *scad, const feature *made)
{
    bytes_printf(scad->out, "\n// %s\nmodule %s() {\n    %s(Datum%d, at = [%s, %s],\n",
                 script_feature_summary(scad->memory, scad->tree, made), identifier(scad->memory, made->name),
                 made->revolved ? "Revolve" : "Extrude", made->datums[0], spelt(scad, made->at[0]),
                 spelt(scad, made->at[1]));
    if (made->revolved)
        bytes_printf(scad->out, "        about = \"%c\"", v3_main_axis(made->along) == AXIS_X ? 'x' : 'y');
    else
        write_sweep(scad, made);
    write_profile(scad, made);
    bytes_printf(scad->out, ");\n}\n");
}

/* Each run of features that all add, or all cut, is a stage that builds on the one before, so nothing nests. */
static void write_stages(const scad_writer *scad)
{
    const feature *features = scad->tree->features.at;
    int count = scad->tree->features.count, stage = 0;
    bytes_printf(scad->out, "\n// ---- The part: the features in order ----\n");
    for (int next = 0; next < count; stage++) {
        bool adds = features[next].adds;
        bytes_printf(scad->out, "\nmodule Stage%d() %s() {\n", stage + 1, adds ? "union" : "difference");
        if (stage)
            bytes_printf(scad->out, "    Stage%d();\n", stage);
        for (; next < count && features[next].adds == adds; next++)
            bytes_printf(scad->out, "    %s();\n", identifier(scad->memory, features[next].name));
        bytes_printf(scad->out, "}\n");
    }
    bytes_printf(scad->out, "\nStage%d();\n\n", stage);
}

void write_scad(const model *part, bytes *out)
{
    script_require_tree(out->memory, part, "scad");
    scad_writer scad = {out, out->memory, &part->tree, part->tree.parameters};
    DETACH(scad.memory, scad.parameters);
    EACH (parameter, value, scad.parameters)
        value->name = identifier(scad.memory, value->name);

    bytes_printf(out, "// Written by inksolid, for OpenSCAD 2019.05 or later. Millimetres and degrees.\n");
    script_heading(out, part, "//");
    write_parameters(&scad, part);
    write_datums(&scad);
    bytes_printf(out, "\n// ---- Features ----\n");
    EACH (feature, made, part->tree.features)
        write_feature(&scad, made);
    write_stages(&scad);
    bytes_add(out, embedded_scad_library, strlen(embedded_scad_library));
}
