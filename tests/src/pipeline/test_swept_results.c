/* What becomes of a swept solid: its outputs, its saved file, mending it, and the dimensions on its picture. */
#include <stdlib.h>
#include <string.h>

#include "models/solid/redraw.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/swept.h"

#define AT(x, y, z) ((vec3){{x, y, z}})

static const double EXACT = 1e-6;

static dimensioned_page page_of(arena *memory, sweep_list sweeps)
{
    solid facets = facets_of(memory, sweeps);
    return page_with_room(memory, &facets, (sketch_style){.view = view_from(34, 30)});
}

static ink_result *converted(arena *memory, dimensioned_page on)
{
    ink_result *result = open_bytes(memory, page_as_png(memory, on.page));
    CHECK_THAT(ink_result_status(result) == INK_OK, "%s %s", ink_result_message(result),
               ink_result_doubt_count(result) ? ink_result_doubt(result, 0) : "");
    return result;
}

static double number_at(json_t *root, const char *path)
{
    return json_number_value(value_at(root, path));
}

static bool are_same(bytes a, bytes b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

static bytes as_file(arena *memory, const char *text)
{
    bytes file = {.memory = memory};
    bytes_add(&file, text, strlen(text));
    return file;
}

static json_t *mended(arena *memory, bytes file, const char *mend)
{
    ink_result *result = open_bytes(memory, with_value(memory, file, "mend", mend));
    CHECK_THAT(ink_result_status(result) == INK_OK, "%s %s", ink_result_message(result),
               ink_result_doubt_count(result) ? ink_result_doubt(result, 0) : "");
    return tree_of(memory, export_of(memory, result, "json"));
}

TEST(swept_solid_has_every_output_and_its_profile_in_the_tree)
{
    static const char *const FORMATS[] = {"step", "stl", "glb", "png", "svg", "dxf", "scad", "FCMacro"};
    ink_result *result = converted(memory, page_of(memory, part_link(memory)));
    CHECK(strstr(ink_result_summary(result), "8 faces, 2 holes") &&
          strstr(ink_result_summary(result), "right through"));
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        CHECK_THAT(export_of(memory, result, FORMATS[i]).size > 1000, "the %s file is too small", FORMATS[i]);
    json_t *root = tree_of(memory, export_of(memory, result, "json"));
    CHECK_EQUAL(json_array_size(value_at(root, "solid/sweeps")), 3);
    CHECK_EQUAL(json_array_size(value_at(root, "features")), 3);
    CHECK_EQUAL(json_array_size(value_at(root, "features/0/profile")), 4);
}

TEST(swept_solid_says_which_holes_were_supplied)
{
    sweep_list sweeps = part_bearing(memory);
    PUSH(memory, sweeps, sweep_of_circle(memory, AXIS_Z, (vec2){85, 18}, 5, (vec2){0, 10}, false));
    solid facets = facets_of(memory, sweeps);
    ink_result *result = converted(memory, page_with_room(memory, &facets, (sketch_style){.view = view_from(55, 25)}));
    CHECK_THAT(strstr(ink_result_summary(result), "1 hole on the unseen side was supplied by symmetry"), "%s",
               ink_result_summary(result));
}

TEST(swept_solid_opens_and_saves_again_unchanged)
{
    ink_result *first = converted(memory, page_of(memory, part_bearing(memory)));
    bytes file = as_file(memory, export_of(memory, first, "json").data);
    ink_result *opened = open_bytes(memory, file);
    CHECK(strcmp(ink_result_summary(first), ink_result_summary(opened)) == 0);
    CHECK(are_same(file, export_of(memory, opened, "json")));
    CHECK(are_same(export_of(memory, first, "stl"), export_of(memory, opened, "stl")));

    CHECK_EQUAL(ink_result_edit(opened, &(ink_setting){"hole1_diameter", 15}, 1, 0), INK_OK);
    CHECK(ink_result_volume(opened) > ink_result_volume(first) + 5000);
    ink_result *edited = open_bytes(memory, export_of(memory, opened, "json"));
    CHECK_NEAR(ink_result_volume(edited), ink_result_volume(opened), 1e-3);
    json_t *before = tree_of(memory, file), *after = tree_of(memory, export_of(memory, edited, "json"));
    CHECK(json_equal(value_at(before, "solid/drawn_sweeps"), value_at(after, "solid/drawn_sweeps")));
    CHECK_EQUAL(json_array_size(value_at(after, "solid/sweeps")), 0);

    ink_result *broken = open_bytes(memory, with_value(memory, file, "solid/sweeps/1/ends", "[5, 5]"));
    CHECK(ink_result_status(broken) == INK_BAD_INPUT && strstr(ink_result_message(broken), "solid.sweeps[1]"));
}

TEST(swept_solid_opens_from_its_first_file)
{
    ink_result *result = open_file(memory, SAVED_BEARING);
    CHECK_EQUAL(ink_result_status(result), INK_OK);
    CHECK_EQUAL(ink_result_face_count(result), 11);
    CHECK_NEAR(ink_result_volume(result), 76162.955, 0.01);
    CHECK_NEAR(number_at(mended(memory, file_read(memory, SAVED_BEARING), "{}"), "solid/size/0"), 102, EXACT);
}

/* As the member of `mend.lengths` for the longest line in that direction. */
static const char *length_along(arena *memory, json_t *root, const char *direction, double millimetres)
{
    segment longest = {{0, 0}, {0, 0}};
    for (int i = 0; i < (int)json_array_size(value_at(root, "drawing/lines")); i++) {
        json_t *line = value_at(root, arena_printf(memory, "drawing/lines/%d", i));
        vec2 ends[2];
        for (int end = 0; end < 2; end++) {
            int corner = (int)number_at(line, end ? "ends/1" : "ends/0");
            json_t *pixel = value_at(root, arena_printf(memory, "drawing/drawn_at/%d", corner));
            ends[end] = (vec2){number_at(pixel, "0"), number_at(pixel, "1")};
        }
        const char *own = json_string_value(value_at(line, "direction"));
        if (own && strcmp(own, direction) == 0 && v2_distance(ends[0], ends[1]) > segment_length(longest))
            longest = (segment){ends[0], ends[1]};
    }
    return arena_printf(memory, "{\"from\": [%f, %f], \"to\": [%f, %f], \"length\": %f}", longest.from.x,
                        longest.from.y, longest.to.x, longest.to.y, millimetres);
}

TEST(swept_solid_lasts_through_mending_and_takes_known_lengths)
{
    bytes file = export_of(memory, converted(memory, page_of(memory, part_bearing(memory))), "json");
    json_t *root = tree_of(memory, file);
    CHECK_NEAR(number_at(mended(memory, file, "{}"), "solid/volume"), number_at(root, "solid/volume"), 1e-3);
    json_t *sized = mended(memory, file,
                           arena_printf(memory, "{\"size\": [null, null, 60], \"lengths\": [%s, %s]}",
                                        length_along(memory, root, "X", 140), length_along(memory, root, "Y", 25)));
    CHECK_NEAR(number_at(sized, "solid/size/0"), 140, EXACT);
    CHECK_NEAR(number_at(sized, "solid/size/1"), 25, EXACT);
    CHECK_NEAR(number_at(sized, "solid/size/2"), 60, EXACT);
    CHECK_EQUAL(number_at(sized, "solid/face_count"), number_at(root, "solid/face_count"));

    json_t *afresh = mended(memory, with_value(memory, file, "solid", "null"), "{}");
    CHECK_EQUAL(number_at(afresh, "solid/face_count"), number_at(root, "solid/face_count"));
    CHECK_NEAR(number_at(afresh, "solid/volume") / number_at(root, "solid/volume"), 1, 0.01);
}

TEST(swept_solid_loses_a_hole_whose_curves_are_deleted)
{
    dimensioned_page on = page_of(memory, part_bearing(memory));
    bytes file = export_of(memory, converted(memory, on), "json");
    json_t *root = tree_of(memory, file);
    vec2 bore = placement_to_pixels(on.where, camera_project(&on.view, AT(50, 0, 32)));
    for (int i = (int)json_array_size(value_at(root, "drawing/curves")) - 1; i >= 0; i--) {
        json_t *start = value_at(root, arena_printf(memory, "drawing/curves/%d/rim/0", i));
        if (v2_distance((vec2){number_at(start, "0"), number_at(start, "1")}, bore) < 12 * on.where.diagonal)
            json_array_remove(value_at(root, "drawing/curves"), (size_t)i);
    }
    json_t *plain = mended(memory, as_file(memory, arena_adopt(memory, json_dumps(root, 0), free)), "{}");
    CHECK_EQUAL(number_at(plain, "solid/face_count"), number_at(root, "solid/face_count") - 1);
}

TEST(swept_solid_follows_the_figures_on_its_picture)
{
    dimensioned_page on = page_of(memory, part_bearing(memory));
    page_dimension(&on, AT(0, 0, 0), AT(100, 0, 0), AT(0, -14, 0), "102");
    page_dimension(&on, AT(100, 0, 0), AT(100, 36, 0), AT(14, 0, 0), "36");
    page_leader(&on, AT(62, 36, 48), (vec2){90, -90}, "R20");
    page_leader(&on, AT(39, 0, 32), (vec2){-190, -70}, "@23");
    bytes file = export_of(memory, converted(memory, on), "json");
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "out.json", file);
    put_file(memory, folder, "schema", file_read(memory, "docs/reference/model.schema.json"));
    run_expecting(memory, folder,
                  "python=/usr/bin/python3; $python -c 'import jsonschema' 2>/dev/null || python=python3; "
                  "$python -W ignore -m jsonschema -i out.json schema",
                  0, "");
    json_t *roots[] = {tree_of(memory, file), mended(memory, file, "{}")};
    for (int i = 0; i < COUNT_OF(roots); i++) {
        CHECK_NEAR(number_at(roots[i], "solid/size/0"), 102, EXACT);
        CHECK_NEAR(number_at(roots[i], "solid/size/1"), 36, EXACT);
        CHECK_NEAR(number_at(roots[i], "solid/sweeps/1/profile/0/arc/radius"), 11.5, EXACT);
        CHECK_EQUAL(json_array_size(value_at(roots[i], "drawing/dimensions")), 4);
    }
}

