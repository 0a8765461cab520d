#include "tests/support/harness.h"
#include "tests/support/vector_files.h"

#define IGES(...) iges_file(memory, (iges_entry[]){__VA_ARGS__}, COUNT_OF(((iges_entry[]){__VA_ARGS__})))
#define PLAIN(text)          \
    {                        \
        .parameters = (text) \
    }

TEST(iges_reads_lines_arcs_matrices_and_fonts)
{
    sheet page =
        sheet_of(memory, IGES({"110,0,0,0,1.5D1,0,0;", .font = 2}, {"100,0,0,0,2,0,0,2;", .font = -7, .matrix = 5},
                              PLAIN("124,0,-1,0,10,1,0,0,20,0,0,1,0;"), {"304,4,9,1,1,1,1HA;", .form = 2},
                              {"110,0,0,0,0,9,0;", .status = 1000000}, {"106,1,3,0,0,30,5,30,5,40;", .form = 11},
                              PLAIN("212,1,3,6,2,1,1.57,0,0,0,1,1,0,3HA,1;")));
    CHECK(page.strokes.count == 4 && page.millimetres == 25.4);
    CHECK(find_line(memory, page, (vec2){0, 0}, (vec2){15, 0})->pattern == PATTERN_DASHED);
    CHECK(find_curve(memory, page, curve_circle((vec2){10, 20}, 2, PI / 2, PI / 2), 1e-9)->pattern == PATTERN_CHAIN);
    find_line(memory, page, (vec2){5, 30}, (vec2){5, 40});
    CHECK(v2_distance(find_text(memory, page, "A,1")->centre, (vec2){4, 2}) < 1e-9);
}

TEST(iges_reads_the_three_conics)
{
    sheet page = sheet_of(memory, IGES(PLAIN("104,1,0,4,0,0,-16,0,4,0,0,2;"), PLAIN("104,1,0,0,0,-1,10,0,-2,14,2,14;"),
                                       PLAIN("104,1,0,-1,0,0,-144,0,13,-5,13,5;")));
    CHECK_EQUAL(page.strokes.count, 3);
    find_curve(memory, page, curve_ellipse((ellipse){{0, 0}, {4, 0}, {0, 2}}, 0, PI / 2), 1e-6);
    const flat_curve *parabola = &page.strokes.at[1].shape, *hyperbola = &page.strokes.at[2].shape;
    CHECK(parabola->kind == FLAT_FREE && hyperbola->kind == FLAT_FREE);
    EACH (vec2, point, parabola->points)
        CHECK_NEAR(point->y, square(point->x) + 10, 1e-9);
    EACH (vec2, point, hyperbola->points)
        CHECK_NEAR(square(point->x) - square(point->y), 144, 1e-9);
}

TEST(iges_reads_splines_composites_and_subfigures)
{
    sheet page = sheet_of(
        memory,
        IGES({"126,2,2,1,0,0,0,0,0,0,1,1,1,1,0.70710678118654752,1,5,0,0,5,5,0,0,5,0,0,0.5,0,0,1;", .status = 10000},
             {"102,1,1;", .font = 4}, PLAIN("308,0,1HF,1,3;"), PLAIN("408,5,20,0,0,2;"),
             PLAIN("112,3,1,2,1,0,2,0,1,0,0,0,0,0,1,0,0,0,0;")));
    CHECK_EQUAL(page.strokes.count, 2);
    CHECK(find_curve(memory, page, curve_circle((vec2){20, 0}, 10, 0, PI / 4), 1e-6)->pattern == PATTERN_CHAIN);
    CHECK_NEAR(curve_distance(&page.strokes.at[1].shape, (vec2){1.5, 3.375}), 0, 1e-9);
}

TEST(iges_drawing_in_another_plane_is_seen_face_on)
{
    find_line(memory, sheet_of(memory, IGES(PLAIN("110,0,7,0,3,7,4;"), PLAIN("110,0,7,0,3,7,0;"))), (vec2){0, 0},
              (vec2){3, 4});
    find_line(memory, sheet_of(memory, IGES(PLAIN("110,0,0,0,0,4,3;"), PLAIN("110,0,0,0,9,0,0;"))), (vec2){0, 0},
              (vec2){0, 5});
}

TEST(iges_reads_the_same_however_it_is_saved)
{
    bytes clean = IGES(PLAIN("110,0,0,0,3.5,4,0;"));
    bytes forms[] = {file_resaved(memory, clean, "\xEF\xBB\xBF", "\r\n", 1), file_resaved(memory, clean, "", "\r", 1),
                     file_resaved(memory, clean, "", "", 1), file_resaved(memory, clean, "\xFF\xFE", "\n", 2)};
    for (int i = 0; i < COUNT_OF(forms); i++)
        check_same_strokes(memory, sheet_of(memory, forms[i]), sheet_of(memory, clean));
}

TEST(iges_refuses_bad_files_by_cause)
{
    check_file_refused(memory, IGES(PLAIN("110,0,x,0,1,1,0;")), FAULT_INPUT, "line 5: parameter 2");
    check_file_refused(memory, IGES(PLAIN("102,1,1;")), FAULT_INPUT, "holds itself");
    check_file_refused(memory, IGES({"110,0,0,0,1,1,0;", .matrix = 3}, {"124,1,0,0,0,0,1,0,0,0,0,1,0;", .matrix = 3}),
                       FAULT_LIMIT, "matrices");
    check_file_refused(memory, IGES({"106,1,99999999,0,1,1;", .form = 11}), FAULT_INPUT, "too few parameters");
    check_file_refused(memory, IGES(PLAIN("144,0;"), {"110,0,0,0,1,1,0;", .status = 10000}), FAULT_INPUT, "3D model");
    bytes cut = IGES(PLAIN("110,0,0,0,1,1,0;"));
    cut.size -= 100;
    check_file_refused(memory, cut, FAULT_INPUT, "cut off");
}
