/* JSON as an input. */
#include <string.h>

#include "models/formats/formats.h"
#include "models/formats/json/json_open.h"
#include "models/tree/parse_formula.h"
#include "models/tree/rebuild.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"

/* Everything in `wanted` must be in `found`, with numbers the same to about eight figures. */
static void check_holds(arena *memory, json_t *found, json_t *wanted, const char *path)
{
    CHECK_THAT(found && json_typeof(found) == json_typeof(wanted), "%s is missing, or has another type", path);
    CHECK_THAT(json_array_size(found) == json_array_size(wanted), "%s has another length", path);
    double number = json_number_value(wanted);
    CHECK_THAT(fabs(json_number_value(found) - number) <= 1e-8 * (1 + fabs(number)), "%s is %.12g, not %.12g", path,
               json_number_value(found), number);
    CHECK_THAT(!json_is_string(wanted) || json_equal(found, wanted), "%s is %s", path, json_string_value(found));
    for (size_t i = 0; i < json_array_size(wanted); i++)
        check_holds(memory, json_array_get(found, i), json_array_get(wanted, i),
                    arena_printf(memory, "%s/%zu", path, i));
    for (void *member = json_object_iter(wanted); member; member = json_object_iter_next(wanted, member)) {
        const char *key = json_object_iter_key(member);
        check_holds(memory, json_object_get(found, key), json_object_iter_value(member),
                    arena_printf(memory, "%s/%s", path, key));
    }
}

static void check_reopens(arena *memory, ink_result *first)
{
    bytes saved = export_of(memory, first, "json");
    ink_result *second = open_bytes(memory, saved);
    CHECK_THAT(ink_result_status(second) == ink_result_status(first), "%s", ink_result_message(second));
    CHECK(strcmp(ink_result_summary(second), ink_result_summary(first)) == 0);
    CHECK_EQUAL(ink_result_doubt_count(second), ink_result_doubt_count(first));
    check_holds(memory, tree_of(memory, export_of(memory, second, "json")), tree_of(memory, saved), "");
    const char *formats[] = {"svg", "dxf", "png", "step", "stl"};
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (ink_result_has_solid(first) || !ink_format_needs_solid(formats[i]))
            CHECK(export_of(memory, second, formats[i]).size > 100);
}

static ink_result *convert(arena *memory, canvas page)
{
    return open_bytes(memory, page_as_png(memory, page));
}

TEST(json_reopens_whole_from_each_kind_of_drawing)
{
    solid part = part_bracket(memory);
    sketch_style style = {.view = view_from(32, 27), .kind = DRAWN_WIREFRAME};
    check_reopens(memory, convert(memory, sketch(memory, &part, style)));
    style.kind = DRAWN_VISIBLE;
    canvas page = sketch(memory, &part, style);
    page_line(page, 560, 520, 700, 500);
    ink_result *doubtful = convert(memory, page);
    CHECK(ink_result_status(doubtful) == INK_IN_DOUBT);
    check_reopens(memory, doubtful);
    style.view.taper = v3_scale(camera_towards_eye(&style.view, (vec2){0, 0}), -0.003);
    ink_result *converging = convert(memory, sketch(memory, &part, style));
    CHECK(strstr(ink_result_summary(converging), "perspective"));
    check_reopens(memory, converging);
}

TEST(json_without_a_solid_reopens_and_exits_with_1)
{
    canvas page = blank_page(memory);
    check_reopens(memory, convert(memory, page));
    page_line(page, 200, 200, 800, 250);
    page_line(page, 800, 250, 500, 700);
    page_line(page, 500, 700, 200, 200);
    ink_result *flat = convert(memory, page);
    check_reopens(memory, flat);
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "in", export_of(memory, flat, "json"));
    CHECK_EQUAL(run_in(memory, folder, "inksolid in --tree --round 1 -o a.step -o a.svg").code, 1);
    CHECK(strcmp(names_in(memory, folder), "a.svg in ") == 0);
}

