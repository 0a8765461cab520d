/* How a callout finds its hole, from a sheet to its solid. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"
#include "tests/support/vector_files.h"

static const double BLOCK_VOLUME = 60 * 40 * 20;

/* A block 60 by 40 by 20 with no hidden lines, and a circle on its front. */
static drafter block_with(arena *memory, double diameter)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_rectangle(&draft, 0, 90, 60, 20);
    draft_arc(&draft, 20, 15, diameter / 2, 1);
    return draft;
}

TEST(callout_without_a_leader_goes_to_the_circle_of_its_size)
{
    static const char *const TEXTS[] = {"Ø5 ↧16 FLAT BOTTOM", "M6 x 12/16 FLAT BOTTOM"};
    for (int i = 0; i < COUNT_OF(TEXTS); i++) {
        drafter draft = block_with(memory, 5);
        draft_arc(&draft, 45, 25, 4, 1);
        draft_text(&draft, 40, 55, TEXTS[i]);
        model part = draft_converted(&draft, 0);
        check_clean_solid(memory, &part, 9, BLOCK_VOLUME - PI * (6.25 * 16 + 16 * 20));
    }
}

TEST(callout_follows_a_dxf_leader_or_multileader)
{
    static const char *const LEADERS[] = {
        "0|LEADER|71|1|10|22|20|16.5|10|54|20|55|10|62|20|55|0|MTEXT|10|63|20|55|40|2.5|71|4|1|5 DEEP|",
        "0|MULTILEADER|300|CONTEXT_DATA{|41|2.5|140|2.5|304|5 DEEP|12|63|22|56.25|13|1|23|0|302|LEADER{|10|54|20|55|"
        "11|1|21|0|40|8|304|LEADER_LINE{|10|22|20|16.5|305|}|303|}|301|}|"};
    static const char VIEWS[] = "0|LWPOLYLINE|70|1|10|0|20|0|10|60|20|0|10|60|20|40|10|0|20|40|"
                                "0|LWPOLYLINE|70|1|10|0|20|90|10|60|20|90|10|60|20|110|10|0|20|110|"
                                "0|CIRCLE|10|20|20|15|40|2.5|0|CIRCLE|10|45|20|15|40|4|";
    for (int i = 0; i < COUNT_OF(LEADERS); i++) {
        drafter draft = draft_begin(memory);
        draft.page = sheet_of(
            memory, dxf_file(memory, "9|$INSUNITS|70|4|", "", "", arena_printf(memory, "%s%s", VIEWS, LEADERS[i])));
        model part = draft_converted(&draft, 0);
        check_clean_solid(memory, &part, 9, BLOCK_VOLUME - PI * (6.25 * (5 + 2.5 * tan(31 * DEGREE) / 3) + 16 * 20));
    }
}

TEST(callout_of_a_counterbore_with_no_depth_takes_a_drawn_one_or_doubts)
{
    for (int is_drawn = 0; is_drawn < 2; is_drawn++) {
        drafter draft = block_with(memory, 6);
        draft_arc(&draft, 20, 15, 5.5, 1);
        draft_leader(&draft, (vec2){23.3, 19.4}, (vec2){50, 55}, "Ø6 THRU ⌴Ø11");
        draft.pattern = PATTERN_DASHED;
        for (int side = -1; side <= 1 && is_drawn; side += 2) {
            draft_line(&draft, 20 + 5.5 * side, 90, 20 + 5.5 * side, 92);
            draft_line(&draft, 20 + 3 * side, 92, 20 + 3 * side, 110);
            draft_line(&draft, 20, 92, 20 + 5.5 * side, 92);
        }
        model part = draft_converted(&draft, 0);
        if (is_drawn)
            check_clean_solid(memory, &part, 9, BLOCK_VOLUME - PI * (5.5 * 5.5 * 2 + 9 * 18));
        else
            CHECK(part.face_count == 9 && doubt_of_kind(&part, DOUBT_OPEN_DEPTH));
    }
}

TEST(thickness_note_of_a_lone_view_is_listed_as_met)
{
    drafter draft = draft_begin(memory);
    draft_rectangle(&draft, 0, 0, 60, 40);
    draft_text(&draft, 30, -10, "t=2");
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 6, 4800);
    CHECK_EQUAL(part.from_sheet->written.count, 1);
    CHECK(!strcmp(part.from_sheet->written.at[0].text, "t=2") && part.from_sheet->written.at[0].outcome == OUTCOME_MET);
}
