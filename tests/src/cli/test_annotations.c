/* A sheet's annotations as a user meets them: in the JSON and the picture, overruled by --read, and after mending. */
#include <png.h>
#include <stddef.h>
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"

/* As an SVG file in millimetres, of lines, whole circles, fills and level or upright text. */
static bytes svg_of(arena *memory, const sheet *page)
{
    bytes out = {.memory = memory};
    bytes_printf(&out, "<svg width='300mm' height='200mm' viewBox='-60 -120 300 200'><g fill='none' stroke='black' "
                       "stroke-width='0.3'>");
    EACH (sheet_stroke, stroke, page->strokes) {
        const flat_curve *shape = &stroke->shape;
        if (shape->kind == FLAT_LINE)
            bytes_printf(&out, "<path d='M%f %fL%f %f'/>", shape->from.x, -shape->from.y, shape->to.x, -shape->to.y);
        else
            bytes_printf(&out, "<circle cx='%f' cy='%f' r='%f'/>", shape->oval.centre.x, -shape->oval.centre.y,
                         curve_radius(shape));
    }
    bytes_printf(&out, "</g>");
    EACH (sheet_area, fill, page->fills) {
        const vec2 *at = fill->at[0].at;
        bytes_printf(&out, "<path d='M%f %fL%f %fL%f %fz'/>", at[0].x, -at[0].y, at[1].x, -at[1].y, at[2].x, -at[2].y);
    }
    EACH (sheet_text, text, page->texts)
        bytes_printf(
            &out, "<text font-size='4' text-anchor='middle' y='1.4' transform='translate(%f %f) rotate(%f)'>%s</text>",
            text->centre.x, -text->centre.y, -text->angle / DEGREE, text->text);
    bytes_printf(&out, "</svg>");
    return out;
}

/* A plate 80 by 50 by 5. Its two holes are 20 from its ends, and are called out on two lines. */
static const char *folder_with_sheet(arena *memory, const char *width, const char *note)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_arc(&draft, 20, 25, 3, 1);
    draft_arc(&draft, 60, 25, 3, 1);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){80, 0}, -24, width);
    draft_dimension(&draft, (vec2){0, 0}, (vec2){0, 50}, 12, "50");
    draft_dimension(&draft, (vec2){0, 0}, (vec2){20, 0}, -12, "20");
    draft_dimension(&draft, (vec2){60, 0}, (vec2){80, 0}, -12, "20");
    draft_leader(&draft, (vec2){61.8, 27.4}, (vec2){90, 65}, "2X Ø6");
    draft_text(&draft, 95, 62, "THRU");
    draft_text(&draft, 140, -30, "5 THK");
    draft_text(&draft, 140, -50, note);
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "part.svg", svg_of(memory, &draft.page));
    return folder;
}

static bytes converted(arena *memory, const char *folder, const char *arguments, int code)
{
    outcome ran = run_in(memory, folder, arena_printf(memory, "inksolid %s -o out.json", arguments));
    CHECK_THAT(ran.code == code, "%s: exit %d, %.250s", arguments, ran.code, ran.errors);
    return file_read(memory, arena_printf(memory, "%s/out.json", folder));
}

static json_t *annotation(arena *memory, bytes file, const char *text)
{
    json_t *list = value_at(tree_of(memory, file), "orthographic/annotations");
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!strcmp(json_string_value(json_object_get(json_array_get(list, i), "text")), text))
            return json_array_get(list, i);
    arena_fail(memory, FAULT_INPUT, "\"%s\" is not listed", text);
}

static bool has_member(json_t *object, const char *key, const char *wanted)
{
    return json_is_string(json_object_get(object, key)) &&
           !strcmp(json_string_value(json_object_get(object, key)), wanted);
}

static double number_at(arena *memory, bytes file, const char *path)
{
    return json_number_value(value_at(tree_of(memory, file), path));
}

static void check_same(arena *memory, bytes first, bytes second, const char *path)
{
    CHECK_THAT(json_equal(value_at(tree_of(memory, first), path), value_at(tree_of(memory, second), path)),
               "%s differs", path);
}