TEST(json_saved_by_earlier_releases_opens)
{
    const char *paths[] = {SAVED_PLATE, SAVED_PLATE_WITHOUT_TREE};
    for (int i = 0; i < COUNT_OF(paths); i++) {
        json_t *saved = tree_of(memory, file_read(memory, paths[i]));
        ink_result *result = open_file(memory, paths[i]);
        CHECK_THAT(ink_result_status(result) == INK_OK, "%s", ink_result_message(result));
        CHECK_EQUAL(ink_result_face_count(result), 10);
        CHECK_NEAR(ink_result_volume(result), json_number_value(value_at(saved, "solid/volume")), 0.1);
        json_t *again = tree_of(memory, export_of(memory, result, "json"));
        const char *kept[] = {"assumed", "drawing", "cues", "solid/rounds", "solid/faces", "solid/projection"};
        for (int j = 0; j < COUNT_OF(kept); j++)
            check_holds(memory, value_at(again, kept[j]), value_at(saved, kept[j]), kept[j]);
        check_reopens(memory, result);
    }
}

TEST(json_without_a_tree_gets_one)
{
    ink_result *result = open_file(memory, SAVED_PLATE_WITHOUT_TREE);
    CHECK(strstr(ink_result_tree(result), "hole"));
    CHECK(json_array_size(value_at(tree_of(memory, export_of(memory, result, "json")), "features")) >= 3);
}

TEST(json_of_an_edited_solid_reopens_and_keeps_what_was_drawn)
{
    ink_result *result = open_file(memory, SAVED_PLATE);
    json_t *before = tree_of(memory, export_of(memory, result, "json"));
    CHECK(ink_result_edit(result, &(ink_setting){"blank_width", 300}, 1, 0) == INK_OK);
    json_t *after = tree_of(memory, export_of(memory, result, "json"));
    CHECK(json_is_true(value_at(after, "solid/faceted")) && json_is_true(value_at(after, "solid/edited")));
    check_holds(memory, value_at(before, "solid"), value_at(after, "solid/as_drawn"), "solid");
    check_holds(memory, value_at(after, "drawing"), value_at(before, "drawing"), "drawing");
    check_reopens(memory, result);
}

TEST(json_keeps_a_tilted_datum_a_revolution_and_a_copy)
{
    bytes file = file_read(memory, SAVED_PLATE);
    model part = open_saved_model(memory, file.data, file.size, &(const mending *){NULL});
    feature_tree *tree = &part.tree;
    datum tilted = tree->datums.at[3];
    tilted.axis = AXIS_NONE;
    tilted.hinge = AXIS_X;
    CHECK(!formula_parse(memory, "-atan2(boss1_height, blank_depth)", tree, &tilted.tilt));
    PUSH(memory, tree->datums, tilted);
    feature *boss = &tree->features.at[3], ring = tree->features.at[0];
    boss->datums[0] = tree->datums.count - 1;
    boss->pattern_of = 2;
    boss->callout = "M8 \"\xc3\xa9\"\n";
    ring.name = "ring", ring.kind = FEATURE_REVOLUTION, ring.parent = 0, ring.revolved = true;
    ring.along = v3_axis(AXIS_Y), ring.at[0] = formula_number(-95);
    PUSH(memory, tree->features, ring);
    CHECK(model_reshape(memory, &part, tree_rebuild(memory, tree).shape));
    part.edited = true;
    bytes saved = {.memory = memory};
    write_json(&part, &saved);
    CHECK(strstr(saved.data, "\"direction\": \"slanted\""));
    ink_result *result = open_bytes(memory, saved);
    check_holds(memory, tree_of(memory, export_of(memory, result, "json")), tree_of(memory, saved), "");
    CHECK(strstr(ink_result_tree(result), "repeat of hole1") && strstr(ink_result_tree(result), "Revolved:  about Y"));
}

