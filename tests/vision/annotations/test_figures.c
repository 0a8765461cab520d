/* The figures of dimensions and the names of threads, as text. */
#include <string.h>

#include "tests/support/harness.h"
#include "vision/annotations/wording.h"

static void check_alone(arena *memory, const char *const *texts, int count, measure_kind kind, double value)
{
    for (int i = 0; i < count; i++) {
        written_figure figure = figure_read(texts[i]);
        CHECK_THAT(figure.stands_alone && figure.kind == kind && fabs(figure.value - value) < 1e-9,
                   "\"%s\" is read as %g of kind %d, and leaves \"%s\"", texts[i], figure.value, figure.kind,
                   figure.rest);
    }
}

TEST(figures_stand_alone_beside_tolerances_and_remarks)
{
    static const char *const LENGTHS[] = {
        "25 ±0.1",   "25+0.1/-0", "25 +0,2 +0,1", "25 0/-0.1",   "25 –0,1", "25 (+0.1/-0.1)", "25 js6",
        "25.1/24.9", "24.9-25.1", "(25)",         "（25）",      "25 REF",  "25 REF.",        "25*",
        "25.",       "~25",       "25.0 [.984]",  "[.984] 25.0", "25 TYP",  "25 (TYP)",       "25 TYP 4 PL",
        "2X 25",     "25 (2x)",   "□25",          "25 SQ",       "SW25",    "SW 25",          "25 A/F",
        "A/F 25",    "HEX 25",    "25 HEX",       "对边25"};
    static const char *const DIAMETERS[] = {
        "Ø25 H7",  "⌀25g6", "Ø25 H7/g6",          "Ø25 H7 (+0,021/0)", "SØ25",          "25 DIA",
        "DIA. 25", "(Ø25)", "Ø25 THRU, 4 PLACES", "Ø25 ↧10",           "Ø25 x 10 DEEP", "Ø25 -25 DEEP"};
    static const char *const RADII[] = {"R.5",  "R 0,5",   "R,5",     "SR0.5",     "CR0.5",
                                        ".5 R", "0.5 RAD", "4X R0.5", "R0.5 (x4)", "R0.5 4 PLCS"};
    static const char *const ANGLES[] = {"22.5°", "22°30'", "22°30′0″", "22,5° ±0,5°", "22.5°±30'", "4X 22.5°"};
    check_alone(memory, LENGTHS, COUNT_OF(LENGTHS), MEASURE_LENGTH, 25);
    check_alone(memory, DIAMETERS, COUNT_OF(DIAMETERS), MEASURE_DIAMETER, 25);
    check_alone(memory, RADII, COUNT_OF(RADII), MEASURE_RADIUS, 0.5);
    check_alone(memory, ANGLES, COUNT_OF(ANGLES), MEASURE_ANGLE, 22.5);
    CHECK_EQUAL(figure_read("25 +0.1/-0.3").tolerance, 0.3);
    CHECK_EQUAL(figure_read("45°±30'").tolerance, 0.5);
}

TEST(figures_that_go_on_do_not_stand_alone)
{
    static const char *const TEXTS[] = {"25 x 40", "1x45°",  "25 R5", "Ø5 M6", "Ø6 THRU ⌴Ø11 ↧6",
                                        "3 THK",   "[25.4]", "1:2",   "2*"};
    for (int i = 0; i < COUNT_OF(TEXTS); i++)
        CHECK_THAT(!figure_read(TEXTS[i]).stands_alone, "%s", TEXTS[i]);
}

TEST(threads_are_named_in_every_series)
{
    static const struct {
        const char *text, *callout;
        double major, pitch;
    } CASES[] = {
        {"M8x1.25-5g6g", "M8x1.25", 8, 1.25},
        {"2x M 10", "M 10", 10, 1.5},
        {"Tr 20x4", "Tr 20x4", 20, 4},
        {".250-28 UNF-2B", ".250-28 UNF", 6.35, INCH / 28},
        {"1.035\"-40", "1.035\"-40", 1.035 * INCH, INCH / 40},
        {"3/8 UNC", "3/8 UNC", 9.525, INCH / 16},
        {"4-40 UNC", "4-40 UNC", 0.112 * INCH, INCH / 40},
        {"G1/2 A", "G1/2", 20.955, INCH / 14},
        {"G 1 1/4", "G 1 1/4", 41.91, INCH / 11},
        {"R1/4 BSPT", "R1/4 BSPT", 13.157, INCH / 19},
        {"1/8\" BSP", "1/8\" BSP", 9.728, INCH / 28},
        {"1/4-18 NPT", "1/4-18 NPT", 13.716, INCH / 18},
        {"NPT 1/2", "NPT 1/2", 21.336, INCH / 14},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        written_thread thread = thread_read(memory, CASES[i].text);
        CHECK_THAT(thread.callout && !strcmp(thread.callout, CASES[i].callout) &&
                       fabs(thread.major - CASES[i].major) < 1e-9 && fabs(thread.pitch - CASES[i].pitch) < 1e-9,
                   "\"%s\" is read as %g by %g", CASES[i].text, thread.major, thread.pitch);
    }
    static const char *const NONE[] = {"M 2:1", "R1/4", "Ø20 G7", "ISO 2768-mK", "1/4", "2024-10-28", "DWG 1"};
    for (int i = 0; i < COUNT_OF(NONE); i++)
        CHECK_THAT(!thread_read(memory, NONE[i]).callout, "%s", NONE[i]);
}
