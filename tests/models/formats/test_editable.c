/* The files for other programs, opened in those programs and compared with the tree's own solid. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "models/formats/formats.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tests/support/trees.h"

/* As shares of the measure: for the same exact solid, for a mesh of flat faces, and for facets on curved ones. */
static const double EXACT = 1e-6, FLAT_MESH = 1e-4, CURVED_MESH = 2e-3;

/* It tries to end every kind of string and comment, and then to run as OpenSCAD, as Python and as a formula. */
#define HOSTILE                                                                                                   \
    "=1+1 coding: utf-7 '),'@id' \"\"\" */ \\\" \nsphere(500);\rraise SystemExit\xe2\x80\xa8sphere(500);\x03 /* " \
    "Gr\xc3\xb6\xc3\x9f"                                                                                          \
    "e \xe9\x83\xa8\xe5\x93\x81 \xf0\x9f\x94\xa9 \\"
#define HOSTILE_ON_ONE_LINE                                                                       \
    "=1+1 coding: utf-7 '),'@id' \"\"\" */ \\\"  sphere(500); raise SystemExit sphere(500);  /* " \
    "Gr\xc3\xb6\xc3\x9f"                                                                          \
    "e \xe9\x83\xa8\xe5\x93\x81 \xf0\x9f\x94\xa9 \\"

static bytes written(arena *memory, const model *part, const char *suffix)
{
    bytes out = {.memory = memory};
    format_for(suffix)->write(part, &out);
    return out;
}

static model with_hostile_text(model part)
{
    part.name = part.number = part.title = HOSTILE;
    part.tree.parameters.at[0].meaning = part.tree.features.at[0].callout = HOSTILE;
    return part;
}

/* Applies words of the form NAME=VALUE, and measures the solid that the tree then gives. */
static kernel_measures measures_after(arena *memory, feature_tree *tree, const char *edit)
{
    for (const char *equals = strchr(edit, '='); equals; equals = strchr(edit, '=')) {
        edit += strspn(edit, " ");
        int index = tree_find_parameter(tree, arena_printf(memory, "%.*s", (int)(equals - edit), edit));
        CHECK(index >= 0);
        char *end;
        tree->parameters.at[index].value = strtod(equals + 1, &end);
        edit = end;
    }
    return shape_measures(model_of_tree(memory, *tree).shape);
}

static void check_measures(arena *memory, kernel_measures found, kernel_measures wanted, double share)
{
    CHECK_NEAR(found.volume, wanted.volume, share * wanted.volume);
    CHECK_NEAR(found.area, wanted.area, share * wanted.area);
    CHECK_NEAR(v3_distance(found.centre, wanted.centre), 0, share * sqrt(wanted.area));
}

/* Of a closed mesh, given as three corners for each triangle. */
static kernel_measures mesh_measures(vec3_list corners)
{
    kernel_measures sum = {0};
    for (int i = 0; i + 2 < corners.count; i += 3) {
        vec3 a = corners.at[i], b = corners.at[i + 1], c = corners.at[i + 2];
        double volume = v3_dot(a, v3_cross(b, c)) / 6;
        sum.volume += volume;
        sum.area += v3_length(v3_cross(v3_sub(b, a), v3_sub(c, a))) / 2;
        sum.centre = v3_step(sum.centre, v3_add(a, v3_add(b, c)), volume / 4);
    }
    sum.centre = v3_scale(sum.centre, 1 / sum.volume);
    return sum;
}

static kernel_measures rendered_in_openscad(arena *memory, const model *part, const char *options)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "part.scad", written(memory, part, "scad"));
    outcome run = run_in(memory, folder, arena_printf(memory, "openscad %s -o part.stl part.scad", options));
    CHECK_THAT(run.code == 0 && !strstr(run.errors, "WARNING") && !strstr(run.errors, "ERROR"), "%s", run.errors);
    vec3_list corners = {0};
    char *text = file_read(memory, arena_printf(memory, "%s/part.stl", folder)).data;
    while ((text = strstr(text, "vertex")) != NULL) {
        vec3 corner;
        text += strlen("vertex");
        for (int axis = 0; axis < AXES; axis++)
            corner.at[axis] = strtod(text, &text);
        PUSH(memory, corners, corner);
    }
    return mesh_measures(corners);
}

static void release_json(void *value)
{
    json_decref(value);
}

static json_t *parsed(arena *memory, const char *text, size_t size)
{
    json_error_t error;
    json_t *value = json_loadb(text, size, 0, &error);
    CHECK_THAT(value, "%s", error.text);
    return arena_adopt(memory, value, release_json);
}

static void check_text(arena *memory, const json_t *object, const char *key, const char *wanted)
{
    const char *found = json_string_value(json_object_get(object, key));
    CHECK_THAT(found && strcmp(found, wanted) == 0, "%s is %s", key, found ? found : "missing");
}

