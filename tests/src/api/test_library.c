/* The public functions, and the files that they write. */
#include <jansson.h>
#include <string.h>

#include "src/api/inksolid.h"
#include "tests/support/harness.h"
#include "tests/support/projected.h"
#include "tests/support/saved.h"
#include "tests/support/sketch.h"

static void release_json(void *value)
{
    json_decref(value);
}

static bytes bracket_file(arena *memory, drawing_kind kind)
{
    solid part = part_bracket(memory);
    return page_as_png(memory, sketch(memory, &part, (sketch_style){.view = view_from(32, 27), .kind = kind}));
}

static ink_result *convert(arena *memory, bytes file, const ink_options *options)
{
    return adopt_result(memory, ink_convert(file.data, file.size, options));
}

static bytes exported(arena *memory, ink_result *result, const char *format)
{
    const void *data;
    size_t size;
    CHECK(ink_result_export(result, format, &data, &size) == INK_OK);
    bytes copy = {.memory = memory};
    bytes_add(&copy, data, size);
    return copy;
}

static int occurrences(bytes text, const char *word)
{
    int count = 0;
    for (const char *at = text.data; (at = strstr(at, word)); at++)
        count++;
    return count;
}

TEST(given_sizes_are_exact_and_the_rest_follow)
{
    bytes file = bracket_file(memory, DRAWN_VISIBLE);
    ink_options options = ink_defaults();
    double size[3];
    options.height = 25;
    ink_result_size(convert(memory, file, &options), size);
    CHECK_NEAR(size[0], 40, 0.3);
    CHECK_NEAR(size[2], 25, 1e-9);
    options.width = 10;
    options.depth = 70;
    ink_result *result = convert(memory, file, &options);
    ink_result_size(result, size);
    CHECK_NEAR(size[0] + 1000 * size[1], 70010, 1e-6);
    CHECK_NEAR(ink_result_volume(result), 141000.0 / (80 * 60 * 50) * (10 * 70 * 25), 60);
    CHECK(strstr(ink_result_summary(result), "given width and depth and height"));
}

TEST(bad_arguments_are_named)
{
    bytes file = bracket_file(memory, DRAWN_VISIBLE);
    ink_options options = ink_defaults();
    options.width = NAN;
    CHECK(ink_result_status(convert(memory, file, &options)) == INK_BAD_ARGUMENT);
    CHECK(strstr(ink_result_message(convert(memory, file, &(ink_options){0})), "ink_defaults"));
    CHECK(ink_result_save(convert(memory, file, NULL), "part.xyz", true) == INK_BAD_ARGUMENT);
    CHECK(ink_result_status(NULL) == INK_NO_MEMORY && !ink_result_has_solid(NULL));
}

TEST(step_is_one_ap242_solid_of_planes_in_millimetres)
{
    bytes step = exported(memory, convert(memory, bracket_file(memory, DRAWN_VISIBLE), NULL), "STEP");
    CHECK(strstr(step.data, "AP242") && strstr(step.data, "SI_UNIT(.MILLI.,.METRE.)"));
    CHECK_EQUAL(occurrences(step, "MANIFOLD_SOLID_BREP("), 1);
    CHECK_EQUAL(occurrences(step, "ADVANCED_FACE("), 8);
    CHECK_EQUAL(occurrences(step, "= PLANE("), 8);
    CHECK_EQUAL(occurrences(step, "EDGE_CURVE("), 18);
}

static vec3 stl_corner(bytes stl, int triangle, int corner)
{
    float numbers[3];
    memcpy(numbers, stl.data + 84 + 50 * triangle + 12 * (1 + corner % 3), sizeof numbers);
    return (vec3){{numbers[0], numbers[1], numbers[2]}};
}

TEST(stl_is_watertight_and_holds_the_volume)
{
    ink_result *result = convert(memory, bracket_file(memory, DRAWN_VISIBLE), NULL);
    bytes stl = exported(memory, result, "stl");
    int count = (int)(stl.size - 84) / 50;
    CHECK_EQUAL(stl.data[80], count);
    double volume = 0;
    for (int a = 0; a < 3 * count; a++) {
        int opposite = 0;
        for (int b = 0; b < 3 * count; b++)
            opposite += v3_distance(stl_corner(stl, a / 3, a), stl_corner(stl, b / 3, b + 1)) +
                            v3_distance(stl_corner(stl, a / 3, a + 1), stl_corner(stl, b / 3, b)) ==
                        0;
        CHECK_EQUAL(opposite, 1);
        volume +=
            v3_dot(stl_corner(stl, a / 3, 0), v3_cross(stl_corner(stl, a / 3, 1), stl_corner(stl, a / 3, 2))) / 18;
    }
    CHECK_NEAR(volume, ink_result_volume(result), 1);
}

static double number_at(const json_t *array, size_t index)
{
    return json_number_value(json_array_get(array, index));
}

static double projected(const json_t *row, const json_t *point)
{
    return number_at(row, 0) * number_at(point, 0) + number_at(row, 1) * number_at(point, 1) +
           number_at(row, 2) * number_at(point, 2) + number_at(row, 3);
}

