/* Reading the lettering that vector files draw as strokes and outlines. */
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"
#include "tests/support/penned.h"
#include "tests/support/vector_files.h"
#include "vision/decode/vector.h"
#include "vision/text/drawn/drawn_lettering.h"

static const double HEIGHT = 3.5;

static segment_list strokes_for(arena *memory, vec2 centre, double degrees, const char *text)
{
    vec2 along = v2_scale(v2_polar(degrees * DEGREE), HEIGHT);
    return penned_strokes(memory, centre, along, v2_left(along), text);
}

static void letter(drafter *draft, double x, double y, double degrees, const char *text)
{
    segment_list strokes = strokes_for(draft->memory, (vec2){x, y}, degrees, text);
    EACH (segment, stroke, strokes)
        draft_line(draft, stroke->from.x, stroke->from.y, stroke->to.x, stroke->to.y);
}

static drafter plate(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft.page.noise = 1e-4;
    draft_rectangle(&draft, 0, 0, 200, 120);
    return draft;
}

static void check_place(arena *memory, sheet page, const char *wanted, vec2 centre, double degrees)
{
    const sheet_text *text = find_text(memory, page, wanted);
    CHECK_NEAR(v2_distance(text->centre, centre), 0, 0.1 * HEIGHT);
    CHECK_NEAR(text->height, HEIGHT, 0.1 * HEIGHT);
    CHECK_NEAR(v2_turn(v2_polar(text->angle), v2_polar(degrees * DEGREE)), 0, 2 * DEGREE);
}

TEST(drawn_lettering_in_strokes_is_read_at_any_angle)
{
    static const struct {
        const char *drawn, *read;
        double degrees;
    } ROWS[] = {{"MATERIAL: BRASS", "MATERIAL: BRASS", 0},
                {"12.5", "12.5", 90},
                {"R35", "R35", -40},
                {"@48", "Ø48", 30},
                {"20,6", "20,6", 0},
                {"8", "8", 0},
                {"6", "6", 90},
                {"u@11 v6.5", "⌴Ø11 ↧6.5", 0},
                {"w@9", "⌵Ø9", 0}};
    drafter draft = plate(memory);
    for (int i = 0; i < COUNT_OF(ROWS); i++)
        letter(&draft, 30 + 15 * i, 110 - 12 * i, ROWS[i].degrees, ROWS[i].drawn);
    drawn_lettering_read(memory, &draft.page);
    CHECK_EQUAL(draft.page.texts.count, COUNT_OF(ROWS));
    for (int i = 0; i < COUNT_OF(ROWS); i++) {
        CHECK_THAT(!strcmp(draft.page.texts.at[i].text, ROWS[i].read), "%s", draft.page.texts.at[i].text);
        check_place(memory, draft.page, ROWS[i].read, (vec2){30 + 15 * i, 110 - 12 * i}, ROWS[i].degrees);
    }
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_UNKNOWN), 4);
}

TEST(drawn_lettering_leaves_holes_dashes_hatching_and_arrowheads)
{
    drafter draft = plate(memory);
    for (int i = 0; i < 20; i++) {
        draft_arc(&draft, 20 + 4.5 * i, 100, HEIGHT / 2, 1);
        draft_rectangle(&draft, 20 + 3 * i, 90, 2, HEIGHT);
        draft_line(&draft, 20 + 3 * i, 80, 22 + 3 * i, 80);
        draft_polygon(&draft, (double[]){20 + 3 * i, 70, 22 + 3 * i, 70, 21 + 3 * i, 70 + HEIGHT}, 6);
    }
    draft_hatching(&draft, 120, 20, 30, HEIGHT);
    draft_arc(&draft, 56, 40, HEIGHT / 2, 1);
    draft_arrow(&draft, (vec2){41, 40}, (vec2){-1, 0});
    int others = draft.page.strokes.count;
    letter(&draft, 50, 20, 0, "MATERIAL: BRASS");
    letter(&draft, 50, 40, 0, "25");
    drawn_lettering_read(memory, &draft.page);
    CHECK_EQUAL(draft.page.texts.count, 2);
    find_text(memory, draft.page, "25");
    CHECK_EQUAL(strokes_in_role(&draft, ROLE_UNKNOWN), others);
    CHECK_EQUAL(draft.page.fills.count, 1);
}