/* Checks the body as it is built and after each edit, and returns the rest of what freecad_probe.py reports. */
static json_t *checked_in_freecad(arena *memory, model *part, const char *const *edits, int edit_count)
{
    const char *folder = scratch_folder(memory);
    bytes lines = {.memory = memory};
    for (int i = 0; i < edit_count; i++)
        bytes_printf(&lines, "%s\n", edits[i]);
    put_file(memory, folder, "edits", lines);
    put_file(memory, folder, "part.FCMacro", written(memory, part, "FCMacro"));
    put_file(memory, folder, "part.step", written(memory, part, "step"));
    put_file(memory, folder, "probe.py", file_read(memory, "tests/support/freecad_probe.py"));
    outcome run = run_in(memory, folder, "HOME=$PWD freecadcmd probe.py </dev/null >&2 && cat report.json");
    CHECK_THAT(run.code == 0, "%s", run.errors + (strlen(run.errors) > 300 ? strlen(run.errors) - 300 : 0));
    json_t *report = parsed(memory, run.output, strlen(run.output));
    for (int i = 0; i <= edit_count; i++) {
        json_t *state = json_array_get(json_object_get(report, "states"), (size_t)i);
        kernel_measures found = {0};
        check_text(memory, state, "problems", "");
        CHECK(json_unpack(state, "{s[FFFFF]}", "measures", &found.volume, &found.area, &found.centre.at[AXIS_X],
                          &found.centre.at[AXIS_Y], &found.centre.at[AXIS_Z]) == 0);
        check_measures(memory, found, measures_after(memory, &part->tree, i ? edits[i - 1] : ""), EXACT);
    }
    return report;
}

TEST(openscad_builds_flat_faces_and_follows_edits)
{
    model part = with_hostile_text(model_of_tree(memory, tree_of_wedge(memory)));
    check_measures(memory, rendered_in_openscad(memory, &part, ""), shape_measures(part.shape), FLAT_MESH);
    kernel_measures edited = rendered_in_openscad(memory, &part, "-D width=97.9 -D height=61 -D step_x=4");
    check_measures(memory, edited, measures_after(memory, &part.tree, "width=97.9 height=61 step_x=4"), FLAT_MESH);
}

TEST(openscad_builds_curved_faces_and_follows_edits)
{
    model part = model_of_tree(memory, tree_of_rounds(memory));
    kernel_measures edited = rendered_in_openscad(memory, &part, "-D width=75 -D radius=3.5 -D For=34");
    check_measures(memory, edited, measures_after(memory, &part.tree, "width=75 radius=3.5 for=34"), CURVED_MESH);
}

TEST(openscad_parameters_are_in_customizer_form)
{
    model part = with_hostile_text(model_of_tree(memory, tree_of_wedge(memory)));
    const char *script = written(memory, &part, "scad").data;
    CHECK(strstr(script, "\n/* [blank] */\n// " HOSTILE_ON_ONE_LINE "\nwidth = 80.3;\n"));
    CHECK(strstr(script, "\n/* [step] */\n// a length\nstep_x = -7.7;\n"));
    CHECK(strstr(script, "\nmodule notch() {\n"));
}

TEST(freecad_builds_flat_faces_and_follows_edits)
{
    const char *edits[] = {"width=97.9 height=61", "step_x=0", "step_x=4 height=20.9", "step_x=-3 e=30 height=24"};
    model part = with_hostile_text(model_of_tree(memory, tree_of_wedge(memory)));
    double volume = shape_measures(part.shape).volume;
    json_t *report = checked_in_freecad(memory, &part, edits, COUNT_OF(edits));
    check_text(memory, report, "label", HOSTILE_ON_ONE_LINE);
    check_text(memory, report, "meaning", HOSTILE_ON_ONE_LINE);
    check_text(memory, report, "note", HOSTILE_ON_ONE_LINE);
    check_text(memory, report, "step_label", HOSTILE);
    CHECK_NEAR(json_number_value(json_object_get(report, "step_volume")), volume, EXACT * volume);
}

TEST(freecad_builds_curved_faces_and_follows_edits)
{
    const char *edits[] = {"width=75 radius=3.5 h=15", "width=400 for=150 radius=1", "width=50 for=24 radius=6"};
    model part = model_of_tree(memory, tree_of_rounds(memory));
    json_t *report = checked_in_freecad(memory, &part, edits, COUNT_OF(edits));
    check_text(memory, report, "features", "blank:Pad fillet:Pocket difference:Pocket cone:Revolution drilling:Groove");
}

static void write_without_tree(arena *memory, void *suffix)
{
    written(memory, &(model){0}, suffix);
}

TEST(scripts_are_refused_without_a_tree)
{
    char suffixes[][8] = {"scad", "FCMacro"};
    for (int i = 0; i < COUNT_OF(suffixes); i++) {
        fault refusal = arena_guard(memory, write_without_tree, suffixes[i]);
        CHECK(refusal.kind == FAULT_OUTPUT && strstr(refusal.message, "needs a feature tree"));
    }
}

