/* The units and the digit groups of figures. */
#include <string.h>

#include "tests/support/drafting.h"
#include "tests/support/harness.h"
#include "vision/annotations/unit_names.h"
#include "vision/annotations/wording.h"

TEST(figures_keep_their_own_unit_and_groups)
{
    static const struct {
        const char *text;
        double millimetres, grouped;
    } CASES[] = {{"2.4 m", 2400, 0},
                 {"2,4m", 2400, 0},
                 {"Ø0.5 M", 500, 0},
                 {"6 ft", 6 * FOOT, 0},
                 {"6'", 6 * FOOT, 0},
                 {"5'-3 1/2\"", 63.5 * INCH, 0},
                 {"5’ 3½”", 63.5 * INCH, 0},
                 {"5 ft 3 in", 63 * INCH, 0},
                 {"0'-6\"", 6 * INCH, 0},
                 {"24 cm", 240, 0},
                 {"2 400", 2400, 0},
                 {"2\u202F400 ±5", 2400, 0},
                 {"12'500", 12500, 0},
                 {"1.200,5", 1200.5, 0},
                 {"1,200.25 mm", 1200.25, 0},
                 {"1,200,000", 1200000, 0},
                 {"2,400", 2.4, 2400},
                 {"2.400", 2.4, 2400},
                 {"0,400", 0.4, 0},
                 {"2,40", 2.4, 0},
                 {"20 m6", 20, 0},
                 {"20 MAX", 20, 0},
                 {"[50.8] 2.00", 2 * INCH, 0},
                 {"50.8 [2.00]", 50.8, 0}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        written_figure figure = figure_read(CASES[i].text);
        double length = figure.value * (figure.millimetres > 0 ? figure.millimetres : 1);
        CHECK_THAT(figure.stands_alone && fabs(length - CASES[i].millimetres) < 1e-9 &&
                       figure.grouped == CASES[i].grouped,
                   "\"%s\" is read as %g", CASES[i].text, length);
    }
    CHECK(figure_read("Ø8 120°").value == 8 && figure_read("Ø6 100 DEEP").value == 6 &&
          figure_read("120 100").value == 120);
    CHECK_NEAR(scale_read("1 cm = 1 m"), 0.01, 1e-12);
}

TEST(notes_name_the_first_unit)
{
    static const struct {
        const char *text;
        double millimetres;
    } CASES[] = {{"mm [inch]", 1},
                 {"in [mm]", INCH},
                 {"UNITS: in [mm]", INCH},
                 {"DIMENSIONS IN [INCHES] MM", 1},
                 {"DIMENSIONS ARE IN INCHES (MILLIMETERS)", INCH},
                 {"DIMENSIONS IN [MM]", 1},
                 {"ALL DIMENSIONS IN M", 1000},
                 {"Maße in m", 1000},
                 {"DIMENSIONS IN FEET", FOOT},
                 {"DIMENSIONS IN BRACKETS ARE IN INCHES", 0},
                 {"DIMENSIONS IN [ ] ARE MM", 0},
                 {"DIMENSIONS ARE IN MM, INCHES IN BRACKETS", 1},
                 {"DIMENSIONS TO ISO 2768-m", 0},
                 {"DIMENSIONS PER ASME Y14.5M", 0},
                 {"UNIT WEIGHT 3 KG PER METRE", 0},
                 {"(all sizes in centimetres)", 10},
                 {"INCH THREAD", 0}};
    for (int i = 0; i < COUNT_OF(CASES); i++)
        CHECK_THAT(unit_of_note(CASES[i].text) == CASES[i].millimetres, "\"%s\" gives %g", CASES[i].text,
                   unit_of_note(CASES[i].text));
}

TEST(figures_that_could_be_either_are_decided_or_doubted)
{
    static const struct {
        const char *width, *height, *foot, *cell, *note; /* on lengths of 60, 40 and 10; the last may be NULL */
        double size;
        const char *doubt;
    } CASES[] = {
        {"2,400", "1,600", "400", "A4", NULL, 40, NULL},
        {"2,400", "1,600", "0,400", "A4", NULL, 0.04, NULL},
        {"2.400", "1.600", "400", "A4", NULL, 40, NULL},
        {"2,400", "1,600", NULL, "SCALE 1:40", "DIMENSIONS IN MM", 40, NULL},
        {"2,400", "1,600", NULL, "SCALE 25:1", "DIMENSIONS IN MM", 0.04, NULL},
        {"2,400", "1,600", NULL, "A4", NULL, 40, "the comma in \"2,400\""},
        {"60,000", "40,000", NULL, "SCALE 1:1", NULL, 1, NULL},
        {"2.4", "1.6", "0.4", "SCALE 1:40", NULL, 40, NULL},
        {"12", "8", "2", "SCALE 1:2", NULL, 2, "centimetres"},
        {"60", "40", "10", "SCALE 1:1", "DIMENSIONS ARE IN INCHES", 1, "a note gives the figures in inches"},
        {"120", "80", NULL, "SCALE 1:1", NULL, 2, "overrule the stated 1:1"},
        {"120", "80", "20", "SCALE 1:1", NULL, 2, NULL},
        {"300", "200", "50", "SCALE 1:1", NULL, 5, "overrule the stated 1:1"},
        {"2.625", "1.750", NULL, "SCALE 1:1", NULL, 2.625 * INCH / 60, "overrule the stated 1:1"},
        {"2.70", "1.80", "0.45", "SCALE 1:1", NULL, 2.7 * INCH / 60, NULL},
        {"2.70", "1.80", "0.45", "A4", NULL, 2.7 * INCH / 60, "may be inches or millimetres"},
        {"3.0", "2.0", "0.5", "SCALE 20:1", NULL, 0.05, NULL},
        {"120", "80", "20", "UNITS: MM", "DIMENSIONS ARE IN INCHES", 2, "another in inches"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        drafter draft = draft_begin(memory);
        draft.page.is_plot = true;
        draft_angle_bracket(&draft);
        draft_dimension(&draft, (vec2){0, 0}, (vec2){60, 0}, -12, CASES[i].width);
        draft_dimension(&draft, (vec2){0, 0}, (vec2){0, 40}, 12, CASES[i].height);
        if (CASES[i].foot)
            draft_dimension(&draft, (vec2){60, 0}, (vec2){60, 10}, -12, CASES[i].foot);
        draft_frame(&draft, (const char *[]){CASES[i].cell, CASES[i].note}, CASES[i].note ? 2 : 1);
        sheet_meaning meaning = draft_understood(&draft);
        const char *doubt = meaning.doubts.count ? meaning.doubts.at[0].message : "";
        CHECK_THAT(fabs(meaning.millimetres / CASES[i].size - 1) < 1e-9 &&
                       (CASES[i].doubt ? strstr(doubt, CASES[i].doubt) != NULL : !*doubt),
                   "case %d has the size %g, and the doubt \"%s\"", i, meaning.millimetres, doubt);
    }
}
