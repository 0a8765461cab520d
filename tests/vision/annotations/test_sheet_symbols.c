/* Symbols, marks and tables on a sheet are no edges of its part. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

static const double OUTLINE_PEN = 0.5, FINE_PEN = 0.25;

static void add_tolerance_frame(drafter *draft)
{
    draft_line(draft, 40, 10, 40, 24);
    draft_line(draft, 40, 24, 44, 24);
    draft_arrow(draft, (vec2){40, 10}, (vec2){0, -1});
    draft_rectangle(draft, 44, 21, 24, 6);
    draft_line(draft, 50, 21, 50, 27);
    draft_line(draft, 62, 21, 62, 27);
    draft_arc(draft, 47, 24, 1.3, 1);
    draft_line(draft, 45, 24, 49, 24);
    draft_line(draft, 47, 22, 47, 26);
    draft_text(draft, 56, 24, "0.05");
    draft_text(draft, 65, 24, "A");
}

static void add_datum_stem(drafter *draft)
{
    draft_line(draft, 30, -2.6, 30, -8);
    draft_rectangle(draft, 27, -14, 6, 6);
    draft_text(draft, 30, -11, "A");
}

static void add_open_datum(drafter *draft)
{
    draft_polygon(draft, (double[]){28.5, 0, 31.5, 0, 30, -2.6}, 6);
    add_datum_stem(draft);
}

static void add_filled_datum(drafter *draft)
{
    vec2 corners[] = {{28.5, 0}, {31.5, 0}, {30, -2.6}};
    sheet_area fill = {0};
    PUSH(draft->memory, fill, (vec2_list){COPY(draft->memory, vec2, corners, 3), 3, 3});
    PUSH(draft->memory, draft->page.fills, fill);
    add_datum_stem(draft);
}

static void add_finish_mark(drafter *draft)
{
    draft_line(draft, 35, 10, 32.5, 14.33);
    draft_line(draft, 35, 10, 41, 20.39);
    draft_line(draft, 32.5, 14.33, 37.5, 14.33);
    draft_line(draft, 41, 20.39, 53, 20.39);
    draft_text(draft, 47, 18, "Ra 3.2");
}

static void add_balloon(drafter *draft)
{
    draft_line(draft, 40, 10, 49, 22);
    draft_arrow(draft, (vec2){40, 10}, (vec2){-0.6, -0.8});
    draft_arc(draft, 52, 26, 5, 1);
    draft_text(draft, 52, 26, "1");
}

static void add_table_and_logo(drafter *draft)
{
    draft_frame(draft, (const char *[]){"", "ACME", "DWG NO: 7", "REV B"}, 4);
    draft_arc(draft, 170, -105, 4, 1);
    draft_polygon(draft, (double[]){176, -109, 184, -109, 180, -101}, 6);
    for (int i = 0; i < 6; i++) {
        draft_rectangle(draft, 170 + 30 * (i % 2), 80 + 8 * (i >> 1), 30, 8);
        draft_text(draft, 185 + 30 * (i % 2), 84 + 8 * (i >> 1), i % 2 ? "FIRST ISSUE" : "REV A");
    }
}

static void add_detail_mark(drafter *draft)
{
    draft_arc(draft, 10, 10, 7, 1);
    draft_text(draft, 19, 19, "B");
    draft_text(draft, 190, 20, "DETAIL B (2:1)");
}

TEST(symbols_and_marks_are_no_edges_in_any_pen)
{
    static void (*const MARKS[])(drafter *) = {add_tolerance_frame, add_open_datum, add_filled_datum,
                                               add_finish_mark,     add_balloon,    add_table_and_logo,
                                               add_detail_mark};
    for (int i = 0; i < 2 * COUNT_OF(MARKS); i++) {
        drafter draft = draft_begin(memory);
        draft.pen = i % 2 ? OUTLINE_PEN : 0;
        draft_angle_bracket(&draft);
        draft.pen = i % 2 ? FINE_PEN : 0;
        MARKS[i / 2](&draft);
        model part = draft_converted(&draft, 0);
        CHECK_THAT(part.status == MODEL_OK && fabs(part.volume - 27000) < 1e-6, "mark %d in pen %g: %s", i / 2,
                   draft.pen,
                   part.reason   ? part.reason
                   : part.status ? part.from_sheet->doubts.at[0].message
                                 : "another solid");
    }
}

TEST(symbols_of_centres_are_no_edges)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_text(&draft, 40, -20, "2 THK");
    for (int i = 0; i < 2; i++) { /* one cross runs past its circle, and the other stays inside */
        double x = 20 + 35 * i, arm = i ? 2 : 12;
        draft_arc(&draft, x, 25, 10, 1);
        draft_line(&draft, x - arm, 25, x + arm, 25);
        draft_line(&draft, x, 25 - arm, x, 25 + arm);
    }
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 8, 2 * (4000 - 200 * PI));
}

