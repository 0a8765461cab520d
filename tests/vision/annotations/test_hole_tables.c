/* Tables of holes, from a sheet to its solid. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

enum { COLUMNS = 4, ROWS = 4 };
static const double ROW_HEIGHT = 7, COLUMN_AT[COLUMNS + 1] = {120, 140, 165, 190, 250};
static const vec2 HOLES[] = {{15, 12}, {65, 12}, {42.5, 30}};

typedef const char *table_text[ROWS][COLUMNS];

/* A cell with no text is part of the one above it. */
static void draft_table(drafter *draft, table_text cells, int columns)
{
    for (int column = 0; column <= columns; column++)
        draft_line(draft, COLUMN_AT[column], 0, COLUMN_AT[column], -ROWS * ROW_HEIGHT);
    draft_line(draft, COLUMN_AT[0], -ROWS * ROW_HEIGHT, COLUMN_AT[columns], -ROWS * ROW_HEIGHT);
    for (int i = 0; i < ROWS * columns; i++) {
        int row = i / columns, column = i % columns;
        double left = COLUMN_AT[column], right = COLUMN_AT[column + 1];
        bool is_merged = row + 1 < ROWS && !cells[row + 1][column];
        if (!cells[row][column])
            continue;
        draft_line(draft, left, -row * ROW_HEIGHT, right, -row * ROW_HEIGHT);
        draft_text(draft, (left + right) / 2, -(row + (is_merged ? 1 : 0.5)) * ROW_HEIGHT, cells[row][column]);
    }
}

/* A block 80 by 45 by 20 with no hidden lines. Two holes of 6 are tagged A1 and A2, and one of 8 is B1. */
static drafter tagged_block(arena *memory, double shift)
{
    static const char *const TAGS[] = {"A1", "A2", "B1"};
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 80, 45);
    draft_rectangle(&draft, 0, 70, 80, 20);
    draft_dimension(&draft, (vec2){0, 90}, (vec2){80, 90}, 10, "80");
    for (int i = 0; i < COUNT_OF(HOLES); i++) {
        draft_arc(&draft, HOLES[i].x + (i == 2) * shift, HOLES[i].y, i == 2 ? 4 : 3, 1);
        draft_text(&draft, HOLES[i].x + 7, HOLES[i].y + 6, TAGS[i]);
    }
    return draft;
}

static void mark_origin(drafter *draft)
{
    draft_line(draft, 0, -5, 12, -5);
    draft_arrow(draft, (vec2){12, -5}, (vec2){1, 0});
    draft_text(draft, 15, -5, "X");
    draft_line(draft, -5, 0, -5, 12);
    draft_arrow(draft, (vec2){-5, 12}, (vec2){0, 1});
    draft_text(draft, -5, 15, "Y");
}

static const written_item *listed(arena *memory, const model *part, const char *text)
{
    EACH (written_item, item, part->from_sheet->written)
        if (!strcmp(item->text, text))
            return item;
    arena_fail(memory, FAULT_INPUT, "\"%s\" is not listed", text);
}

static const double DRILLED_VOLUME = 80 * 45 * 20 - PI * (2 * 9 * 12 + 16 * 20);

TEST(hole_table_gives_each_tagged_hole_its_size_and_depth)
{
    table_text tables[] = {
        {{"TAG", "X LOC", "Y LOC", "SIZE"},
         {"A1", "15", "12", "Ø6 ↧12 FLAT BOTTOM"},
         {"A2", "65", "12", NULL},
         {"B1", "42.5", "30", "Ø8 THRU"}},
        {{"Pos.", "X-Wert", "Y-Wert", "Angabe"},
         {"A1", "-25,00", "-10,50", "Ø6 12 tief, Grund eben"},
         {"A2", "25,00", "-10,50", "Ø6 12 tief, Grund eben"},
         {"B1", "2,50", "7,50", "Ø8 durch"}},
    };
    for (int i = 0; i < COUNT_OF(tables); i++) {
        drafter draft = tagged_block(memory, 0);
        draft_table(&draft, tables[i], COLUMNS);
        if (i == 0)
            mark_origin(&draft);
        model part = draft_converted(&draft, 0);
        check_clean_solid(memory, &part, 11, DRILLED_VOLUME);
        CHECK(!strcmp(listed(memory, &part, tables[i][1][3])->drove, "2 holes in the front view"));
        CHECK(listed(memory, &part, tables[i][3][1])->outcome == OUTCOME_MET);
    }
}

TEST(hole_table_without_places_sizes_holes_by_their_letter)
{
    table_text cells = {{"HOLE", "DIA", "DEPTH", "QTY"}, {"A", "6", "12", "2"}, {NULL}, {"B", "8", "THRU", "1"}};
    drafter draft = tagged_block(memory, 0);
    draft_table(&draft, cells, COLUMNS);
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 11, DRILLED_VOLUME - 2 * PI * 9 * tan(31 * DEGREE));
}

TEST(hole_table_moves_a_hole_that_is_drawn_out_of_place)
{
    for (int is_marked = 0; is_marked < 2; is_marked++) {
        table_text cells = {{"TAG", "X", "Y", "SIZE"},
                            {"A1", "15", "12", "Ø6 THRU"},
                            {"A2", "65", "12", NULL},
                            {"B1", "42.5", "30", "Ø8 THRU"}};
        drafter draft = tagged_block(memory, -2);
        draft_table(&draft, cells, COLUMNS);
        if (is_marked)
            mark_origin(&draft);
        model part = draft_converted(&draft, 0);
        CHECK(part.status == MODEL_IN_DOUBT && strstr(part.from_sheet->doubts.at[0].message, "\"42.5\""));
        CHECK_NEAR(part.from_sheet->views.notes.at[1].at.at[0].x, 42.5, 1e-4);
        CHECK(listed(memory, &part, "42.5")->outcome == OUTCOME_MET);
    }
}

TEST(hole_table_row_with_no_hole_is_a_doubt)
{
    table_text cells = {{"TAG", "X", "Y", "SIZE"},
                        {"A1", "15", "12", "Ø6 THRU"},
                        {"A2", "65", "12", NULL},
                        {"C1", "10", "38", "Ø4 THRU"}};
    drafter draft = tagged_block(memory, 0);
    draft_table(&draft, cells, COLUMNS);
    model part = draft_converted(&draft, 0);
    CHECK(part.status == MODEL_IN_DOUBT && strstr(part.from_sheet->doubts.at[0].message, "\"C1\""));
}
