/* The commands explain and ask, the options --method and --rules, and the example checks. */
#include <expat.h>
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/ruled.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"
#include "tests/support/vector_files.h"

enum { FRONT, TOP, RIGHT, WHOLE_SHEET = -1 };

static const char NO_T2[] = "def case_T2(t: polygon, f: line, r: polygon): bool = false\n";

static void check_holds(arena *memory, const char *text, const char *part)
{
    CHECK_THAT(strstr(text, part), "no \"%s\" in %.280s", part, text);
}

/* Returns what it printed, on both streams. */
static const char *expect_run(arena *memory, const char *folder, const char *command, int code, const char *wanted)
{
    outcome ran = run_in(memory, folder, command);
    const char *printed = arena_printf(memory, "%s%s", ran.output, ran.errors);
    CHECK_THAT(ran.code == code && strstr(printed, wanted), "%s: exit %d, %.250s", command, ran.code, printed);
    return printed;
}

static void check_is_xml(arena *memory, const char *text)
{
    XML_Parser reader = XML_ParserCreate(NULL);
    bool is_well_formed = reader && XML_Parse(reader, text, (int)strlen(text), true) == XML_STATUS_OK;
    XML_ParserFree(reader);
    CHECK(is_well_formed);
}

/* The bracket with more lines in its front view, and perhaps a hole of diameter 10 through its foot. */
static bytes bracket_drawing(arena *memory, const segment *added, int count, bool is_drilled)
{
    solid body = part_bracket(memory);
    view_set views = projected_solid(memory, &body);
    for (int i = 0; i < count; i++)
        PUSH(memory, views.views.at[FRONT].lines, (view_line){curve_line(added[i].from, added[i].to), false});
    if (is_drilled)
        PUSH(memory, views.views.at[TOP].lines, (view_line){curve_circle((vec2){55, 25}, 5, 0, 2 * PI), false});
    for (int i = 0; i < 4 && is_drilled; i++) {
        double at = (i < 2 ? 55 : 25) + (i % 2 ? 5 : -5);
        PUSH(memory, views.views.at[i < 2 ? FRONT : RIGHT].lines,
             (view_line){curve_line((vec2){at, 0}, (vec2){at, 20}), true});
    }
    return projected_dxf(memory, &views, WHOLE_SHEET, "");
}

TEST(rules_explain_gives_each_face_its_case_by_either_method)
{
    static const char *const WANTED[] = {"normal, facing +Z at Z 50; case T1; by the rules for normal_top\n",
                                         "normal, facing -Y at Y 0; case F1; by",
                                         "normal, facing +X at X 80; case R1; by",
                                         "inclined, along Y; case T2; by the rules for inclined_front; also case R3\n",
                                         "inclined, along X; case T3; by the rules for inclined_right; also case F3\n",
                                         "inclined, along Z; case F2; by the rules for inclined_top; also case R2\n",
                                         "oblique; case T4; by the rules for oblique; also case F4 and R4\n",
                                         "facing -Z at Z 0; hidden, closes open edges; by the rules for normal_top\n",
                                         "  l1    top    from (X 0, Y 0) to (X 0, Y 60)\n"};
    bytes file = ruled_drawing(memory, part_with_every_slant(memory));
    for (int method = INK_METHOD_CELLS; method <= INK_METHOD_RULES; method++) {
        ink_result *result = ruled_result(memory, file, (ink_method)method, NULL);
        const char *text = ruled_explanation(memory, result, "txt"), *svg = ruled_explanation(memory, result, "a.SVG");
        for (int i = 0; i < COUNT_OF(WANTED); i++)
            check_holds(memory, text, WANTED[i]);
        check_is_xml(memory, svg);
        CHECK_EQUAL(occurrences(text, "\nFace "), 10);
        CHECK_EQUAL(occurrences(svg, "class=\"construction\" d=\"M"), 10);
    }
    check_holds(memory, ruled_explanation(memory, ruled_result(memory, file, INK_METHOD_CELLS, NO_T2), "txt"),
                "the rule case_T2 does not hold");
}

