/* Vector files through the command line and the library: options, doubts and every output. */
#include <string.h>

#include "models/formats/formats.h"
#include "models/formats/json/json_open.h"
#include "models/formats/writers/dxf_file.h"
#include "models/solid/exact.h"
#include "models/solid/redraw.h"
#include "tests/support/harness.h"
#include "tests/support/parts.h"
#include "tests/support/projected.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"

enum { FRONT, TOP, RIGHT, WHOLE_SHEET = -1 };
static const double BRACKET_VOLUME = 141000, HOLE_VOLUME = PI * 25 * 20;

static void add_line(arena *memory, ortho_view *view, vec2 from, vec2 to, bool hidden)
{
    PUSH(memory, view->lines, (view_line){curve_line(from, to), hidden});
}

/* With a hole of diameter 10 through its foot, at X 55 and Y 25. */
static view_set drilled_bracket(arena *memory)
{
    solid body = part_bracket(memory);
    view_set views = projected_solid(memory, &body);
    PUSH(memory, views.views.at[TOP].lines, (view_line){curve_circle((vec2){55, 25}, 5, 0, 2 * PI), false});
    for (int side = -5; side <= 5; side += 10) {
        add_line(memory, &views.views.at[FRONT], (vec2){55 + side, 0}, (vec2){55 + side, 20}, true);
        add_line(memory, &views.views.at[RIGHT], (vec2){25 + side, 0}, (vec2){25 + side, 20}, true);
    }
    return views;
}

static const char *folder_with(arena *memory, view_set views, int only, const char *more)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "part.dxf", projected_dxf(memory, &views, only, more));
    return folder;
}

static bytes file_in(arena *memory, const char *folder, const char *name)
{
    bytes file = file_read(memory, arena_printf(memory, "%s/%s", folder, name));
    bytes_add(&file, "", 0);
    return file;
}

static double volume_of(arena *memory, const char *folder, const char *name)
{
    return ink_result_volume(open_bytes(memory, file_in(memory, folder, name)));
}

TEST(vector_views_give_every_output_and_reopen)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), WHOLE_SHEET, "");
    const char *printed =
        run_expecting(memory, folder,
                      "inksolid part.dxf --debug stages --wireframe w.obj $(printf ' -o a.%s' step stl glb "
                      "scad FCMacro json svg dxf png)",
                      0, "80.0 x 60.0 x 50.0 mm (from the file's units)");
    CHECK(strstr(printed, "third angle") && strstr(printed, "9 faces"));
    CHECK(strcmp(names_in(memory, arena_printf(memory, "%s/stages", folder)),
                 "01-read.png 02-roles.png 03-views.png 04-solid.png times.txt ") == 0);
    CHECK_NEAR(volume_of(memory, folder, "a.json"), BRACKET_VOLUME - HOLE_VOLUME, 1e-3);
    CHECK(strstr(file_in(memory, folder, "a.dxf").data, "\nCIRCLE\n8\nVISIBLE\n") &&
          strstr(file_in(memory, folder, "a.svg").data, "<circle"));
    run_expecting(
        memory, folder,
        "inksolid a.json --wireframe v.obj -o b.svg -o b.dxf -o b.png -o b.json && cmp a.svg b.svg && cmp a.dxf b.dxf "
        "&& cmp v.obj w.obj",
        0, "(from the file's units)");
    run_expecting(memory, folder,
                  "inksolid a.json --set hole1_diameter=12 -o c.json -o c.png && inksolid c.json --tree", 0, "12.00");
    put_file(memory, folder, "schema", file_read(memory, "docs/reference/model.schema.json"));
    run_expecting(
        memory, folder,
        "python=/usr/bin/python3; $python -c 'import jsonschema' 2>/dev/null || python=python3; $python -W ignore -m "
        "jsonschema -i a.json -i c.json schema",
        0, "");
}

TEST(vector_views_as_cleaned_give_the_solid_again)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), WHOLE_SHEET, "");
    run_expecting(memory, folder, "inksolid -q part.dxf -o a.dxf -o a.svg", 0, "");
    CHECK_NEAR(volume_of(memory, folder, "a.dxf"), BRACKET_VOLUME - HOLE_VOLUME, 0.1);
    CHECK_NEAR(volume_of(memory, folder, "a.svg"), BRACKET_VOLUME - HOLE_VOLUME, 0.1);
}

