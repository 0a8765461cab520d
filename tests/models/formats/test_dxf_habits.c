/* What real programs write into DXF and IGES files, from the file to the verdict. */
#include <string.h>

#include "models/geometry/vec.h"
#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/vector_files.h"
#include "tests/support/verdict.h"

#define MILLIMETRES "9|$INSUNITS|70|4|"
#define CORNERS "10|0|20|0|10|80|20|0|10|80|20|40|10|0|20|40|"
#define RIM "0|LWPOLYLINE|70|1|" CORNERS
#define HOLE "0|CIRCLE|10|30|20|20|40|5|"
#define RIM_LOOP "92|3|72|0|73|1|93|4|" CORNERS "97|0|"
#define HOLE_LOOP "92|0|93|1|72|2|10|30|20|20|40|5|50|0|51|360|73|1|97|0|"
#define WIDTH "0|DIMENSION|3|S|70|0|10|0|20|-9|13|0|23|0|14|80|24|0|"
#define HEIGHT "0|DIMENSION|3|S|70|0|50|90|10|-9|20|0|13|0|23|0|14|0|24|40|"
#define NOTE(words) "0|TEXT|10|0|20|-20|40|3|1|" words "|"

typedef struct {
    const char *entities;
    verdict wanted;
} plate_case;

static void check_plates(arena *memory, const char *blocks, const plate_case *cases, int count)
{
    for (int i = 0; i < count; i++)
        check_plate(memory, dxf_file(memory, MILLIMETRES, "", blocks, cases[i].entities), cases[i].wanted);
}

TEST(dxf_sweeps_that_miss_a_whole_turn_by_a_hair_are_whole)
{
    static const plate_case CASES[] = {
        {RIM "0|ARC|10|30|20|20|40|5|50|0|51|360.01|", {"arc over", 7, HOLED_PLATE, NULL, NULL}},
        {RIM "0|ARC|10|30|20|20|40|5|50|90|51|449.99|", {"arc under", 7, HOLED_PLATE, NULL, NULL}},
        {RIM "0|ELLIPSE|10|30|20|20|11|5|21|0|40|1|41|-3.1416|42|3.1416|",
         {"ellipse over", 7, HOLED_PLATE, NULL, NULL}},
        {RIM "0|ELLIPSE|10|30|20|20|11|5|21|0|40|1|41|0|42|6.28|", {"ellipse under", 7, HOLED_PLATE, NULL, NULL}},
    };
    check_plates(memory, "", CASES, COUNT_OF(CASES));
    sheet page = sheet_of(memory, dxf_file(memory, "", "", "", "0|ARC|40|500|50|359.9|51|0.1|0|ARC|40|9|50|0|51|359|"));
    find_curve(memory, page, curve_circle((vec2){0, 0}, 500, -0.1 * DEGREE, 0.2 * DEGREE), 1e-6);
    find_curve(memory, page, curve_circle((vec2){0, 0}, 9, 0, 359 * DEGREE), 1e-6);
}

TEST(dxf_splines_with_too_few_points_take_a_lower_degree)
{
    static const plate_case CASES[] = {
        {"0|LWPOLYLINE|" CORNERS "0|SPLINE|71|3|40|0|40|0|40|0|40|1|40|1|40|1|10|0|20|40|10|0|20|0|",
         {"two points", 6, PLAIN_PLATE, NULL, NULL}},
        {"0|LWPOLYLINE|" CORNERS "0|SPLINE|71|3|40|0|40|1|10|0|20|40|10|0|20|25|10|0|20|0|",
         {"three points", 6, PLAIN_PLATE, NULL, NULL}},
    };
    check_plates(memory, "", CASES, COUNT_OF(CASES));
}