TEST(sketch_follows_chained_and_short_dimensions)
{
    solid part = PART(memory, {BOX(0, 0, 0, 100, 36, 9)}, {BOX(0, 0, 0, 30, 36, 40)});
    dimensioned_page on = page_with_room(memory, &part, (sketch_style){.view = view_from(34, 30)});
    page_dimension(&on, AT(0, 0, 0), AT(30, 0, 0), AT(0, 0, -12), "29");
    page_dimension(&on, AT(30, 0, 0), AT(100, 0, 0), AT(0, 0, -12), "72");
    page_dimension(&on, AT(100, 36, 0), AT(100, 36, 9), AT(12, 0, 0), "9");
    json_t *root = tree_of(memory, export_of(memory, converted(memory, on), "json"));
    CHECK_NEAR(number_at(root, "solid/size/0"), 101, EXACT);
    int on_foot = 0, on_wall = 0;
    for (int i = 0; i < (int)json_array_size(value_at(root, "solid/vertices")); i++) {
        json_t *vertex = value_at(root, arena_printf(memory, "solid/vertices/%d", i));
        on_foot += fabs(number_at(vertex, "2") - 9) < EXACT;
        on_wall += fabs(number_at(vertex, "0") - 29) < EXACT;
    }
    CHECK(on_foot == 4 && on_wall == 4);
}

