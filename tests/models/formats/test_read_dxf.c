#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "models/formats/reader/read.h"
#include "tests/support/harness.h"
#include "tests/support/vector_files.h"

#define UNIT_LINE "0|LINE|10|0|20|0|11|1|21|0|"

static const char PLATE[] = "0|LINE|10|0|20|0|11|40.5|21|0|0|ARC|6|HIDDEN|10|5|20|5|40|2.25|50|270|51|90|";

static sheet entities(arena *memory, const char *text)
{
    return sheet_of(memory, dxf_file(memory, "", "", "", text));
}

TEST(dxf_reads_lines_arcs_and_ellipses)
{
    sheet page =
        entities(memory, arena_printf(memory, "%s%s", PLATE,
                                      "0|CIRCLE|10|20|20|9|40|3|0|ELLIPSE|10|0|20|30|11|0|21|8|40|0.5|41|0|42|1.5|"));
    CHECK_EQUAL(page.strokes.count, 4);
    CHECK(page.millimetres == 0 && !page.is_plot);
    find_line(memory, page, (vec2){0, 0}, (vec2){40.5, 0});
    find_curve(memory, page, curve_circle((vec2){5, 5}, 2.25, -PI / 2, PI), 1e-9);
    find_curve(memory, page, curve_circle((vec2){20, 9}, 3, 0, 2 * PI), 1e-9);
    find_curve(memory, page, curve_ellipse((ellipse){{0, 30}, {0, 8}, {-4, 0}}, 0, 1.5), 1e-6);
}

TEST(dxf_reads_both_kinds_of_polyline)
{
    sheet light = entities(memory, "0|LWPOLYLINE|70|1|10|0|20|0|10|10|20|0|42|1|10|10|20|6|");
    CHECK_EQUAL(light.strokes.count, 3);
    find_curve(memory, light, curve_circle((vec2){10, 3}, 3, -PI / 2, PI), 1e-9);
    check_same_strokes(
        memory,
        entities(memory,
                 "0|POLYLINE|66|1|70|1|0|VERTEX|10|0|20|0|0|VERTEX|10|10|20|0|42|1|0|VERTEX|10|10|20|6|0|SEQEND|"),
        light);
}

TEST(dxf_splines_are_split_at_kinks_and_found_to_be_arcs)
{
    sheet page = entities(
        memory, "0|SPLINE|71|2|40|0|40|0|40|0|40|1|40|1|40|2|40|2|40|2|41|1|41|0.7071067811865476|41|1|41|1|41|1|"
                "10|10|20|0|10|10|20|10|10|0|20|10|10|5|20|30|10|20|20|30|");
    CHECK_EQUAL(page.strokes.count, 2);
    find_curve(memory, page, curve_circle((vec2){0, 0}, 10, 0, PI / 2), 1e-7);
    const flat_curve *parabola = &page.strokes.at[1].shape;
    CHECK(parabola->kind == FLAT_FREE && curve_distance(parabola, (vec2){7.5, 25}) < 1e-9);
    page = entities(memory, "0|SPLINE|71|3|11|0|21|0|11|10|21|8|11|20|21|-3|11|35|21|2|");
    CHECK_EQUAL(page.strokes.count, 1);
    CHECK_NEAR(curve_distance(&page.strokes.at[0].shape, (vec2){20, -3}), 0, 1e-9);
}

TEST(dxf_follows_object_coordinates)
{
    sheet page = entities(
        memory, "0|ARC|10|5|20|1|40|2|50|0|51|90|210|0|220|0|230|-1|0|CIRCLE|10|0|20|0|30|7|40|2|210|1|220|0|230|0|");
    find_curve(memory, page, curve_circle((vec2){-5, 1}, 2, PI / 2, PI / 2), 1e-9);
    find_line(memory, page, (vec2){7, -2}, (vec2){7, 2});
}