TEST(step_names_are_encoded_and_repeatable)
{
    model part = model_of_tree(memory, tree_of_wedge(memory));
    part.name = "it's \xc3\xa9\n\xf0\x9f\x94\xa9";
    part.number = "@name";
    part.title = "a\\b";
    bytes file = written(memory, &part, "step");
    CHECK(strstr(file.data, "FILE_NAME('it\\X2\\0027\\X0\\s \\X2\\00E9\\X0\\\\X2\\000A\\X0\\\\X4\\0001F529\\X0\\',"));
    CHECK(strstr(file.data, "PRODUCT('@name','it\\X2\\"));
    CHECK(strstr(file.data, "'a\\X2\\005C\\X0\\b'"));
    CHECK(strcmp(file.data, written(memory, &part, "step").data) == 0);
}

static uint32_t word_at(const char *data, size_t index)
{
    const unsigned char *at = (const unsigned char *)data + 4 * index;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static vec3 vector_at(const char *data, size_t index)
{
    vec3 vector;
    for (int axis = 0; axis < AXES; axis++) {
        uint32_t word = word_at(data, AXES * index + (size_t)axis);
        float value;
        memcpy(&value, &word, sizeof value);
        vector.at[axis] = value;
    }
    return vector;
}

typedef struct {
    json_t *description;
    const char *data;
    int count;
} gltf_accessor;

static gltf_accessor accessor_in(arena *memory, json_t *root, const char *binary, int index, int item_size)
{
    gltf_accessor found = {.description = json_array_get(json_object_get(root, "accessors"), (size_t)index)};
    int view = 0, offset = 0, length = 0, buffer_length = 0;
    CHECK(json_unpack(found.description, "{sisi}", "bufferView", &view, "count", &found.count) == 0);
    CHECK(json_unpack(json_array_get(json_object_get(root, "bufferViews"), (size_t)view), "{sisi}", "byteOffset",
                      &offset, "byteLength", &length) == 0);
    CHECK(json_unpack(root, "{s[{si}]}", "buffers", "byteLength", &buffer_length) == 0);
    CHECK(length == found.count * item_size && offset % 4 == 0 && offset + length <= buffer_length);
    found.data = binary + offset;
    return found;
}

static void check_bounds(arena *memory, gltf_accessor positions)
{
    for (int axis = 0; axis < AXES; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (int i = 0; i < positions.count; i++) {
            low = lesser(low, vector_at(positions.data, (size_t)i).at[axis]);
            high = greater(high, vector_at(positions.data, (size_t)i).at[axis]);
        }
        CHECK(json_number_value(json_array_get(json_object_get(positions.description, "min"), (size_t)axis)) == low);
        CHECK(json_number_value(json_array_get(json_object_get(positions.description, "max"), (size_t)axis)) == high);
    }
}

TEST(glb_holds_the_solid_in_metres_with_y_up)
{
    model part = with_hostile_text(model_of_tree(memory, tree_of_rounds(memory)));
    bytes file = written(memory, &part, "glb");
    size_t json_size = word_at(file.data, 3);
    CHECK(memcmp(file.data, "glTF", 4) == 0 && word_at(file.data, 1) == 2 && word_at(file.data, 2) == file.size);
    CHECK(json_size % 4 == 0 && memcmp(file.data + 16, "JSON", 4) == 0);
    const char *chunk = file.data + 20 + json_size;
    CHECK(memcmp(chunk + 4, "BIN", 4) == 0 && chunk + 8 + word_at(chunk, 0) == file.data + file.size);
    json_t *root = parsed(memory, file.data + 20, json_size);
    check_text(memory, json_array_get(json_object_get(root, "nodes"), 0), "name", HOSTILE);

    gltf_accessor positions = accessor_in(memory, root, chunk + 8, 0, 12);
    gltf_accessor normals = accessor_in(memory, root, chunk + 8, 1, 12);
    gltf_accessor indices = accessor_in(memory, root, chunk + 8, 2, 4);
    check_bounds(memory, positions);
    vec3_list corners = {0};
    int smoothed = 0, sharp = 0;
    for (size_t i = 0; i < (size_t)indices.count; i++) {
        uint32_t index = word_at(indices.data, i);
        CHECK(index < (uint32_t)positions.count);
        vec3 at = v3_scale(vector_at(positions.data, index), 1000), normal = vector_at(normals.data, index);
        PUSH(memory, corners, (vec3){{at.at[AXIS_X], -at.at[AXIS_Z], at.at[AXIS_Y]}});
        CHECK_NEAR(v3_length(normal), 1, 1e-6);
        smoothed += v3_distance(normal, vector_at(normals.data, word_at(indices.data, i - i % 3))) > 0.01;
        sharp += at.at[AXIS_Y] == 0 && normal.at[AXIS_Y] == -1;
        /* Round the underside, a normal points straight down or straight out, and never between. */
        CHECK(at.at[AXIS_Y] != 0 || normal.at[AXIS_Y] == -1 || fabs(normal.at[AXIS_Y]) < 1e-6);
    }
    CHECK(smoothed > 0 && sharp > 0);
    check_measures(memory, mesh_measures(corners), shape_measures(part.shape), CURVED_MESH);
}