TEST(swept_flange_follows_a_counted_diameter)
{
    dimensioned_page on = page_of(memory, part_flange(memory));
    page_leader(&on, AT(71, 14.8, 10), (vec2){60, 260}, "6x @10.2");
    page_leader(&on, AT(14.6, 85.4, 10), (vec2){80, -80}, "@102");
    json_t *root = tree_of(memory, export_of(memory, converted(memory, on), "json"));
    CHECK_NEAR(number_at(root, "solid/size/0"), 102, EXACT);
    int holes = 0;
    for (int i = 0; i < (int)json_array_size(value_at(root, "features")); i++)
        holes += fabs(number_at(root, arena_printf(memory, "features/%d/diameter", i)) - 10.2) < EXACT;
    CHECK_EQUAL(holes, 6);
}

TEST(swept_solid_in_a_vector_file_has_its_true_size)
{
    solid facets = facets_of(memory, part_link(memory));
    camera view = view_from(45, ISOMETRIC_ELEVATION);
    redrawing pieces = solid_redraw(memory, &facets, &view);
    bytes file = {.memory = memory};
    bytes_printf(&file, "<svg xmlns='http://www.w3.org/2000/svg' width='297mm' height='210mm' viewBox='-60 -90 297 210'"
                        " fill='none' stroke='black' stroke-width='0.3'>");
    EACH (redrawn_edge, piece, pieces)
        if (!piece->hidden)
            bytes_printf(&file, "<path transform='scale(%f %f)' d='M%f %f L%f %f'/>", sqrt(1.5), -sqrt(1.5),
                         piece->line.from.x, piece->line.from.y, piece->line.to.x, piece->line.to.y);
    bytes_printf(&file, "</svg>");
    json_t *root = tree_of(memory, export_of(memory, open_bytes(memory, file), "json"));
    CHECK_EQUAL(json_array_size(value_at(root, "solid/sweeps")), 3);
    CHECK_NEAR(number_at(root, "solid/size/0"), 100, 0.3);
    CHECK_NEAR(number_at(root, "solid/size/1"), 40, 0.3);
    CHECK_NEAR(number_at(root, "solid/size/2"), 10, 0.3);
}