TEST(vector_views_take_their_size_from_the_options)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), WHOLE_SHEET, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --units cm", 0,
                  "800.0 x 600.0 x 500.0 mm (from the given units)");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --scale 2:1", 0,
                  "40.0 x 30.0 x 25.0 mm (from the given scale of 2:1)");
    run_expecting(memory, folder, "inksolid part.dxf -o a.json --width 40 --wireframe w.obj", 0,
                  "40.0 x 30.0 x 25.0 mm (from the given width)");
    CHECK_NEAR(volume_of(memory, folder, "a.json"), (BRACKET_VOLUME - HOLE_VOLUME) / 8, 1e-3);
    CHECK(strstr(file_in(memory, folder, "w.obj").data, "v 40.000000 30.000000 0.000000\n"));
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --width 40 --depth 90", 2, "give only one size");
    solid body = part_bracket(memory);
    folder = folder_with(memory, projected_solid(memory, &body), WHOLE_SHEET, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --width 40 --depth 120", 0, "40.0 x 120.0 x 50.0 mm");
}

TEST(vector_lengths_take_a_unit_in_every_option)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), WHOLE_SHEET, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --width 4in", 0, "101.6 x 76.2 x 63.5 mm");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --depth \"1'-6\"", 0, "609.6 x 457.2 x 381.0 mm");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --height 0.1m", 0, "160.0 x 120.0 x 100.0 mm");
    run_expecting(memory, folder, "inksolid part.dxf --tree --round 1cm --set 'hole1_diameter = 1/2\"'", 0, "12.70");
    run_expecting(memory, folder, "inksolid part.dxf --width 3yd", 2, "--width: needs a positive length, such as");
}

TEST(vector_step_header_names_its_schema_in_one_piece)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), WHOLE_SHEET, "");
    run_expecting(memory, folder, "inksolid -q part.dxf && grep FILE_SCHEMA part.step", 0,
                  "FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }'));\n");
}

TEST(vector_views_follow_the_given_angle)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), WHOLE_SHEET, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --angle third", 0, "third angle");
    outcome ran = run_in(memory, folder, "inksolid part.dxf -o a.step --angle first");
    CHECK(ran.code != 0 && !strstr(ran.output, "third angle"));
}

TEST(vector_views_may_come_one_to_a_file)
{
    view_set views = drilled_bracket(memory);
    const char *folder = scratch_folder(memory), *names[] = {"f.dxf", "t.dxf", "r.dxf"};
    for (int view = FRONT; view <= RIGHT; view++)
        put_file(memory, folder, names[view], projected_dxf(memory, &views, view, ""));
    run_expecting(memory, folder, "inksolid --top t.dxf --front f.dxf --right r.dxf", 0, "Wrote:   f.step");
    run_expecting(memory, folder, "inksolid f.dxf --top t.dxf --right r.dxf -o a.json -o a.png", 0, "9 faces");
    CHECK_NEAR(volume_of(memory, folder, "a.json"), BRACKET_VOLUME - HOLE_VOLUME, 1e-3);
    run_expecting(memory, folder, "inksolid f.dxf --top t.dxf -o t.dxf", 2, "the drawing itself");
    run_expecting(memory, folder, "inksolid f.dxf --top t.dxf -o a.step --wireframe t.dxf", 2, "the drawing itself");
    run_expecting(memory, folder, "inksolid f.dxf --top none.dxf -o a.step", 2, "the top view: cannot read");
    run_expecting(memory, folder, "inksolid f.dxf --front t.dxf", 2, "another file");
    run_expecting(memory, folder, "echo words >l.txt; inksolid f.dxf --left l.txt -o a.step", 2,
                  "the left view: not a");
}

TEST(vector_plate_takes_a_thickness)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), FRONT, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step", 1, "--thickness");
    view_set views = projected_nothing(memory);
    const vec2 corners[] = {{0, 0}, {70, 0}, {60, 40}, {0, 30}};
    for (int i = 0; i < 4; i++)
        add_line(memory, views.views.at, corners[i], corners[(i + 1) % 4], false);
    folder = folder_with(memory, views, FRONT, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step --thickness 3", 0, "70.0 x 3.0 x 40.0 mm");
}

TEST(vector_doubts_name_the_view_and_the_line)
{
    view_set views = drilled_bracket(memory);
    views.views.at[RIGHT].lines.count--;
    add_line(memory, &views.views.at[FRONT], (vec2){0, 33}, (vec2){25, 41}, false);
    const char *folder = folder_with(memory, views, WHOLE_SHEET, "");
    const char *printed = run_expecting(memory, folder, "inksolid -q part.dxf -o a.json -o a.dxf", 3,
                                        "in the right view, a dashed line from (Y 30, Z ");
    CHECK_THAT(strstr(printed, "in the front view, the solid line from (X ") && strstr(printed, "unexplained"), "%s",
               printed);
    CHECK(strstr(file_in(memory, folder, "a.dxf").data, "\nLINE\n8\nSUPPLIED\n"));
    CHECK(strcmp(run_expecting(memory, folder, "inksolid -q a.json -o b.png", 3, ""), printed) == 0);
}