TEST(dxf_places_nested_mirrored_and_arrayed_blocks)
{
    const char *blocks = "0|BLOCK|2|hook|10|1|20|0|0|ARC|10|1|20|0|40|1|50|0|51|90|0|ENDBLK|"
                         "0|BLOCK|2|Outer|0|INSERT|2|HOOK|10|10|20|0|41|-2|42|2|0|ENDBLK|";
    sheet page =
        sheet_of(memory, dxf_file(memory, "", "", blocks,
                                  "0|INSERT|2|outer|50|90|70|2|44|30|0|INSERT|2|hook|10|50|41|3|0|INSERT|2|absent|"));
    CHECK_EQUAL(page.strokes.count, 3);
    find_curve(memory, page, curve_circle((vec2){0, 10}, 2, PI, PI / 2), 1e-9);
    find_curve(memory, page, curve_circle((vec2){0, 40}, 2, PI, PI / 2), 1e-9);
    find_curve(memory, page, curve_ellipse((ellipse){{50, 0}, {3, 0}, {0, 1}}, 0, PI / 2), 1e-6);
}

TEST(dxf_takes_styles_from_entity_layer_and_block)
{
    const char *tables = "0|LTYPE|2|CENTER|49|2|49|-1|0|LTYPE|2|own|49|9|49|-1|49|0|49|-1|0|LAYER|2|Axes|6|OWN|370|25|"
                         "0|LAYER|2|off|62|-7|0|LAYER|2|frozen|70|1|";
    const char *blocks = "0|BLOCK|2|B|" UNIT_LINE "8|0|0|CIRCLE|8|other|6|ByBlock|370|-2|40|5|0|ENDBLK|";
    sheet page = sheet_of(
        memory, dxf_file(memory, "9|$INSUNITS|70|5|", tables, blocks,
                         "0|INSERT|2|B|8|axes|6|center|370|50|0|INSERT|2|B|8|off|10|20|0|INSERT|2|B|8|frozen|" UNIT_LINE
                         "8|off|" UNIT_LINE "60|1|0|LINE|6|Phantom2|10|0|20|9|11|5|21|9|"));
    CHECK_EQUAL(page.strokes.count, 4);
    CHECK_EQUAL(page.millimetres, 10);
    const sheet_stroke *by_layer = find_line(memory, page, (vec2){0, 0}, (vec2){1, 0});
    CHECK(by_layer->pattern == PATTERN_CHAIN && !strcmp(by_layer->layer, "Axes"));
    CHECK_NEAR(by_layer->width, 0.025, 1e-12);
    const sheet_stroke *by_block = find_curve(memory, page, curve_circle((vec2){0, 0}, 5, 0, 2 * PI), 1e-9);
    CHECK(by_block->pattern == PATTERN_DASHED);
    CHECK_NEAR(by_block->width, 0.05, 1e-12);
    CHECK(find_curve(memory, page, curve_circle((vec2){20, 0}, 5, 0, 2 * PI), 1e-9)->pattern == PATTERN_SOLID);
    CHECK(find_line(memory, page, (vec2){0, 9}, (vec2){5, 9})->pattern == PATTERN_CHAIN);
}

TEST(dxf_layouts_show_the_model_at_full_size)
{
    const char *model = "0|LINE|10|0|20|0|11|100|21|0|0|CIRCLE|10|150|20|0|40|10|";
    const char *paper = "0|VIEWPORT|67|1|69|1|40|297|41|210|45|210|0|LINE|67|1|10|0|20|0|11|297|21|0|";
    const char *window = "0|VIEWPORT|67|1|68|2|69|2|10|100|20|50|40|100|41|40|12|50|22|0|45|80|";
    sheet page = sheet_of(memory, dxf_file(memory, "", "", "", arena_printf(memory, "%s%s%s", model, paper, window)));
    CHECK(page.strokes.count == 3 && !page.is_plot);
    find_line(memory, page, (vec2){0, 0}, (vec2){594, 0});
    find_line(memory, page, (vec2){150, 100}, (vec2){250, 100});
    find_curve(memory, page, curve_circle((vec2){300, 100}, 10, PI / 2, PI), 1e-9);

    bytes unrelated = dxf_file(memory, "", "", "", arena_printf(memory, "%s%s", model, paper));
    CHECK_EQUAL(sheet_page_count(memory, unrelated.data, unrelated.size), 2);
    check_same_strokes(memory, sheet_of(memory, unrelated), entities(memory, model));
    CHECK(sheet_read(memory, unrelated.data, unrelated.size, 1).is_plot);
    CHECK_EQUAL(entities(memory, paper).strokes.count, 1);
}