TEST(symbols_of_details_need_a_caption_and_must_cross_the_part)
{
    for (int i = 0; i < 3; i++) {
        drafter draft = draft_begin(memory);
        draft_angle_bracket(&draft);
        draft_arc(&draft, i == 2 ? 35 : 10, 85, 7, 1);
        draft_text(&draft, i == 2 ? 44 : 19, 92, "B");
        draft_text(&draft, 190, 20, i == 1 ? "DETAIL C (2:1)" : "A, B (2:1)");
        draft_understood(&draft);
        CHECK_THAT((draft.page.strokes.at[16].role == ROLE_NOTE) == (i == 0), "case %d", i);
    }
}

/* Each sign is drawn in a square as high as the lettering, whose lower left corner is the origin. */
static void draw_sign(drafter *draft, const char *sign)
{
    if (!strcmp(sign, "Ø")) {
        draft_arc(draft, 1.5, 1.5, 1.2, 1);
        draft_line(draft, 0.3, 0, 2.7, 3);
    } else if (!strcmp(sign, "↧")) {
        draft_line(draft, 0, 3, 3, 3);
        draft_line(draft, 1.5, 3, 1.5, 0);
        draft_line(draft, 0.6, 1.2, 1.5, 0);
        draft_line(draft, 2.4, 1.2, 1.5, 0);
    } else if (!strcmp(sign, "⌴")) {
        draft_line(draft, 0, 3, 0, 0);
        draft_line(draft, 0, 0, 3, 0);
        draft_line(draft, 3, 0, 3, 3);
    } else {
        draft_line(draft, -1, 3, 1, 0);
        draft_line(draft, 3, 3, 1, 0);
    }
}

TEST(symbols_drawn_as_strokes_join_their_figures)
{
    static const char *const SIGNS[] = {"Ø", "↧", "⌴", "⌵"};
    for (int i = 0; i < COUNT_OF(SIGNS); i++) {
        drafter draft = draft_begin(memory);
        draft_angle_bracket(&draft);
        draft_text(&draft, 36, -28.5, "12");
        draft.origin = (vec2){30, -30};
        draw_sign(&draft, SIGNS[i]);
        draft_understood(&draft);
        const char *text = draft.page.texts.at[0].text;
        CHECK_THAT(!strcmp(text, arena_printf(memory, "%s12", SIGNS[i])), "%s gives %s", SIGNS[i], text);
        CHECK_EQUAL(strokes_in_role(&draft, ROLE_PART), 16);
    }
}

TEST(symbols_and_lines_of_one_callout_make_its_hole)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 80, 50);
    draft_rectangle(&draft, 0, -50, 80, 20);
    draft_arc(&draft, 30, 25, 3, 1);
    draft_arc(&draft, 30, 25, 5, 1);
    draft_leader(&draft, (vec2){33, 29}, (vec2){60, 65}, "Ø6 THRU");
    draft_text(&draft, 68, 62, "Ø10");
    draft_text(&draft, 78, 62, "7");
    for (int i = 0; i < 2; i++) {
        draft.origin = (vec2){i ? 73 : 61, 60.5};
        draw_sign(&draft, i ? "↧" : "⌴");
    }
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 9, 80000 - PI * (25 * 7 + 9 * 13));
}