TEST(dxf_drawing_in_any_plane_is_seen_face_on)
{
#define LEANING "210|0|220|-0.6|230|0.8|"
    static const plate_case CASES[] = {
        {RIM "210|1|220|0|230|0|" HOLE "210|1|220|0|230|0|", {"YZ", 7, HOLED_PLATE, NULL, NULL}},
        {RIM "38|7|" LEANING HOLE "30|7|" LEANING, {"leaning", 7, HOLED_PLATE, NULL, NULL}},
        {"0|3DFACE|10|0|20|3|30|0|11|80|21|3|31|0|12|80|22|3|32|40|13|0|23|3|33|40|" NOTE("XZ"),
         {"XZ, with a level note", 6, PLAIN_PLATE, NULL, NULL}},
        {RIM HOLE "30|12|", {"two heights", 7, HOLED_PLATE, NULL, NULL}},
    };
    check_plates(memory, "", CASES, COUNT_OF(CASES));
    const char *lines = "0|LINE|11|9|31|0|0|LINE|11|0|31|4|";
    find_line(memory, sheet_of(memory, dxf_file(memory, "", "", "", lines)), (vec2){0, 0}, (vec2){9, 0});
    const char *from_behind = arena_printf(memory, "%s0|TEXT|40|1|1|A|210|0|220|1|230|0|", lines);
    find_line(memory, sheet_of(memory, dxf_file(memory, "", "", "", from_behind)), (vec2){0, 0}, (vec2){-9, 0});
}

TEST(dxf_hatch_may_be_the_only_outline)
{
    static const plate_case CASES[] = {
        {"0|HATCH|70|1|91|2|" RIM_LOOP HOLE_LOOP "75|0|", {"solid", 7, HOLED_PLATE, NULL, "filled shapes"}},
        {"0|HATCH|2|ANSI31|70|0|91|2|" RIM_LOOP HOLE_LOOP "75|0|", {"pattern", 7, HOLED_PLATE, NULL, NULL}},
        {"0|HATCH|70|1|91|1|" RIM_LOOP "75|0|" HOLE, {"with a drawn hole", 7, HOLED_PLATE, NULL, NULL}},
        {RIM "0|HATCH|70|1|91|2|" RIM_LOOP HOLE_LOOP "75|0|", {"an island", 7, HOLED_PLATE, NULL, NULL}},
        {RIM "0|HATCH|70|1|91|1|" HOLE_LOOP "75|0|", {"as the hole", 7, HOLED_PLATE, NULL, NULL}},
        {"0|SOLID|11|80|12|0|22|40|0|SOLID|10|80|11|80|21|40|12|0|22|40|", {"triangles", 6, PLAIN_PLATE, NULL, NULL}},
        {RIM HOLE "0|WIPEOUT|10|20|20|10|11|20|22|20|14|-0.5|24|-0.5|14|0.5|24|0.5|",
         {"wiped out", 6, PLAIN_PLATE, NULL, NULL}},
    };
    check_plates(memory, "", CASES, COUNT_OF(CASES));
}

TEST(dxf_layer_names_are_only_hints)
{
    static const plate_case CASES[] = {
        {RIM HOLE "8|Centre-Bore|", {"a word of the part", 7, HOLED_PLATE, NULL, NULL}},
        {RIM HOLE "8|CENTER|", {"a hole", 7, HOLED_PLATE, "layer \"CENTER\" was taken for an edge", NULL}},
        {RIM "8|DIM_A|" HOLE, {"a rim", 7, HOLED_PLATE, "layer \"DIM_A\"", NULL}},
        {RIM HOLE "8|Engrave|", {"engraved", 6, PLAIN_PLATE, "taken for no edge", NULL}},
        {RIM HOLE "8|construction|", {"construction", 6, PLAIN_PLATE, "taken for no edge", NULL}},
        {RIM HOLE "0|CIRCLE|8|CENTER|10|40|20|20|40|10|0|LINE|8|CENTER|10|-3|20|20|11|83|21|20|",
         {"a pitch circle", 7, HOLED_PLATE, NULL, NULL}},
    };
    check_plates(memory, "", CASES, COUNT_OF(CASES));
}

