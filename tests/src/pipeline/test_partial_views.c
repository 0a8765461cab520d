/* Views that leave something out or repeat it, each from a sheet to its solid: broken and half views, details, and flat
 * patterns. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/sheet_route.h"

static bool is_doubted_for(const model *part, const char *words)
{
    EACH (sheet_doubt, raised, part->from_sheet->doubts)
        if (strstr(raised->message, words))
            return true;
    return false;
}

/* A bar of 20 by 20 with a hole of 6 near each end, drawn 90 long. */
static drafter broken_bar(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft_polygon(&draft, (double[]){0, 0, 40, 0, 40, 7, 43, 9, 37, 12, 40, 14, 40, 20, 0, 20}, 16);
    draft_polygon(&draft, (double[]){90, 0, 46, 0, 46, 7, 49, 9, 43, 12, 46, 14, 46, 20, 90, 20}, 16);
    draft_arc(&draft, 10, 10, 3, 1);
    draft_arc(&draft, 80, 10, 3, 1);
    draft_rectangle(&draft, 120, 0, 20, 20);
    draft_dimension(&draft, (vec2){120, 20}, (vec2){140, 20}, 10, "20");
    return draft;
}

TEST(broken_view_has_the_length_that_its_dimension_gives)
{
    drafter draft = broken_bar(memory);
    draft_dimension(&draft, (vec2){0, 20}, (vec2){90, 20}, 10, "400");
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 8, 20 * (20 * 400 - 2 * PI * 9));
}

TEST(broken_view_with_no_length_is_a_doubt)
{
    drafter draft = broken_bar(memory);
    model part = draft_converted(&draft, 0);
    CHECK(part.status == MODEL_IN_DOUBT && is_doubted_for(&part, "br"));
}

TEST(ragged_lines_are_no_break_where_the_outline_passes_them_in_pieces)
{
    drafter draft = draft_begin(memory);
    draft_polygon(&draft, (double[]){0, 0, 40, 0, 40, 7, 43, 9, 37, 12, 40, 14, 40, 20, 0, 20}, 16);
    draft_polygon(&draft, (double[]){90, 0, 46, 0, 46, 7, 49, 9, 43, 12, 46, 14, 46, 20, 90, 20}, 16);
    draft_polygon(&draft, (double[]){-10, -10, 41, -20, 100, -10, 100, 30, 41, 40, -10, 30}, 12);
    model part = draft_converted(&draft, 3);
    check_clean_solid(memory, &part, 24, 3 * (110 * 50 - 84 * 20));
}

/* The left half of a plate 80 by 50, which has a hole of 8 on either side and one of 20 in the middle. */
static drafter half_plate(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft_line(&draft, 0, 0, -40, 0);
    draft_line(&draft, -40, 0, -40, 50);
    draft_line(&draft, -40, 50, 0, 50);
    draft_arc(&draft, -28, 12, 4, 1);
    PUSH(memory, draft.page.strokes, (sheet_stroke){curve_circle((vec2){0, 25}, 10, PI / 2, PI), .width = 0});
    draft_line_as(&draft, PATTERN_CHAIN, 0, -8, 0, 58);
    draft.page.strokes.at[draft.page.strokes.count - 1].role = ROLE_CENTRE;
    return draft;
}

static void draft_symmetry_signs(drafter *draft)
{
    static const double LEVELS[] = {-6, -4.5, 54.5, 56};
    for (int i = 0; i < COUNT_OF(LEVELS); i++)
        draft_line(draft, -2.5, LEVELS[i], 2.5, LEVELS[i]);
}

TEST(half_view_is_mirrored_at_its_sign_or_word)
{
    for (int has_signs = 0; has_signs < 2; has_signs++) {
        drafter draft = half_plate(memory);
        if (has_signs)
            draft_symmetry_signs(&draft);
        else
            draft_text(&draft, 0, 62, "SYM");
        model part = draft_converted(&draft, 3);
        check_clean_solid(memory, &part, 9, 3 * (4000 - PI * (100 + 2 * 16)));
    }
}

TEST(half_view_with_no_room_for_its_image_is_a_doubt)
{
    drafter draft = half_plate(memory);
    draft_symmetry_signs(&draft);
    draft_rectangle(&draft, 25, 0, 3, 50);
    sheet_meaning meaning = draft_understood(&draft);
    CHECK(meaning.doubts.count && strstr(meaning.doubts.at[0].message, "symmetry"));
}

/* An angle of 2 mm sheet, 30 by 20 outside and 40 wide, seen end on. Its blank is beside it. */
static drafter angle_and_blank(arena *memory)
{
    drafter draft = draft_begin(memory);
    draft_polygon(&draft, (double[]){0, 0, 30, 0, 30, 2, 2, 2, 2, 20, 0, 20}, 12);
    draft_rectangle(&draft, 80, 50, 47, 40);
    draft_line_as(&draft, PATTERN_DASHED, 109, 50, 109, 90);
    draft_text(&draft, 103, 42, "FLAT PATTERN");
    return draft;
}

TEST(flat_pattern_is_no_view_of_the_bent_part)
{
    drafter draft = angle_and_blank(memory);
    draft_rectangle(&draft, 0, 50, 30, 40);
    draft_line(&draft, 2, 50, 2, 90);
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 8, 40 * 96);

    draft = angle_and_blank(memory);
    draft_rectangle(&draft, 0, 50, 30, 40);
    draft_line(&draft, 2, 50, 2, 90);
    draft_arc(&draft, 118, 70, 3, 1);
    part = draft_converted(&draft, 0);
    CHECK(part.status == MODEL_IN_DOUBT && is_doubted_for(&part, "flat pattern has a hole"));
}

TEST(flat_pattern_gives_the_width_of_a_lone_profile)
{
    drafter draft = angle_and_blank(memory);
    draft_text(&draft, 106, 70, "UP 90° R0");
    draft.page.texts.at[draft.page.texts.count - 1].angle = PI / 2;
    model part = draft_converted(&draft, 0);
    check_clean_solid(memory, &part, 8, 40 * 96);
}