TEST(dxf_lettering_becomes_plain_text)
{
    const char *blocks = "0|BLOCK|2|T|0|ATTDEF|1|default|2|NO|70|0|0|ENDBLK|";
    sheet page =
        sheet_of(memory, dxf_file(memory, "9|$DWGCODEPAGE|3|ANSI_1251|", "", blocks,
                                  "0|TEXT|10|9|20|9|11|30|21|4|40|2|72|1|73|2|50|90|1|\xc2\xe0\xeb %%c8 \\U+00B5|"
                                  "0|MTEXT|10|0|20|0|40|3|71|1|3|{\\fArial;\\H2x;Two} |1|lines\\P1\\S1#2;%%d|"
                                  "0|INSERT|2|T|66|1|0|ATTRIB|1|A-12|2|NO|40|1|0|ATTRIB|1|secret|2|X|70|1|0|SEQEND|"));
    CHECK_EQUAL(page.texts.count, 4);
    const sheet_text *centred = find_text(memory, page, "Вал Ø8 µ");
    CHECK(v2_distance(centred->centre, (vec2){30, 4}) < 1e-9 && fabs(centred->angle - PI / 2) < 1e-9);
    CHECK_NEAR(find_text(memory, page, "Two lines")->centre.y, -1.5, 1e-9);
    CHECK_NEAR(find_text(memory, page, "1 1/2°")->centre.y, -6.5, 1e-9);
    CHECK(!strcmp(find_text(memory, page, "A-12")->tag, "NO"));
}

TEST(dxf_dimensions_keep_what_they_show)
{
    const char *blocks =
        "0|BLOCK|2|*D1|" UNIT_LINE "0|MTEXT|40|1|1|4x 1 1/2|0|SOLID|10|0|20|0|11|1|21|0|12|0|22|1|0|ENDBLK|";
    sheet page =
        sheet_of(memory, dxf_file(memory, "", "0|DIMSTYLE|2|Half|144|2|", blocks,
                                  "0|DIMENSION|2|*D1|70|32|50|90|13|0|23|0|14|7|24|1.5|"
                                  "0|DIMENSION|3|half|70|3|10|0|20|0|15|3|25|4|1|<> H7|0|LEADER|10|0|20|5|10|4|20|9|"));
    CHECK(page.dimensions.count == 2 && page.texts.count == 0 && page.fills.count == 2 && page.strokes.count == 2);
    EACH (sheet_stroke, stroke, page.strokes)
        CHECK(stroke->role == ROLE_DIMENSION);
    const sheet_dimension *height = page.dimensions.at, *bore = height + 1;
    CHECK(height->kind == MEASURE_LENGTH && height->value == 1.5 && fabs(height->along.y) > 0.999);
    CHECK(bore->kind == MEASURE_DIAMETER && bore->value == 10 && !strcmp(bore->text, "Ø10 H7"));
}

TEST(dxf_hatches_keep_their_loops)
{
    sheet page = entities(
        memory,
        "0|HATCH|10|0|20|0|70|0|91|2|92|3|72|0|73|1|93|3|10|0|20|0|10|40|20|0|10|0|20|40|97|0|"
        "92|0|93|2|72|2|10|10|20|10|40|5|50|0|51|180|73|0|72|1|10|5|20|10|11|15|21|10|97|0|75|1|98|1|10|99|20|99|"
        "0|LINE|10|0|20|0|11|40|21|0|");
    CHECK(page.hatches.count == 1 && page.hatches.at[0].count == 2 && page.strokes.count == 1);
    CHECK_NEAR(polygon_area(page.hatches.at[0].at[0]), 800, 1e-9);
    CHECK(polygon_contains(page.hatches.at[0].at[1], (vec2){10, 6}));
    CHECK_NEAR(fabs(polygon_area(page.hatches.at[0].at[1])), 12.5 * PI, 0.2);
}