TEST(json_holds_the_drawing_and_a_solid_that_projects_onto_it)
{
    bytes text = exported(memory, convert(memory, bracket_file(memory, DRAWN_WIREFRAME), NULL), "json");
    json_t *root = arena_adopt(memory, json_loads(text.data, 0, NULL), release_json), *pixels, *corners, *rows[3],
           *faces, *other;
    int format = 0;
    const char *status = "";
    CHECK(json_unpack(root, "{si ss s[!] s{so} s{so so so so so} s{so s[ooo]} so so so}", "format", &format, "status",
                      &status, "doubts", "drawing", "vertices", &pixels, "cues", "faces", &faces, "directions", &other,
                      "subgraphs", &other, "perimeters", &other, "symmetry", &other, "solid", "vertices", &corners,
                      "projection", &rows[0], &rows[1], &rows[2], "sheet", &other, "datums", &other, "features",
                      &other) == 0);
    CHECK(format == 1 && strcmp(status, "ok") == 0);
    CHECK(json_array_size(faces) == 8 && json_array_size(corners) == 12);
    for (size_t i = 0; i < json_array_size(corners); i++) {
        const json_t *corner = json_array_get(corners, i);
        vec2 seen =
            v2_scale((vec2){projected(rows[0], corner), projected(rows[1], corner)}, 1 / projected(rows[2], corner));
        double least = INFINITY;
        for (size_t j = 0; j < json_array_size(pixels); j++)
            least = lesser(least, v2_distance(seen, (vec2){number_at(json_array_get(pixels, j), 0),
                                                           number_at(json_array_get(pixels, j), 1)}));
        CHECK_NEAR(least, 0, 0.01);
    }
}

TEST(svg_and_dxf_keep_hidden_lines_apart)
{
    solid cube = PART(memory, {BOX(0, 0, 0, 1, 1, 1)});
    ink_result *result = convert(
        memory,
        page_as_png(memory, sketch(memory, &cube, (sketch_style){.view = view_from(32, 24), .kind = DRAWN_DASHED})),
        NULL);
    bytes svg = exported(memory, result, "svg"), dxf = exported(memory, result, "dxf");
    CHECK_EQUAL(occurrences(svg, "<line"), 12);
    svg.data = strstr(svg.data, "id=\"hidden\"");
    CHECK(svg.data);
    CHECK_EQUAL(occurrences(svg, "<line"), 3);
    CHECK_EQUAL(occurrences(dxf, "LINE\n8\nVISIBLE"), 9);
    CHECK_EQUAL(occurrences(dxf, "LINE\n8\nHIDDEN"), 3);
}

TEST(each_doubt_has_a_kind_a_place_and_remedies)
{
    solid part = part_bracket(memory);
    bytes file = page_as_png(memory, sketch(memory, &part, (sketch_style){.view = view_from(32, 27), .forgotten = 3}));
    ink_result *result = convert(memory, file, NULL);
    CHECK_EQUAL(ink_result_doubt_count(result), 1);
    CHECK(strcmp(ink_result_doubt_kind(result, 0), "supplied_line") == 0);
    CHECK(ink_result_remedy_count(result, 0) == 2 && strcmp(ink_result_remedy(result, 0, 0).action, "draw_line") == 0);
    CHECK(!*ink_result_remedy(result, 0, 2).action && !*ink_result_doubt_kind(result, 1) &&
          !*ink_result_doubt_kind(NULL, 0));
    CHECK(ink_result_remedy_count(result, -1) == 0 && ink_result_doubt_place(result, 1).width == 0);

    json_t *root = arena_adopt(memory, json_loads(exported(memory, result, "json").data, 0, NULL), release_json);
    double from[2], to[2];
    const char *action, *words;
    json_t *first = json_array_get(json_object_get(root, "doubts"), 0);
    CHECK(json_unpack(first, "{s[FF] s[FF] s[{ss ss}]}", "from", &from[0], &from[1], "to", &to[0], &to[1], "remedies",
                      "action", &action, "message", &words) == 0);
    CHECK(strcmp(action, "draw_line") == 0 && strcmp(words, ink_result_remedy(result, 0, 0).message) == 0);
    ink_box place = ink_result_doubt_place(result, 0);
    CHECK_NEAR(place.x, lesser(from[0], to[0]), 0.01);
    CHECK_NEAR(place.height, fabs(from[1] - to[1]), 0.01);
}

/* The first files of format 1 have neither member. */
TEST(a_saved_doubt_without_a_place_or_remedies_gets_them)
{
    solid part = part_bracket(memory);
    view_set views = projected_solid(memory, &part);
    PUSH(memory, views.views.at[1].lines, (view_line){curve_line((vec2){45, 10}, (vec2){70, 35}), false});
    ink_result *result = convert(memory, projected_dxf(memory, &views, -1, ""), NULL);
    ink_box place = ink_result_doubt_place(result, 0);
    CHECK(ink_result_doubt_count(result) == 1 && fabs(place.width - 25) < 0.5);
    json_t *root = arena_adopt(memory, json_loads(exported(memory, result, "json").data, 0, NULL), release_json);
    json_t *first = json_array_get(json_object_get(root, "doubts"), 0);
    CHECK(json_object_del(first, "on_sheet") == 0 && json_object_del(first, "remedies") == 0);
    char *text = arena_adopt(memory, json_dumps(root, 0), free);
    ink_result *opened = adopt_result(memory, ink_convert(text, strlen(text), NULL));
    CHECK_NEAR(ink_result_doubt_place(opened, 0).x, place.x, 0.01);
    CHECK(strcmp(ink_result_remedy(opened, 0, 0).action, "delete_line") == 0);
}
