/* Showing and changing parameters. */
#include <string.h>

#include "models/geometry/vec.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"

static double plate_volume(arena *memory, ink_result *plate)
{
    double outline = parameter_named(memory, plate, "blank_width") * parameter_named(memory, plate, "blank_depth");
    double corner = (1 - PI / 4) * square(parameter_named(memory, plate, "fillet1_radius"));
    double hole = PI / 4 * square(parameter_named(memory, plate, "hole1_diameter"));
    double boss = PI / 4 * square(parameter_named(memory, plate, "boss1_diameter"));
    return (outline - corner - hole) * parameter_named(memory, plate, "blank_height") +
           boss * parameter_named(memory, plate, "boss1_height");
}

TEST(editing_a_parent_moves_its_children)
{
    ink_result *plate = open_file(memory, SAVED_PLATE);
    CHECK(ink_result_edit(plate, (ink_setting[]){{"blank_height", 40}, {"boss1_height", 5}}, 2, 0) == INK_OK);
    CHECK(ink_result_edit(plate, &(ink_setting){"blank_width", 120}, 1, 0) == INK_OK);
    double size[3];
    ink_result_size(plate, size);
    CHECK_NEAR(size[0], 120, 1e-5);
    CHECK_NEAR(size[2], 45, 1e-5);
    CHECK_NEAR(ink_result_volume(plate), plate_volume(memory, plate), 0.1);
    CHECK(strstr(ink_result_summary(plate), "120.0 x 70.0 x 45.0") && strstr(ink_result_summary(plate), "1 hole"));
    CHECK(strstr(ink_result_tree(plate), "length 40.00 = blank_height"));
    CHECK(strcmp(ink_result_parameter(plate, 3).feature, "fillet1") == 0 && !*ink_result_parameter(plate, 99).name);
}

TEST(editing_applies_its_values_together_or_not_at_all)
{
    ink_result *plate = open_file(memory, SAVED_PLATE);
    bytes before = export_of(memory, plate, "json");
    ink_setting both[] = {{"hole1_x", 150}, {"blank_width", 200}};
    CHECK(ink_result_edit(plate, both, 1, 1) == INK_BAD_ARGUMENT && strstr(ink_result_message(plate), "hole1 would"));
    CHECK(ink_result_edit(plate, &(ink_setting){"blank_width", NAN}, 1, 0) == INK_BAD_ARGUMENT);
    CHECK(ink_result_edit(plate, NULL, 0, -1) == INK_BAD_ARGUMENT);
    CHECK(ink_result_edit(plate, NULL, 0, 0) == INK_OK);
    CHECK(strcmp(export_of(memory, plate, "json").data, before.data) == 0);
    CHECK(ink_result_edit(plate, both, 2, 0) == INK_OK);
    CHECK(ink_result_edit(NULL, both, 2, 0) == INK_NO_MEMORY && !*ink_result_tree(NULL));
}

TEST(editing_rounds_all_but_the_given_values_and_no_size_to_nothing)
{
    ink_result *plate = open_file(memory, SAVED_PLATE);
    CHECK(ink_result_edit(plate, &(ink_setting){"boss1_height", 1}, 1, 0) == INK_OK);
    CHECK(ink_result_edit(plate, &(ink_setting){"hole1_diameter", 12.7}, 1, 5) == INK_OK);
    CHECK_EQUAL(parameter_named(memory, plate, "boss1_height"), 5);
    CHECK_EQUAL(parameter_named(memory, plate, "blank_height"), 20);
    CHECK_EQUAL(parameter_named(memory, plate, "hole1_diameter"), 12.7);
    CHECK_NEAR(ink_result_volume(plate), plate_volume(memory, plate), 0.1);
}

TEST(editing_a_drawn_part_with_flat_faces_keeps_a_polyhedron)
{
    solid part = part_bracket(memory);
    canvas page = sketch(memory, &part, (sketch_style){.view = view_from(32, 27)});
    ink_result *result = open_bytes(memory, page_as_png(memory, page));
    CHECK_THAT(ink_result_edit(result, NULL, 0, 7) == INK_OK, "%s", ink_result_message(result));
    json_t *saved = value_at(tree_of(memory, export_of(memory, result, "json")), "solid");
    CHECK(json_is_false(value_at(saved, "faceted")) && json_is_true(value_at(saved, "edited")));
    CHECK_EQUAL(json_array_size(value_at(saved, "faces")), 8);
    CHECK_NEAR(remainder(json_number_value(value_at(saved, "size/0")), 7), 0, 1e-6);
    ink_result *again = open_bytes(memory, export_of(memory, result, "json"));
    CHECK_NEAR(ink_result_volume(again), ink_result_volume(result), 1e-3);
}

TEST(editing_on_the_command_line_refuses_bad_values_and_writes_nothing)
{
    const char *cases[][2] = {{"--set blank_widht=80", "did you mean blank_width?"},
                              {"--set radius=8", "did you mean fillet1_radius?"},
                              {"--set colour=8", "the tree has blank_width, blank_depth"},
                              {"--set blank_width", "needs a name and a length"},
                              {"--set blank_width=8,5", "needs a name and a length"},
                              {"--set hole1_diameter=0", "hole1 needs a positive hole1_diameter"},
                              {"--set boss1_x=400", "boss1 would not touch the part"},
                              {"--round 0", "positive length"},
                              {"--width 50", "--set"}};
    const char *folder = folder_with_plate(memory);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        outcome ran =
            run_in(memory, folder, arena_printf(memory, "inksolid plate.json -o a.svg -o a.step %s", cases[i][0]));
        CHECK_THAT(ran.code == 2 && strstr(ran.errors, cases[i][1]), "%s: %s", cases[i][0], ran.errors);
    }
    CHECK(strcmp(names_in(memory, folder), "plate.json ") == 0);
}

TEST(editing_with_tree_alone_prints_and_writes_no_file)
{
    const char *folder = folder_with_plate(memory);
    outcome ran = run_in(memory, folder, "inksolid plate.json --tree -q --set blank_width=90mm");
    const char *wanted[] = {
        "blank: blank",          "hole1: through hole, cut from blank", "branch 2, subgraph 0", "[90.00, 0.00]",
        "along -Z, to one side", "YZ plane at X 90.00 = blank_width",   "blank_width    = 90"};
    for (int i = 0; i < COUNT_OF(wanted); i++)
        CHECK_THAT(ran.code == 0 && strstr(ran.output, wanted[i]), "no \"%s\"", wanted[i]);
    CHECK(strcmp(names_in(memory, folder), "plate.json ") == 0);
    CHECK(strstr(run_in(memory, folder, "inksolid plate.json --set blank_width=90").output, "90.0 x"));
    CHECK(strcmp(names_in(memory, folder), "plate.json plate.step ") == 0);
}
