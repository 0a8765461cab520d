/* The reader of sheets' weights, and the correcting of what it reads. */
#include <string.h>

#include "tests/support/harness.h"
#include "vision/text/proofread.h"
#include "vision/text/reader/sheet_reader.h"

TEST(sheet_reader_has_a_class_for_each_character)
{
    CHECK(sheet_reader_weights_fit());
}

TEST(proofreading_gives_what_a_drawing_would_say)
{
    static const char *const ROWS[][2] = {{"12. 5", "12.5"},
                                          {"23/4\"", "2 3/4\""},
                                          {"115/16", "1 15/16"},
                                          {"13/16", "13/16"},
                                          {"13/06/19", "13/06/19"},
                                          {"RE⌵.", "REV."},
                                          {"⌵ Ø8 X 90°", "⌵ Ø8 X 90°"},
                                          {"Ms-MoTOR", "MS-MOTOR"},
                                          {"A1O5", "A105"},
                                          {"Box", "Box"},
                                          {"DRAING NO", "DRAWING NO"},
                                          {"Materal:", "Material:"},
                                          {"DIMENSION", "DIMENSION"},
                                          {"", ""}};
    for (int i = 0; i < COUNT_OF(ROWS); i++) {
        const char *found = text_proofread(memory, ROWS[i][0], true);
        CHECK_THAT(strcmp(found, ROWS[i][1]) == 0, "%s became %s", ROWS[i][0], found);
    }
    CHECK(strcmp(text_proofread(memory, "LINEAL", false), "LINEAL") == 0);
}