TEST(annotations_are_listed_once_each_and_survive_saving)
{
    const char *folder = folder_with_sheet(memory, "80", "DEBURR");
    bytes file = converted(memory, folder, "part.svg", 0);
    json_t *width = annotation(memory, file, "80"), *holes = annotation(memory, file, "2X Ø6 THRU");
    CHECK_EQUAL(json_array_size(value_at(tree_of(memory, file), "orthographic/annotations")), 6);
    CHECK(has_member(annotation(memory, file, "5 THK"), "outcome", "met"));
    CHECK(has_member(width, "outcome", "met") && has_member(width, "drove", "the distance along X in the front view"));
    CHECK(has_member(holes, "kind", "hole") && has_member(holes, "drove", "2 holes in the front view"));
    CHECK_EQUAL(json_number_value(json_object_get(holes, "value")), 6);
    CHECK_EQUAL(number_at(memory, file, "orthographic/notes/0/hole/count"), 2);
    double x = number_at(memory, file, "orthographic/texts/0/centre/0");
    CHECK(json_number_value(value_at(width, "on_sheet/0/0")) < x &&
          x < json_number_value(value_at(width, "on_sheet/1/0")));
    bytes again = export_of(memory, open_bytes(memory, file), "json");
    check_same(memory, file, again, "orthographic/annotations");
    check_same(memory, file, again, "orthographic/notes");
    check_same(memory, file, again, "orthographic/views/0/dimensions");
    put_file(memory, folder, "schema", file_read(memory, "docs/reference/model.schema.json"));
    outcome ran = run_in(memory, folder,
                         "python=/usr/bin/python3; $python -c 'import jsonschema' 2>/dev/null || python=python3; "
                         "$python -W ignore -m jsonschema -i out.json schema");
    CHECK_THAT(ran.code == 0, "%.250s", ran.errors);
}

static int pixels_in(arena *memory, bytes file, const uint8_t paint[3])
{
    png_image picture = {.version = PNG_IMAGE_VERSION};
    CHECK(png_image_begin_read_from_memory(&picture, file.data, file.size));
    picture.format = PNG_FORMAT_RGB;
    size_t count = (size_t)picture.width * picture.height;
    uint8_t *pixels = NEW(memory, uint8_t, 3 * count);
    CHECK(png_image_finish_read(&picture, NULL, pixels, 0, NULL));
    int found = 0;
    for (size_t i = 0; i < count; i++)
        found += !memcmp(pixels + 3 * i, paint, 3);
    return found;
}

TEST(annotations_are_boxed_in_the_picture_by_their_outcome)
{
    static const uint8_t GREEN[] = {0, 160, 60}, RED[] = {220, 30, 30};
    for (int is_wrong = 0; is_wrong < 2; is_wrong++) {
        bytes file =
            converted(memory, folder_with_sheet(memory, is_wrong ? "30" : "80", "DEBURR"), "part.svg", 3 * is_wrong);
        bytes picture = export_of(memory, open_bytes(memory, file), "png");
        CHECK(pixels_in(memory, picture, GREEN) > 0);
        CHECK_EQUAL(pixels_in(memory, picture, RED) > 0, is_wrong);
    }
}

TEST(annotations_may_be_missing_from_a_saved_model)
{
    bytes file = converted(memory, folder_with_sheet(memory, "80", "ALL FILLETS R4"), "part.svg", 3);
    file = with_value(memory, with_value(memory, file, "orthographic/notes", NULL), "orthographic/annotations", NULL);
    CHECK(ink_result_status(open_bytes(memory, file)) == INK_IN_DOUBT);
    ink_result *mended = open_bytes(memory, with_value(memory, file, "mend", "{}"));
    CHECK(ink_result_doubt_count(mended) == 1 && strstr(ink_result_doubt(mended, 0), "ALL FILLETS R4"));
}