TEST(dxf_noise_follows_the_rounding)
{
    bytes file = dxf_file(memory, "", "", "", "0|LINE|10|512000.125|20|-7300000.000|11|512100.000|21|-7300000.000|");
    sheet page = sheet_read(memory, file.data, file.size, 0);
    CHECK_NEAR(curve_box(&page.strokes.at[0].shape).high.x, 99.875, 1e-9);
    CHECK(page.noise > 0.0005 && page.noise < 0.001);
    CHECK(entities(memory, PLATE).noise < 1e-5);
}

/* The codes in use here are strings below 10, and real numbers from there on. */
static bytes binary_dxf(arena *memory, bytes text, size_t code_size)
{
    bytes file = {.memory = memory};
    bytes_add(&file, "AutoCAD Binary DXF\r\n\x1a", 22);
    for (char *line = text.data; *line; line = strchr(line, '\n') + 1) {
        uint8_t code[2] = {(uint8_t)strtol(line, &line, 10)};
        double value = strtod(++line, NULL);
        bytes_add(&file, code, code_size);
        if (code[0] < 10)
            bytes_add(&file, arena_printf(memory, "%.*s", (int)strcspn(line, "\n"), line), strcspn(line, "\n") + 1);
        else
            bytes_add(&file, &value, sizeof value);
    }
    return file;
}

TEST(dxf_reads_the_same_however_it_is_saved)
{
    bytes clean = dxf_file(memory, "", "", "", PLATE), careless = file_of(memory, clean.data);
    for (char *letter = careless.data; *letter; letter++)
        *letter = (char)(*letter == '.' ? ',' : tolower(*letter));
    bytes forms[] = {careless,
                     binary_dxf(memory, clean, 1),
                     binary_dxf(memory, clean, 2),
                     file_resaved(memory, clean,
                                  "\xEF\xBB\xBF"
                                  "999\r\n\r\n",
                                  " \r\n", 1),
                     file_resaved(memory, clean, "", "\r", 1),
                     file_resaved(memory, clean, "", "\r\r\n", 1),
                     file_resaved(memory, clean, "\xFF\xFE", "\r\n", 2)};
    for (int i = 0; i < COUNT_OF(forms); i++)
        check_same_strokes(memory, sheet_of(memory, forms[i]), sheet_of(memory, clean));
}

static bytes nested_blocks(arena *memory, int depth, const char *copies)
{
    bytes blocks = file_of(memory, "0|BLOCK|2|B0|0|ENDBLK|");
    for (int i = 1; i <= depth; i++)
        bytes_printf(&blocks, "0|BLOCK|2|B%d|0|INSERT|2|B%d|%s0|ENDBLK|", i, i - 1, copies);
    return dxf_file(memory, "", "", blocks.data, arena_printf(memory, "0|INSERT|2|B%d|", depth));
}

TEST(dxf_refuses_bad_files_by_cause)
{
    check_file_refused(memory, dxf_file(memory, "", "", "", "0|LINE|10|nan|"), FAULT_INPUT,
                       "line 26: group 10 of this LINE is not a number");
    check_file_refused(memory, dxf_file(memory, "", "", "", "0|CIRCLE|40|1e300|"), FAULT_INPUT, "past the limit");
    check_file_refused(memory, dxf_file(memory, "", "", "", "0|LINE|ten|1|"), FAULT_INPUT,
                       "line 25: the DXF file is damaged");
    check_file_refused(memory, dxf_file(memory, "", "", "", "0|SPLINE|71|1|40|0|10|0|10|1|"), FAULT_INPUT,
                       "number of knots");
    check_file_refused(memory, dxf_file(memory, "", "", "0|BLOCK|2|A|0|INSERT|2|a|0|ENDBLK|", "0|INSERT|2|A|"),
                       FAULT_INPUT, "\"A\" holds itself");
    check_file_refused(memory, nested_blocks(memory, 100, ""), FAULT_LIMIT, "64 levels");
    check_file_refused(memory, nested_blocks(memory, 4, "70|2000|71|2000|44|1|45|1|"), FAULT_LIMIT, "entities");
    bytes cut = dxf_file(memory, "", "", "", PLATE);
    cut.size -= 20;
    check_file_refused(memory, cut, FAULT_INPUT, "cut off");
}