TEST(json_follows_a_value_that_was_changed_by_hand)
{
    bytes file = file_read(memory, SAVED_PLATE);
    ink_result *by_hand = open_bytes(memory, with_value(memory, file, "parameters/2/value", "30"));
    ink_result *set = open_bytes(memory, file);
    CHECK(ink_result_edit(set, &(ink_setting){"blank_height", 30}, 1, 0) == INK_OK);
    check_holds(memory, tree_of(memory, export_of(memory, by_hand, "json")),
                tree_of(memory, export_of(memory, set, "json")), "");
    CHECK(ink_result_status(open_bytes(memory, with_value(memory, file, "features", "[]"))) == INK_OK);
    bytes undriven = with_value(memory, with_value(memory, file, "parameters/2/value", "30"), "features", "[]");
    CHECK(strstr(ink_result_message(open_bytes(memory, undriven)), "parameters[2].value: was changed"));
    ink_result *missing = open_bytes(memory, with_value(memory, file, "features/3/adds", "false"));
    CHECK(strstr(ink_result_message(missing), "features[3]: boss1 would miss the part"));
}

TEST(json_mistakes_are_refused_by_their_place)
{
    const char *cases[][3] = {
        {"format", "2", "format: the file has format 2"},
        {"format", NULL, "format: this field is missing"},
        {"status", "\"doubt\"", "status: must be"},
        {"features/2/datums/1", "40", "features[2].datums[1]: 40 is out of range"},
        {"features/1/parent", "1", "features[1].parent: 1 is out of range"},
        {"features/1/kind", "\"blob\"", "features[1].kind: must be blank, step"},
        {"features/1/name", "\"a();b\"", "features[1].name: a name must"},
        {"features/1/name", "\"blank\"", "features[1].name: another feature"},
        {"features/1/length", "5", "features[1].length: is 5, but its formula, blank_height,"},
        {"features/0/profile/2/0", "5", "features[0].profile[2][0]: is 5"},
        {"features/0/direction", "\"X\"", "features[0].direction: is \"X\""},
        {"features/0/both_sides", NULL, "features[0].both_sides: this field is missing"},
        {"features/0/definition/length", "\"blank_hight\"", "length: at character 1, there is no parameter"},
        {"datums/3/offset", "1", "datums[3].offset: is 1"},
        {"parameters/0/value", "\"80\"", "parameters[0].value: must be a number, not text"},
        {"parameters/0/name", "\"import\"", "parameters[0].name: this word"},
        {"parameters/0/meaning", "\"a\\nb\"", "parameters[0].meaning: must be one line"},
        {"parameters/4/value", "500", "features[2]: hole1 would miss the part"},
        {"solid/vertices/0/0", "3", "vertices[0] does not lie"},
        {"solid/faces/0", NULL, "solid.faces: these faces"},
        {"solid/size/0", "80", "solid.size[0]: is measured from the solid"},
        {"drawing/lines/3/ends/1", "1.5", "drawing.lines[3].ends[1]: must be a whole number"},
        {"drawing/page_to_picture/0", "[0, 0, 0]", "drawing.page_to_picture: does not map"},
    };
    bytes file = file_read(memory, SAVED_PLATE);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        ink_result *result = open_bytes(memory, with_value(memory, file, cases[i][0], cases[i][1]));
        CHECK_THAT(ink_result_status(result) == INK_BAD_INPUT && strstr(ink_result_message(result), cases[i][2]),
                   "%s: %s", cases[i][0], ink_result_message(result));
    }
    outcome ran = run_in(memory, folder_with_plate(memory), "sed '3s/,//' plate.json >in && inksolid in");
    CHECK_THAT(ran.code == 2 && strstr(ran.errors, "in: line 4, column"), "%s", ran.errors);
}