TEST(dxf_content_that_is_not_read_is_a_doubt)
{
    static const plate_case CASES[] = {
        {RIM "0|INSERT|2|X|", {"xref", 6, PLAIN_PLATE, "external reference \"a.dwg\"", NULL}},
        {RIM "0|INSERT|2|gone|", {"no block", 6, PLAIN_PLATE, "\"gone\" is used", NULL}},
        {RIM "0|ACAD_PROXY_ENTITY|90|498|", {"proxy", 6, PLAIN_PLATE, "proxy", NULL}},
        {RIM "0|HELIX|", {"unknown", 6, PLAIN_PLATE, "type HELIX", NULL}},
        {RIM "0|POLYLINE|70|64|0|SEQEND|", {"mesh", 6, PLAIN_PLATE, "mesh", NULL}},
        {RIM "0|IMAGE|10|9|20|9|11|1|22|1|13|8|23|8|", {"picture on it", 6, PLAIN_PLATE, "picture", NULL}},
        {RIM "0|IMAGE|10|99|20|9|11|1|22|1|13|8|23|8|", {"logo", 6, PLAIN_PLATE, NULL, "small picture"}},
        {RIM "0|POINT|0|XLINE|0|REGION|8|Defpoints|", {"harmless", 6, PLAIN_PLATE, NULL, NULL}},
    };
    check_plates(memory, "0|BLOCK|2|X|70|4|1|a.dwg|0|ENDBLK|", CASES, COUNT_OF(CASES));
    ink_result *result = open_bytes(memory, dxf_file(memory, "", "", "", "0|REGION|"));
    CHECK(ink_result_status(result) == INK_NO_SOLID && strstr(ink_result_message(result), "explode"));
}

TEST(dxf_damage_costs_one_entity)
{
    static const plate_case CASES[] = {
        {RIM "0|LINE|10|1.#QNAN|" HOLE, {"no number", 7, HOLED_PLATE, "group 10 of this LINE", NULL}},
        {RIM "0|LINE|10|1|oops|20|0|11|7|" HOLE, {"a stray line", 7, HOLED_PLATE, "a group code", NULL}},
        {RIM "0|LINE|10|1|20|" HOLE, {"a lost line", 7, HOLED_PLATE, "a group code", NULL}},
        {RIM "0|CIRCLE|10|9|20|9|" HOLE, {"no radius", 7, HOLED_PLATE, "no radius", NULL}},
        {RIM "0|INSERT|2|A|" HOLE, {"a block in itself", 7, HOLED_PLATE, "holds itself", NULL}},
        {RIM NOTE("BREAK|SHARP|CORNERS") HOLE, {"a broken text", 7, HOLED_PLATE, NULL, NULL}},
    };
    check_plates(memory, "0|BLOCK|2|A|0|INSERT|2|A|0|ENDBLK|", CASES, COUNT_OF(CASES));
    check_plate(memory, dxf_file(memory, "9|$INSUNITS|junk|70|1|", "", "", RIM),
                (verdict){"header", 6, PLAIN_PLATE, "damaged", NULL});
}

/* The reference stands at (100, 0), and the clip was made there. */
static bytes clipped_block(arena *memory, const char *more)
{
    bytes file = dxf_file(memory, MILLIMETRES, "", "0|BLOCK|2|B|" RIM HOLE "0|CIRCLE|10|200|40|9|0|ENDBLK|",
                          "0|INSERT|360|D1|2|B|10|100|");
    file.size -= strlen("0|EOF|");
    const char *objects = arena_printf(
        memory,
        "0|SECTION|2|OBJECTS|0|DICTIONARY|5|D1|3|ACAD_FILTER|360|D2|0|DICTIONARY|5|D2|3|SPATIAL|360|F|"
        "0|SPATIAL_FILTER|5|F|70|2|10|90|20|-10|10|190|20|50|71|1|40|1|40|0|40|0|40|-100|40|0|40|1|40|0|40|0|40|0|40|0|"
        "40|1|40|0|40|1|40|0|40|0|40|0|40|0|40|1|40|0|40|0|40|0|40|0|40|1|40|0|%s0|ENDSEC|0|EOF|",
        more);
    bytes_printf(&file, "%s", dxf_of_bars(memory, objects).data);
    return file;
}