TEST(rules_explain_partly_hidden_and_curved_faces)
{
    solid overhung = PART(memory, {BOX(0, 0, 0, 80, 60, 50)}, {BOX(20, 0, 15, 80, 60, 35), .cut = true},
                          {BOX(50, 0, 35, 80, 60, 50), .cut = true});
    ink_result *result = ruled_result(memory, ruled_drawing(memory, overhung), INK_METHOD_RULES, NULL);
    check_holds(memory, ruled_explanation(memory, result, "txt"), "facing +Z at Z 15; case T5, partly hidden");
    result = ruled_result(memory, bracket_drawing(memory, NULL, 0, true), INK_METHOD_CELLS, NULL);
    const char *text = ruled_explanation(memory, result, "txt");
    const char *hole = strstr(text, "curved, a cylinder of diameter 10 along Z; hidden");
    CHECK(hole && occurrences(text, "\nFace ") == 9);
    check_holds(memory, hole, "  top:    c1\n  front:  l7 l10 l11 l12\n");
    check_holds(memory, text, "l11   front  from (X 50, Z 0) to (X 50, Z 20), dashed");
}

TEST(rules_explain_a_pictorial_drawing_by_loops)
{
    solid body = part_bracket(memory);
    for (int kind = DRAWN_VISIBLE; kind <= DRAWN_WIREFRAME; kind++) {
        canvas page = sketch(memory, &body, (sketch_style){.view = view_from(35, 25), .kind = (drawing_kind)kind});
        ink_result *result = ruled_result(memory, page_as_png(memory, page), INK_METHOD_BOTH, NULL);
        const char *text = ruled_explanation(memory, result, "txt");
        CHECK_EQUAL(occurrences(text, "  loop: "), 8);
        CHECK_EQUAL(occurrences(text, kind == DRAWN_VISIBLE ? "; assumed\n" : "; seen through the part\n"), 3);
        CHECK_EQUAL(occurrences(text, " unseen,") > 0, kind == DRAWN_VISIBLE);
        check_holds(memory, text, "no second opinion");
        check_is_xml(memory, ruled_explanation(memory, result, "svg"));
        CHECK_EQUAL(strcmp(ruled_answer(result, "count l:line (true)"), kind == DRAWN_VISIBLE ? "15" : "18"), 0);
    }
}

TEST(rules_refuse_a_pictorial_drawing)
{
    solid body = part_bracket(memory);
    canvas page = sketch(memory, &body, (sketch_style){.view = view_from(35, 25)});
    ink_result *result = ruled_result(memory, page_as_png(memory, page), INK_METHOD_RULES, NULL);
    CHECK_EQUAL(ink_result_status(result), INK_NO_SOLID);
    check_holds(memory, ink_result_message(result), "the rules need three orthographic views");
}

TEST(rules_explain_what_stands_in_the_way)
{
    ink_result *result =
        ruled_result(memory, bracket_drawing(memory, &(segment){{0, 10}, {30, 10}}, 1, false), INK_METHOD_RULES, NULL);
    CHECK_EQUAL(ink_result_status(result), INK_NO_SOLID);
    const char *text = ruled_explanation(memory, result, "txt");
    check_holds(memory, text, "In the way: constraint I ");
    check_holds(memory, text, "front  from (X 0, Z 10) to (X 30, Z 10)\n");
    CHECK_EQUAL(occurrences(text, "\n  l"), 1);
    check_holds(memory, ruled_explanation(memory, result, "svg"), "class=\"fault\" d=\"M");

    result = ruled_result(memory, bracket_drawing(memory, NULL, 0, true), INK_METHOD_RULES, NULL);
    CHECK_EQUAL(ink_result_status(result), INK_NO_SOLID);
    check_holds(memory, ink_result_message(result), "only flat faces, and the top view has curves");
    check_holds(memory, ruled_explanation(memory, result, "txt"), "  c1    top    circle");

    bytes open_path = dxf_file(memory, "", "", "", "0|LINE|10|0|20|0|11|50|21|0|0|LINE|10|50|20|0|11|50|21|30|");
    result = ruled_result(memory, open_path, INK_METHOD_CELLS, NULL);
    check_holds(memory, ruled_explanation(memory, result, "txt"), "a line ends in the open");
    CHECK_EQUAL(strcmp(ruled_answer(result, "count d:dot (arms(d) = 1)"), "2"), 0);
}