/* The path of a value, chosen by a random walk from the root. */
static const char *random_path(arena *memory, json_t *value, uint64_t *seed)
{
    const char *path = "";
    for (size_t size; (size = json_array_size(value) + json_object_size(value)) > 0;) {
        size_t index = (size_t)random_between(seed, 0, (double)size) % size;
        void *member = json_object_iter(value);
        for (size_t i = 0; member && i < index; i++)
            member = json_object_iter_next(value, member);
        const char *step = member ? json_object_iter_key(member) : arena_printf(memory, "%zu", index);
        path = arena_printf(memory, "%s%s%s", path, *path ? "/" : "", step);
        value = value_at(value, step);
        if (random_between(seed, 0, 1) < 0.1)
            break;
    }
    return path;
}

TEST(json_with_any_value_spoilt_opens_or_is_refused)
{
    const char *values[] = {NULL, "null", "-1", "0", "1e-30", "1e8", "1e300", "\"\"", "[]", "{}", "true"};
    const char *sections[] = {"solid", "features", "datums", "parameters", "drawing", "cues"};
    bytes file = file_read(memory, SAVED_PLATE);
    json_t *root = tree_of(memory, file);
    uint64_t seed = 1;
    for (int i = 0; i < COUNT_OF(values) * COUNT_OF(sections); i++) {
        arena *scratch = arena_child(memory);
        const char *section = sections[i % COUNT_OF(sections)];
        const char *path =
            arena_printf(scratch, "%s/%s", section, random_path(scratch, value_at(root, section), &seed));
        ink_result *result = open_bytes(scratch, with_value(scratch, file, path, values[i % COUNT_OF(values)]));
        if (ink_result_has_solid(result))
            export_of(scratch, result, "json");
        else
            CHECK_THAT(ink_result_status(result) == INK_BAD_INPUT, "%s: %s", path, ink_result_message(result));
        arena_destroy(scratch);
    }
}

TEST(json_as_windows_saves_it_gives_the_same_result)
{
    outcome ran =
        run_in(memory, folder_with_plate(memory),
               "inksolid plate.json -o wanted.json && for encoding in UTF-8 UTF-16LE UTF-16BE; do "
               "(printf '\\357\\273\\277'; sed 's/$/\\r/' plate.json) | iconv -f UTF-8 -t $encoding >in.txt && "
               "inksolid in.txt -o found.json && cmp found.json wanted.json || exit 1; done");
    CHECK_THAT(ran.code == 0, "%s", ran.errors);
}

TEST(json_takes_its_name_from_the_file_once)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "a \"b\"\xe9.v2.json", file_read(memory, SAVED_PLATE_WITHOUT_TREE));
    CHECK_EQUAL(run_in(memory, folder, "inksolid a*.json -o b.json && inksolid b.json -o c.json").code, 0);
    json_t *root = tree_of(memory, file_read(memory, arena_printf(memory, "%s/c.json", folder)));
    CHECK(strcmp(json_string_value(value_at(root, "name")), "a \"b\"\xef\xbf\xbd.v2") == 0);
}

TEST(json_output_follows_its_schema)
{
    const char *folder = folder_with_plate(memory);
    put_file(memory, folder, "schema", file_read(memory, "docs/reference/model.schema.json"));
    put_file(memory, folder, "old.json", file_read(memory, SAVED_PLATE_WITHOUT_TREE));
    put_file(memory, folder, "blank.json", export_of(memory, convert(memory, blank_page(memory)), "json"));
    put_file(memory, folder, "wrong", with_value(memory, file_read(memory, SAVED_PLATE), "features/0/kind", "1"));
    /* A Python that comes first on the path may not see the system's packages. */
    outcome ran =
        run_in(memory, folder,
               "python=/usr/bin/python3; $python -c 'import jsonschema' 2>/dev/null || python=python3; "
               "inksolid \"$IMAGES/bracket.jpg\" -o new.json && inksolid plate.json --round 1 -o edited.json && "
               "$python -W ignore -m jsonschema $(printf ' -i %s' *.json) schema && "
               "! $python -m jsonschema -i wrong schema 2>/dev/null");
    CHECK_THAT(ran.code == 0, "%.300s", ran.errors);
}