TEST(dxf_after_the_header_lines_of_a_download_is_read)
{
    const char *text = dxf_file(memory, MILLIMETRES, "", "", RIM).data;
    check_plate(memory, file_of(memory, arena_printf(memory, "Content-Type: image/vnd.dxf\r\nAge: 3\r\n\r\n%s", text)),
                (verdict){"download", 6, PLAIN_PLATE, NULL, NULL});
}

TEST(dxf_clips_of_blocks_are_followed_or_doubted)
{
    CHECK_EQUAL(sheet_of(memory, clipped_block(memory, "")).strokes.count, 5);
    check_plate(memory, clipped_block(memory, "0|XRECORD|102|ACAD_INVERTEDCLIP_ROUNDTRIP|"),
                (verdict){"inverted", 7, HOLED_PLATE, "clipping", NULL});
}

TEST(dxf_layout_that_hides_part_of_the_model_is_a_doubt)
{
#define LAYOUT                                                         \
    "0|VIEWPORT|67|1|69|1|40|297|41|210|45|210|0|TEXT|67|1|40|3|1|A4|" \
    "0|VIEWPORT|67|1|68|2|69|2|10|100|20|80|40|100|41|60|12|40|22|20|45|60|"
    static const plate_case CASES[] = {
        {RIM HOLE "0|VIEWPORT|67|1|69|1|0|VIEWPORT|67|1|68|2|69|2|40|100|41|60|45|60|331|A1|",
         {"a bare window", 7, HOLED_PLATE, "freezes layers", NULL}},
        {RIM HOLE LAYOUT, {"all shown", 7, HOLED_PLATE, NULL, NULL}},
        {RIM HOLE "0|CIRCLE|10|300|40|9|" LAYOUT, {"some hidden", 7, HOLED_PLATE, "1 line that no layout shows", NULL}},
    };
    check_plates(memory, "", CASES, COUNT_OF(CASES));
}