TEST(rules_example_checks_notice_their_faults)
{
    static const struct {
        segment added;
        const char *check;
    } FAULTS[] = {{{{0, 10}, {30, 10}}, "no_loose_ends"},    {{{79.8, 0}, {80, 0.2}}, "no_short_lines"},
                  {{{0, 10}, {80, 11}}, "no_slight_slants"}, {{{0, 0}, {80, 20}}, "standard_angles"},
                  {{{0, 0.6}, {80, 0.6}}, "no_thin_walls"},  {{{0, 10}, {80, 10}}, "views_agree"}};
    bytes checks = file_read(memory, "examples/checks.rules");
    bytes_add(&checks, "", 0);
    ink_result *sound = ruled_result(memory, bracket_drawing(memory, NULL, 0, false), INK_METHOD_RULES, checks.data);
    check_holds(memory, ruled_answer(sound, "sound and three_views"), "true");
    for (int i = 0; i < COUNT_OF(FAULTS); i++) {
        bytes file = bracket_drawing(memory, &FAULTS[i].added, 1, false);
        const char *found = ruled_answer(ruled_result(memory, file, INK_METHOD_RULES, checks.data), FAULTS[i].check);
        CHECK_THAT(strcmp(found, "false") == 0, "%s is %s", FAULTS[i].check, found);
        check_holds(memory, ruled_answer(sound, FAULTS[i].check), "true");
    }
}

TEST(rules_commands_print_and_exit_as_documented)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "a&b.dxf", ruled_drawing(memory, part_with_every_slant(memory)));
    put_file(memory, folder, "off.rules", file_resaved(memory, file_of(memory, NO_T2), "\xff\xfe", "\r\n", 2));
    CHECK_EQUAL(
        strcmp(expect_run(memory, folder, "inksolid ask *.dxf 'distance(dot(1, 1), dot(6, 13))'", 0, ""), "13\n"), 0);
    expect_run(memory, folder, "inksolid ask *.dxf 'hor(dot(0, 0))'", 2, "column 5: a line was expected");
    expect_run(memory, folder, "inksolid ask *.dxf", 2, "needs a drawing and one expression");
    expect_run(memory, folder, "inksolid ask *.dxf true --rules none.rules", 2, "none.rules: cannot read");
    expect_run(memory, folder, "inksolid explain *.dxf -o why.step", 2, "must end in .svg or .txt");
    expect_run(memory, folder, "inksolid *.dxf --method guess", 2, "needs cells, rules or both");
    expect_run(memory, folder, "inksolid explain *.dxf -qo why.svg && cat why.svg", 0, ">a&#38;b</text>");
    expect_run(memory, folder, "inksolid explain *.dxf --method rules --rules off.rules", 1, "none of the five cases");
    CHECK_EQUAL(strcmp(names_in(memory, folder), "a&b.dxf off.rules why.svg "), 0);
    expect_run(memory, folder, "inksolid *.dxf --method both -o p.step", 0, "10 faces");
    expect_run(memory, folder, "inksolid *.dxf --method both --rules off.rules -o p.json", 3, "two methods disagree");
    expect_run(memory, folder, "grep -q methods_disagree p.json && inksolid explain p.json", 3, "oblique; case T4");
    expect_run(memory, folder, "inksolid p.json --method rules -o q.step", 2, "takes no --method rules");
}
