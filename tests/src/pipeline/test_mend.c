/* JSON models that ask to be solved again. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/sketch.h"

static bytes text_of(arena *memory, json_t *root)
{
    char *text = arena_adopt(memory, json_dumps(root, 0), free);
    return (bytes){.data = text, .size = strlen(text)};
}

static json_t *model_of(arena *memory, ink_result *result)
{
    return tree_of(memory, export_of(memory, result, "json"));
}

static json_t *sketched(arena *memory, solid part, sketch_style style)
{
    style.view = view_from(32, 27);
    return model_of(memory, open_bytes(memory, page_as_png(memory, sketch(memory, &part, style))));
}

static ink_result *mended(arena *memory, json_t *root, const char *mend)
{
    json_object_set_new(root, "mend", json_loads(mend, 0, NULL));
    return open_bytes(memory, text_of(memory, root));
}

static vec2 end_of(json_t *root, int line, int end)
{
    json_t *ends = json_object_get(json_array_get(value_at(root, "drawing/lines"), (size_t)line), "ends");
    json_t *pixel = json_array_get(value_at(root, "drawing/drawn_at"),
                                   (size_t)json_number_value(json_array_get(ends, (size_t)end)));
    return (vec2){json_number_value(json_array_get(pixel, 0)), json_number_value(json_array_get(pixel, 1))};
}

static void draw(json_t *root, vec2 from, vec2 to)
{
    json_t *corners = value_at(root, "drawing/drawn_at");
    int first = (int)json_array_size(corners);
    json_array_append_new(corners, json_pack("[ff]", from.x, from.y));
    json_array_append_new(corners, json_pack("[ff]", to.x, to.y));
    json_array_append_new(value_at(root, "drawing/lines"), json_pack("{s[ii]}", "ends", first, first + 1));
}

static void check_refused(arena *memory, ink_result *result, const char *words)
{
    CHECK_THAT(ink_result_status(result) == INK_BAD_INPUT && strstr(ink_result_message(result), words), "%s",
               ink_result_message(result));
}

TEST(mending_joins_a_redrawn_line_whose_ends_miss)
{
    json_t *root = sketched(memory, part_bracket(memory), (sketch_style){.kind = DRAWN_VISIBLE});
    for (int round = 0; round < 4; round++) {
        vec2 from = end_of(root, 0, 0), to = end_of(root, 0, 1);
        json_array_remove(value_at(root, "drawing/lines"), 0);
        CHECK(round || ink_result_status(mended(memory, root, "{}")) != INK_OK);
        draw(root, v2_add(from, (vec2){4, -3}), v2_add(to, (vec2){-3, 4}));
        ink_result *result = mended(memory, root, "{}");
        CHECK_EQUAL(ink_result_status(result), INK_OK);
        CHECK_EQUAL(ink_result_face_count(result), 8);
        root = model_of(memory, result);
        CHECK(!json_object_get(root, "mend"));
    }
}

TEST(mending_keeps_round_features_and_stated_sizes)
{
    solid part = PART(memory, {BOX(0, 0, 0, 80, 60, 20)});
    PUSH(memory, part.rounds, (round_feature){ROUND_HOLE, {{40, 30, 20}}, {{0, 0, -1}}, 20, 12, 12, true, -1});
    json_t *root = sketched(memory, part, (sketch_style){.kind = DRAWN_VISIBLE});
    root = model_of(memory, mended(memory, root, "{\"size\": [80, null, null]}"));
    ink_result *again = mended(memory, root, "{}");
    CHECK_EQUAL(ink_result_status(again), INK_OK);
    CHECK_EQUAL(ink_result_face_count(again), 7);
    CHECK_NEAR(ink_result_volume(again), (80 * 60 - PI * 12 * 12) * 20, 4000);
    json_object_del(value_at(root, "drawing"), "curves");
    check_refused(memory, mended(memory, root, "{}"), "would lose the round features");
}

TEST(mending_flips_a_wireframe_and_lists_its_readings)
{
    json_t *root = sketched(memory, part_bracket(memory), (sketch_style){.kind = DRAWN_WIREFRAME});
    CHECK(strstr(ink_result_summary(mended(memory, root, "{}")), "seen from above"));
    CHECK(strstr(ink_result_summary(mended(memory, root, "{\"flip\": true}")), "seen from below\n"));
    CHECK(strstr(ink_result_summary(mended(memory, root, "{\"reading\": 1}")), "seen from below\n"));
    check_refused(memory, mended(memory, root, "{\"reading\": 50}"), "mend.reading");
}

TEST(mending_mistakes_are_refused_by_their_place)
{
    json_t *root = sketched(memory, part_bracket(memory), (sketch_style){.kind = DRAWN_VISIBLE});
    check_refused(memory, mended(memory, root, "{\"flop\": true}"), "mend: may hold only");
    check_refused(memory, mended(memory, root, "{\"size\": [1, -2, 3]}"), "mend.size[1]");
    check_refused(memory, mended(memory, root, "{\"lengths\": [{\"from\": [1, 1], \"to\": [9, 1], \"length\": 5}]}"),
                  "mend.lengths[0]: no edge");
    json_array_clear(value_at(root, "drawing/lines"));
    CHECK_EQUAL(ink_result_status(mended(memory, root, "{}")), INK_NO_SOLID);
    json_array_append_new(value_at(root, "drawing/lines"), json_pack("{s[ii]}", "ends", 0, 999));
    check_refused(memory, mended(memory, root, "{}"), "drawing.lines[0].ends[1]");
}

TEST(mending_a_view_changes_a_sheets_solid)
{
    static char SHEET[] = "<svg xmlns='http://www.w3.org/2000/svg' width='200mm' height='200mm' viewBox='0 0 200 200'>"
                          "<g fill='none' stroke='black' stroke-width='0.3'><path d='M10 10h60v30h-60z'/>"
                          "<path d='M10 70h60v20h-60z'/><path d='M100 70h30v20h-30z'/></g></svg>";
    json_t *root = model_of(memory, open_bytes(memory, (bytes){.data = SHEET, .size = sizeof SHEET - 1}));
    CHECK_NEAR(ink_result_volume(mended(memory, root, "{}")), 60 * 30 * 20, 1e-3);
    ink_result *halved = mended(memory, root, "{\"lengths\": [{\"from\": [0, 0], \"to\": [60, 0], \"length\": 30}]}");
    CHECK_NEAR(ink_result_volume(halved), 30 * 15 * 10, 1e-3);
    check_refused(memory, mended(memory, root, "{\"flip\": true}"), "no depth order");

    json_t *views = value_at(root, "orthographic/views");
    for (size_t i = 0; i < json_array_size(views); i++)
        if (strcmp(json_string_value(value_at(json_array_get(views, i), "side")), "front") == 0)
            json_array_append_new(value_at(json_array_get(views, i), "lines"),
                                  json_pack("{ss s[ii] si si si sb}", "kind", "circle", "centre", 30, 10, "radius", 5,
                                            "start", 0, "turn", 360, "hidden", 0));
    CHECK_NEAR(ink_result_volume(mended(memory, root, "{}")), (60 * 20 - PI * 25) * 30, 1e-2);
    json_array_clear(views);
    check_refused(memory, mended(memory, root, "{}"), "orthographic.views");
}

TEST(a_picture_is_handed_back_reduced)
{
    const void *data;
    size_t size;
    CHECK_EQUAL(
        ink_result_export_picture(open_bytes(memory, page_as_png(memory, blank_page(memory))), 300, &data, &size),
        INK_OK);
    enum { WIDTH_AT = 18 }; /* the low half of the width in a PNG file's header */
    const uint8_t *png = data;
    CHECK_EQUAL(png[WIDTH_AT] << 8 | png[WIDTH_AT + 1], PAGE_WIDTH / 4.0);
    CHECK_EQUAL(ink_result_export_picture(open_file(memory, SAVED_PLATE), 300, &data, &size), INK_BAD_ARGUMENT);
}