TEST(annotations_hold_a_mended_model_to_its_notes)
{
    bytes file = converted(memory, folder_with_sheet(memory, "80", "ALL FILLETS R4"), "part.svg", 3);
    CHECK(has_member(annotation(memory, file, "ALL FILLETS R4"), "outcome", "not_met"));
    bytes mended = with_value(memory, file, "mend", "{}");
    ink_result *result = open_bytes(memory, mended);
    CHECK(ink_result_doubt_count(result) == 1 && !strcmp(ink_result_doubt_kind(result, 0), "unmet_note"));
    check_same(memory, file, export_of(memory, result, "json"), "orthographic/annotations");
    check_same(memory, file, export_of(memory, result, "json"), "doubts/0/on_sheet");

    static const char ROUNDED[] =
        "[{\"kind\":\"line\",\"from\":[0,0],\"to\":[80,0],\"hidden\":false},{\"kind\":\"line\",\"from\":[80,0],\"to\":["
        "80,46],\"hidden\":false},"
        "{\"kind\":\"line\",\"from\":[76,50],\"to\":[0,50],\"hidden\":false},{\"kind\":\"line\",\"from\":[0,50],\"to\":"
        "[0,0],\"hidden\":false},"
        "{\"kind\":\"circle\",\"centre\":[76,46],\"radius\":4,\"start\":0,\"turn\":90,\"hidden\":false}]";
    bytes again = export_of(
        memory, open_bytes(memory, with_value(memory, mended, "orthographic/views/0/lines", ROUNDED)), "json");
    CHECK(has_member(annotation(memory, again, "ALL FILLETS R4"), "outcome", "met"));
    CHECK(has_member(annotation(memory, again, "2X Ø6 THRU"), "outcome", "not_met")); /* their circles are gone */
}

TEST(annotations_that_were_misread_are_overruled_without_a_doubt)
{
    const char *folder = folder_with_sheet(memory, "30", "DEBURR");
    CHECK(has_member(annotation(memory, converted(memory, folder, "part.svg", 3), "30"), "outcome", "not_met"));
    CHECK_NEAR(number_at(memory, converted(memory, folder, "part.svg --read 30=80", 0), "solid/size/0"), 80, 1e-6);
    CHECK_NEAR(number_at(memory, converted(memory, folder, "part.svg --read 30=", 0), "solid/size/0"), 80, 1e-6);
    bytes file =
        converted(memory, folder, "part.svg --read 30=90 --read '2X Ø6 THRU=2X Ø8 THRU' --read '5 THK=t=4'", 0);
    CHECK_NEAR(number_at(memory, file, "solid/volume"), 4 * (90 * 50 - 2 * 16 * PI), 1e-3);
    CHECK(has_member(annotation(memory, file, "2X Ø8 THRU"), "outcome", "met"));
}

TEST(annotations_that_read_alike_are_chosen_by_number)
{
    const char *folder = folder_with_sheet(memory, "80", "DEBURR");
    json_t *root = tree_of(memory, converted(memory, folder, "part.svg --read '20#1=15' --read '20#2=24'", 0));
    CHECK_NEAR(json_number_value(value_at(root, "orthographic/notes/0/at/0/0")), 56, 1e-6);
    CHECK_NEAR(json_number_value(value_at(root, "orthographic/notes/0/at/1/0")), 15, 1e-6);
    static const char *const REFUSED[] = {"--read 21=20", "--read '20#3=15'", "--read 20", "--read =20"};
    for (int i = 0; i < COUNT_OF(REFUSED); i++) {
        outcome ran = run_in(memory, folder, arena_printf(memory, "inksolid part.svg %s -o a.step", REFUSED[i]));
        CHECK_THAT(ran.code == 2 && strstr(ran.errors, "read"), "%s: exit %d, %s", REFUSED[i], ran.code, ran.errors);
    }
}

TEST(annotations_typed_in_that_cannot_be_met_are_a_doubt)
{
    bytes file = converted(memory, folder_with_sheet(memory, "80", "DEBURR"), "part.svg --read 20=45", 3);
    CHECK(has_member(annotation(memory, file, "45"), "outcome", "not_met"));
}

TEST(annotations_are_not_reread_for_a_program_built_before_they_could_be)
{
    const char *path = arena_printf(memory, "%s/part.svg", folder_with_sheet(memory, "80", "DEBURR"));
    ink_options options = ink_defaults();
    options.rereadings = &(ink_rereading){"80", "90", 0};
    options.rereading_count = 1;
    CHECK_NEAR(ink_result_volume(adopt_result(memory, ink_convert_file(path, &options))), 5 * (4500 - 18 * PI), 1e-3);
    options.struct_size = offsetof(ink_options, rereadings);
    CHECK_NEAR(ink_result_volume(adopt_result(memory, ink_convert_file(path, &options))), 5 * (4000 - 18 * PI), 1e-3);
}