/* From the front and the right, two blocks on a plate may stand on either of its diagonals. */
TEST(vector_solutions_are_numbered)
{
    solid body = PART(memory, {BOX(0, 0, 0, 80, 60, 10)}, {BOX(8, 7, 10, 20, 17, 30)}, {BOX(45, 30, 10, 70, 52, 30)});
    view_set views = projected_solid(memory, &body);
    views.views.at[TOP].lines.count = 0;
    const char *folder = folder_with(memory, views, WHOLE_SHEET, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step", 3, "--solutions");
    run_expecting(memory, folder, "inksolid part.dxf --solutions 2 -o b.json --wireframe w.dxf", 3, "Solution 2");
    CHECK(strcmp(names_in(memory, folder), "a.step b-1.json b-2.json part.dxf w.dxf ") == 0);
    CHECK(fabs(volume_of(memory, folder, "b-1.json") - volume_of(memory, folder, "b-2.json")) > 1);
}

TEST(vector_sheet_without_a_solid_is_still_written_with_its_text)
{
    view_set views = projected_nothing(memory);
    PUSH(memory, views.views.at[FRONT].lines, (view_line){curve_circle((vec2){0, 0}, 30, 0, 2), false});
    const char *folder =
        folder_with(memory, views, FRONT, "0\nTEXT\n8\n0\n10\n0\n20\n-20\n40\n3\n1\n</text><a>&\\U+00D8\n");
    run_expecting(memory, folder, "inksolid part.dxf -o a.step -o a.svg -o a.dxf -o a.png -o a.json --wireframe w.obj",
                  1, "");
    CHECK(strcmp(names_in(memory, folder), "a.dxf a.json a.png a.svg part.dxf ") == 0);
    CHECK(strstr(file_in(memory, folder, "a.svg").data, ">&#60;/text&#62;&#60;a&#62;&#38;\xc3\x98</text>"));
    const char *cleaned = file_in(memory, folder, "a.dxf").data;
    CHECK(strstr(cleaned, "\n</text><a>&\\U+00D8\n") && strstr(cleaned, "\nARC\n"));
    run_expecting(memory, folder, "inksolid a.json -o b.svg; cmp a.svg b.svg", 0, "");
}

TEST(vector_dimension_keeps_its_figure_in_the_cleaned_drawing)
{
    const char *folder =
        folder_with(memory, drilled_bracket(memory), WHOLE_SHEET,
                    "0\nDIMENSION\n8\n0\n70\n0\n10\n80\n20\n-12\n13\n0\n23\n0\n14\n80\n24\n0\n1\n80 h7\n");
    run_expecting(memory, folder, "inksolid part.dxf -o a.svg", 0, "9 faces");
    CHECK(strstr(file_in(memory, folder, "a.svg").data, ">80 h7</text>"));
}

TEST(vector_thread_keeps_its_callout_on_its_own_hole)
{
    view_set views = drilled_bracket(memory);
    PUSH(memory, views.views.at[TOP].lines, (view_line){curve_circle((vec2){55, 45}, 5, 0, 2 * PI), false});
    for (int side = -5; side <= 5; side += 10)
        add_line(memory, &views.views.at[RIGHT], (vec2){45 + side, 0}, (vec2){45 + side, 20}, true);
    PUSH(memory, views.views.at[TOP].lines, (view_line){curve_circle((vec2){55, 25}, 6, 0.2, 1.5 * PI), false});
    const char *folder =
        folder_with(memory, views, WHOLE_SHEET,
                    "0\nLEADER\n8\n0\n71\n1\n76\n3\n10\n51.4\n20\n140.2\n10\n30\n20\n111.4\n10\n26\n20\n111.4\n"
                    "0\nTEXT\n8\n0\n10\n5\n20\n110\n40\n3\n1\nM12x1.75\n");
    const char *listing =
        run_expecting(memory, folder, "inksolid -q part.dxf -o a.json -o a.scad && inksolid -q a.json --tree", 0,
                      "Callout:   M12x1.75");
    CHECK(strstr(listing, "hole2") && !strstr(strstr(listing, "Callout:") + 1, "Callout:"));
    CHECK(strstr(file_in(memory, folder, "a.scad").data, "M12x1.75"));
}

TEST(vector_options_are_checked)
{
    const char *folder = folder_with(memory, drilled_bracket(memory), WHOLE_SHEET, "");
    static const char *const CASES[][2] = {{"--units furlong", "--units"},
                                           {"--units 1e9", "between"},
                                           {"--scale 1:0", "--scale"},
                                           {"--scale 2:", "--scale"},
                                           {"--angle second", "first or third"},
                                           {"--solutions 0", "whole number"},
                                           {"--solutions 101", "between 1 and 100"},
                                           {"--thickness -1", "--thickness"},
                                           {"--wireframe w.stl", ".dxf or .obj"},
                                           {"--crop 0,0,9,9", "no pixels"}};
    for (int i = 0; i < COUNT_OF(CASES); i++)
        run_expecting(memory, folder, arena_printf(memory, "inksolid part.dxf %s", CASES[i][0]), 2, CASES[i][1]);
    run_expecting(memory, folder, "inksolid \"$IMAGES/bracket.jpg\" --scale 2:1", 2, "a picture takes no scale");
    CHECK(strcmp(names_in(memory, folder), "part.dxf ") == 0);
}

static view_set isometric_figure(arena *memory, const solid *body)
{
    const camera true_length = {.axis = {v2_polar(-30 * DEGREE), v2_polar(30 * DEGREE), {0, 1}}};
    view_set views = projected_nothing(memory);
    redrawing pieces = solid_redraw(memory, body, &true_length);
    EACH (redrawn_edge, piece, pieces)
        if (!piece->hidden)
            add_line(memory, views.views.at, piece->line.from, piece->line.to, false);
    return views;
}

TEST(vector_pictorial_figure_comes_out_at_true_length)
{
    solid body = part_bracket(memory);
    const char *folder = folder_with(memory, isometric_figure(memory, &body), FRONT, "");
    run_expecting(memory, folder, "inksolid part.dxf -o a.json -o a.png --wireframe w.obj", 0,
                  "80.0 x 60.0 x 50.0 mm (from the file's units)");
    CHECK_NEAR(volume_of(memory, folder, "a.json"), BRACKET_VOLUME, 1e-6);
    run_expecting(memory, folder, "grep -c '^l ' w.obj", 0, "18");
    run_expecting(memory, folder, "inksolid a.json -o b.json && inksolid part.dxf --height 25 -o b.step", 0,
                  "40.0 x 30.0 x 25.0");
}

/* The pocket's walls pass out of sight well before the only datum behind them, where it would pinch the slot. */
TEST(vector_pictorial_pocket_gets_a_floor_on_no_datum)
{
    solid body = PART(memory, {BOX(0, 0, 0, 75, 80, 35)}, {BOX(0, 20, 25, 75, 35, 35), .cut = true},
                      {BOX(35, 0, 15, 55, 10, 25), .cut = true});
    const char *folder = folder_with(memory, isometric_figure(memory, &body), FRONT, "");
    CHECK_NEAR(volume_of(memory, folder, "part.dxf"), solid_volume(&body), 1e-3);
}

TEST(vector_pictorial_hole_is_traced_and_keeps_its_size)
{
    solid body = part_bracket(memory);
    vec2 x = v2_polar(-30 * DEGREE), y = v2_polar(30 * DEGREE),
         centre = v2_add(v2_step(v2_scale(x, 55), y, 30), (vec2){0, 20});
    const char *hole =
        arena_printf(memory, "0\nELLIPSE\n8\n0\n10\n%.9f\n20\n%.9f\n11\n%.9f\n21\n0\n40\n%.9f\n41\n0\n42\n%.9f\n",
                     centre.x, centre.y, 9 * sqrt(1.5), sqrt(1 / 3.0), 2 * PI);
    const char *folder = folder_with(memory, isometric_figure(memory, &body), FRONT, hole);
    run_expecting(memory, folder, "inksolid part.dxf -o a.json", 0, "1 hole");
    CHECK_NEAR(volume_of(memory, folder, "a.json"), BRACKET_VOLUME - PI * 81 * 20, 0.01 * BRACKET_VOLUME);
}

TEST(json_of_a_curved_solid_without_a_tree_reopens)
{
    bytes dxf = projected_dxf(memory, &(view_set[]){drilled_bracket(memory)}[0], WHOLE_SHEET, "");
    bytes saved = export_of(memory, open_bytes(memory, dxf), "json"), bare = {.memory = memory};
    model part = open_saved_model(memory, saved.data, saved.size, &(const mending *){NULL});
    part.tree = (feature_tree){0};
    write_json(&part, &bare);
    ink_result *again = open_bytes(memory, bare);
    CHECK_THAT(ink_result_status(again) == INK_OK, "%s", ink_result_message(again));
    CHECK_NEAR(ink_result_volume(again), BRACKET_VOLUME - HOLE_VOLUME, 1e-3);
    CHECK(ink_result_face_count(again) == 9 && strstr(ink_result_tree(again), "hole1"));
    again = open_bytes(memory, with_value(memory, bare, "solid/step", "\"ISO-10303-21; nothing\""));
    CHECK(ink_result_status(again) == INK_BAD_INPUT && strstr(ink_result_message(again), "solid.step"));
}