TEST(dxf_sources_of_size_are_weighed)
{
    static const struct {
        int units;
        const char *style, *more;
        double scale; /* millimetres to a unit, as it comes out */
        const char *doubt;
    } CASES[] = {
        {4, "144|-3|", WIDTH HEIGHT, 1, NULL},
        {4, "144|2|", WIDTH HEIGHT, 2, NULL},
        {5, "144|10|", WIDTH HEIGHT, 10, NULL},
        {4, "144|0.001|", WIDTH HEIGHT, 1, NULL},
        {4, "144|0.1|3|<> cm|", WIDTH HEIGHT, 1, NULL},
        {1, "144|25.4|", WIDTH HEIGHT NOTE("DIMENSIONS IN MM"), 25.4, NULL},
        {1, "", NOTE("ALL DIMENSIONS IN INCHES"), 25.4, NULL},
        {1, "", WIDTH HEIGHT NOTE("UNITS: mm"), 1, "states inches, but a note says millimetres"},
        {4, "", NOTE("DIMENSIONS ARE IN INCHES"), 25.4, "states millimetres, but a note says inches"},
        {1, "", "", 25.4, "2032 mm long"},
        {6, "", "", 1, "so it was read in millimetres"},
        {6, "", WIDTH HEIGHT, 1, "states metres"},
        {5, "", "", 10, NULL},
        {0, "", NOTE("INCH"), 25.4, NULL},
        {4, "", NOTE("UNITS: MM") NOTE("DIMENSIONS IN INCHES"), 1, "another in inches"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++)
        check_plate(memory,
                    dxf_file(memory, arena_printf(memory, "9|$INSUNITS|70|%d|", CASES[i].units),
                             arena_printf(memory, "0|DIMSTYLE|2|S|%s", CASES[i].style), "",
                             arena_printf(memory, RIM "%s", CASES[i].more)),
                    (verdict){arena_printf(memory, "case %d", i), 6, PLAIN_PLATE * square(CASES[i].scale),
                              CASES[i].doubt, NULL});
}

TEST(doubt_of_size_is_settled_by_a_given_size_or_unit)
{
    bytes file = dxf_file(memory, "9|$INSUNITS|70|6|", "", "", RIM);
    ink_options options = ink_defaults();
    options.thickness = options.unit = 1;
    check_verdict(memory, adopt_result(memory, ink_convert(file.data, file.size, &options)),
                  (verdict){"unit", 6, PLAIN_PLATE, NULL, NULL});
    options.unit = 0;
    options.width = 80;
    check_verdict(memory, adopt_result(memory, ink_convert(file.data, file.size, &options)),
                  (verdict){"width", 6, PLAIN_PLATE, NULL, NULL});
}

TEST(plate_keeps_its_given_thickness_at_a_given_size)
{
    bytes holed = dxf_file(memory, MILLIMETRES, "", "", RIM HOLE), plain = dxf_file(memory, MILLIMETRES, "", "", RIM);
    ink_options options = ink_defaults();
    options.thickness = 3;
    options.height = 80;
    check_verdict(memory, adopt_result(memory, ink_convert(holed.data, holed.size, &options)),
                  (verdict){"height", 7, 3 * 4 * HOLED_PLATE, NULL, NULL});
    options.width = 20;
    check_verdict(memory, adopt_result(memory, ink_convert(plain.data, plain.size, &options)),
                  (verdict){"both", 6, 3 * 20 * 80, NULL, NULL});
}

/* A cube of 20 in isometric view. */
static const char CUBE[] = "0|LWPOLYLINE|70|1|10|0|20|-20|10|17.320508|20|-10|10|17.320508|20|10|10|0|20|20|"
                           "10|-17.320508|20|10|10|-17.320508|20|-10|0|LINE|21|-20|0|LINE|11|17.320508|21|10|"
                           "0|LINE|11|-17.320508|21|10|0|ACAD_PROXY_ENTITY|";

TEST(doubts_about_the_file_outlast_saving_and_mending)
{
    ink_result *results[] = {
        check_part(memory, dxf_file(memory, MILLIMETRES, "", "", CUBE), (verdict){"cube", 6, 8000, "proxy", NULL}),
        check_plate(memory, dxf_file(memory, MILLIMETRES, "", "", RIM "0|ACAD_PROXY_ENTITY|"),
                    (verdict){"plate", 6, PLAIN_PLATE, "proxy", NULL})};
    for (int i = 0; i < COUNT_OF(results); i++) {
        CHECK(!strcmp(ink_result_doubt_kind(results[i], 0), "unread_content"));
        bytes saved = export_of(memory, results[i], "json");
        verdict same = {"reopened", 6, ink_result_volume(results[i]), "proxy", NULL};
        check_part(memory, saved, same);
        CHECK_EQUAL(ink_result_doubt_count(check_part(memory, with_value(memory, saved, "mend", "{}"), same)), 1);
    }
}

TEST(iges_content_that_is_damaged_or_not_read_is_a_doubt)
{
    static const struct {
        const char *parameters;
        verdict wanted;
    } CASES[] = {
        {"100,0,1.5,1.,1.75,1.,1.75,1.0001;", {"a hair over", 7, 8 - PI / 16, NULL, NULL}},
        {"110,0,x,0,1,1,0;", {"no number", 6, 8, "parameter 2", NULL}},
        {"416,5Ha.igs;", {"external", 6, 8, "another file", NULL}},
        {"408,99,0,0,0,1;", {"no subfigure", 6, 8, "does not hold", NULL}},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        iges_entry entries[] = {{"106,1,4,0,0,0,4,0,4,2,0,2;", .form = 63}, {.parameters = CASES[i].parameters}};
        verdict wanted = CASES[i].wanted;
        wanted.volume *= square(25.4);
        check_plate(memory, iges_file(memory, entries, COUNT_OF(entries)), wanted);
    }
}