TEST(drawn_lettering_may_be_lone_figures_only)
{
    drafter draft = plate(memory);
    letter(&draft, 50, 20, 0, "5");
    letter(&draft, 90, 60, 90, "3");
    drawn_lettering_read(memory, &draft.page);
    check_place(memory, draft.page, "5", (vec2){50, 20}, 0);
    check_place(memory, draft.page, "3", (vec2){90, 60}, 90);
}

TEST(drawn_lettering_of_a_logo_beside_real_text_is_left)
{
    drafter draft = plate(memory);
    draft_text(&draft, 20, 20, "25");
    letter(&draft, 50, 60, 0, "BRASS");
    letter(&draft, 50, 70, 0, "WORKS");
    drawn_lettering_read(memory, &draft.page);
    CHECK_EQUAL(draft.page.texts.count, 1);
}

/* A plate with two dimension lines. `map` is the code that its font gives to a space, and the others follow. */
static sheet pdf_sheet(arena *memory, const char *map)
{
    const char *content =
        "0.5 w 100 100 300 200 re S 100 95 m 100 55 l 400 95 m 400 55 l 100 60 m 400 60 l S "
        "405 100 m 445 100 l 405 300 m 445 300 l 440 100 m 440 300 l S "
        "BT /F 14 Tf 240 63 Td (35.8) Tj 0 1 -1 0 437 190 Tm (24) Tj 1 0 0 1 100 330 Tm (BRASS PLATE) Tj ET";
    const char *objects[] = {
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 400] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>",
        pdf_text_stream(memory, "", content), "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 6 0 R >>",
        pdf_text_stream(memory, "", arena_printf(memory, "1 beginbfrange <20> <7E> <%s> endbfrange", map))};
    bytes file = pdf_of_objects(memory, objects, COUNT_OF(objects));
    sheet page;
    CHECK(decode_sheet(memory, (file_contents){(const uint8_t *)file.data, file.size}, 0, &page));
    return page;
}

static void check_pdf_texts(arena *memory, sheet page)
{
    CHECK_EQUAL(page.texts.count, 3);
    find_text(memory, page, "BRASS PLATE");
    find_text(memory, page, "35.8");
    CHECK_NEAR(find_text(memory, page, "24")->angle, PI / 2, DEGREE);
    CHECK_EQUAL(page.fills.count, 0);
}

TEST(drawn_lettering_stands_in_for_a_font_that_names_nothing)
{
    check_pdf_texts(memory, pdf_sheet(memory, "E020"));
}

/* 24 in block figures, as a CAD program would explode it. */
static void draft_bare_outlines(drafter *draft, double x, double y)
{
    static const double TWO[] = {0,   0,    2,    0,   2,    0.45, 0.65, 0.45, 1.8,  1.9, 2,   2.5,
                                 1.8, 3.2,  1,    3.5, 0.3,  3.25, 0,    2.6,  0.45, 2.6, 0.6, 2.95,
                                 1,   3.05, 1.45, 2.9, 1.55, 2.5,  1.4,  2.1,  0,    0.4};
    static const double FOUR[] = {1.4, 0,   1.85, 0,    1.85, 0.7, 2.2, 0.7, 2.2, 1.1, 1.85, 1.1, 1.85, 2,   1.4,
                                  2,   1.4, 1.1,  0.55, 1.1,  1.3, 3.5, 0.8, 3.5, 0,   1.1,  0,   0.7,  1.4, 0.7};
    draft->origin = (vec2){x, y};
    draft_polygon(draft, TWO, COUNT_OF(TWO));
    draft->origin.x += 2.6;
    draft_polygon(draft, FOUR, COUNT_OF(FOUR));
    draft->origin = (vec2){0, 0};
}

TEST(drawn_lettering_in_bare_outlines_is_cut_out_unless_it_gives_dimensions)
{
    for (int is_dimensioned = 0; is_dimensioned < 2; is_dimensioned++) {
        drafter draft = plate(memory);
        for (int y = 1; y < 100; y += 50) {
            draft_bare_outlines(&draft, 100, y);
            if (is_dimensioned) {
                draft_line(&draft, 90, y - 0.5, 114, y - 0.5);
                draft_line(&draft, 90, y - 2, 90, y + 10);
                draft_line(&draft, 114, y - 2, 114, y + 10);
            }
        }
        drawn_lettering_read(memory, &draft.page);
        CHECK_EQUAL(draft.page.texts.count, 2 * is_dimensioned);
        CHECK_EQUAL(strokes_in_role(&draft, ROLE_NOTE) > 0, is_dimensioned);
        EACH (sheet_text, text, draft.page.texts)
            CHECK(!strcmp(text->text, "24"));
    }
}
