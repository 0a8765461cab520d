/* A title block's fields other than its number and title. */
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"

static const char *fields_of(drafter *draft)
{
    title_fields fields = draft_understood(draft).fields;
    const char *all = "";
    for (int i = 0; i < TITLE_FIELDS; i++)
        all = arena_printf(draft->memory, "%s%s|", all, fields.of[i] ? fields.of[i] : "");
    return all;
}

#define CHECK_FIELDS(wanted, ...)                                                                      \
    do {                                                                                               \
        drafter draft = draft_begin(memory);                                                           \
        draft_angle_bracket(&draft);                                                                   \
        draft_frame(&draft, (const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__}))); \
        const char *found = fields_of(&draft);                                                         \
        CHECK_THAT(strcmp(found, wanted) == 0, "the fields are %s", found);                            \
    } while (0)

TEST(title_fields_follow_their_labels)
{
    CHECK_FIELDS("C|2 OF 3|EN AW-6082|ANODISED|1:2|inches|third|ISO 2768-mK|2024-03-07|", "REV: C", "SHEET 2 OF 3",
                 "MATERIAL: EN AW-6082", "FINISH: ANODISED", "SCALE 1:2", "UNITS: INCHES", "THIRD ANGLE PROJECTION",
                 "TOLERANCES ISO 2768-mK", "DATE: 2024-03-07", "TITLE: BRACKET");
}

TEST(title_fields_fill_the_next_cell_in_any_language)
{
    CHECK_FIELDS("b|1/4|S235JR||||||07.03.2024|", "Werkstoff", "S235JR", "Datum", "07.03.2024", "Blatt", "1/4", "Index",
                 "b");
}

TEST(title_fields_that_are_left_blank_take_nothing_else)
{
    CHECK_FIELDS("|||||||||", "MATERIAL", "FINISH", "REV", "DATE", "SHEET", "A4");
}
