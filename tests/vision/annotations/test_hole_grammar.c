/* Callouts as CAD programs and people word them, and the holes that they specify. */
#include <string.h>

#include "tests/support/harness.h"
#include "vision/annotations/hole_grammar.h"
#include "vision/annotations/wording.h"

typedef struct {
    const char *text, *wanted;
} callout;

static void add_size(bytes *out, const char *name, double value)
{
    if (value > 0)
        bytes_printf(out, " %s%.4g", name, value);
}

/* In the callout's own unit: d is the drill, m the thread, z a depth, and l the least depth. */
static const char *described(arena *memory, const hole_spec *hole, double unit)
{
    bytes out = {.memory = memory};
    bytes_printf(&out, "%d", hole->count);
    add_size(&out, "d", hole->diameter / unit);
    add_size(&out, "m", hole->major / unit);
    add_size(&out, "z", hole->depth / unit);
    add_size(&out, "l", hole->least_depth / unit);
    bytes_printf(&out, "%s%s%s%s", hole->end == END_THROUGH ? " thru" : "", hole->is_far ? " far" : "",
                 hole->is_on_both_sides ? " both" : "", hole->is_flat ? " flat" : "");
    for (const hole_mouth *mouth = hole->mouths; mouth < hole->mouths + hole->mouth_count; mouth++) {
        bytes_printf(&out, ", %s%s", mouth->is_far ? "far " : "", mouth->is_cone ? "sink" : "bore");
        add_size(&out, "d", mouth->diameter / unit);
        add_size(&out, "z", mouth->depth / unit);
        add_size(&out, "a", mouth->angle / DEGREE);
    }
    add_size(&out, "on ", hole->pitch_circle / unit);
    return out.data;
}

static void check_callouts(arena *memory, const callout *cases, int count, double unit)
{
    for (int i = 0; i < count; i++) {
        hole_spec hole;
        const char *found = hole_spec_read(memory, cases[i].text, unit, &hole) ? described(memory, &hole, unit) : "";
        CHECK_THAT(!strcmp(found, cases[i].wanted), "\"%s\" is read as \"%s\"", cases[i].text, found);
    }
}

TEST(callouts_give_counts_depths_and_pitch_circles)
{
    static const callout CASES[] = {
        {"4X Ø 6.60 THRU ALL", "4 d6.6 thru"},
        {"4 x Ø6,6 THRU", "4 d6.6 thru"},
        {"4-Ø6.6 THRU", "4 d6.6 thru"},
        {"(4) Ø6 THRU", "4 d6 thru"},
        {"Ø6 THRU (4X)", "4 d6 thru"},
        {"Ø6 THRU x4", "4 d6 thru"},
        {"Ø6 (x2)", "2 d6"},
        {"Ø5 THRU (×3) CSK Ø9", "3 d5 thru, sink d9"},
        {"Ø6 THRU 4 PLCS", "4 d6 thru"},
        {"Ø6 8 DEEP 4X", "4 d6 z8"},
        {"Ø6 8 DEEP 4 HOLES", "4 d6 z8"},
        {"4 отв. Ø6,6", "4 d6.6"},
        {"Ø10 x 20 DEEP", "0 d10 z20"},
        {"Ø10 -10 DEEP", "0 d10 z10"},
        {"Ø10,00 -10,50 DEEP", "0 d10 z10.5"},
        {"Ø6 H7 ↧10 ±0.1", "0 d6 z10"},
        {"Ø6 +0.1/-0 ↧ 10", "0 d6 z10"},
        {"+0.012 Ø6 H7 0.000 ↧ 10", "0 d6 z10"},
        {"Ø6.02/5.98 ↧10", "0 d6 z10"},
        {"DRILL 6 DIA 10 DEEP", "0 d6 z10"},
        {"Ø8 ↧5 FLAT BOTTOM FAR SIDE", "0 d8 z5 far flat"},
        {"Ø4 ↧6 BOTH ENDS", "0 d4 z6 both"},
        {"6 HOLES Ø6 THRU EQUALLY SPACED ON Ø50 PCD", "6 d6 thru on 50"},
        {"6x Ø6 PCD 50", "6 d6 on 50"},
        {"6x Ø6 THRU ON A 50 DIA B.C.", "6 d6 thru on 50"},
        {"4X Ø6.6 THRU Ø0.2 A B C", "4 d6.6 thru"},
        {"R5 TYP", ""},
        {"1x45°", ""},
        {"SEE NOTE 3", ""},
    };
    check_callouts(memory, CASES, COUNT_OF(CASES), 1);
}

TEST(callouts_give_counterbores_and_countersinks)
{
    static const callout CASES[] = {
        {"4X Ø 6.60 THRU ALL ⌴ Ø 11.00 ↧ 6.40", "4 d6.6 thru, bore d11 z6.4"},
        {"Ø6.6 THRU ⌵ Ø12.6 X 90°, NEAR SIDE", "0 d6.6 thru, sink d12.6 a90"},
        {"Ø5 THRU ⌵Ø6 X 90°, NEAR SIDE ⌵Ø7 X 90°, FAR SIDE", "0 d5 thru, sink d6 a90, far sink d7 a90"},
        {"Ø5 THRU ⌵Ø6 X 90° NEAR & FAR SIDE", "0 d5 thru, sink d6 a90, far sink d6 a90"},
        {"Ø6,6 -20 DEEP DIN 974 - Ø11 X 6,4", "0 d6.6 z20, bore d11 z6.4"},
        {"Ø6,6 DURCH DIN 74 - Ø13 X 90°", "0 d6.6 thru, sink d13 a90"},
        {"Ø6.6 THRU ⌴SF Ø13 ↧1", "0 d6.6 thru, bore d13 z1"},
        {"Ø6.6 THRU SPOTFACE Ø13", "0 d6.6 thru, bore d13"},
        {"Ø9 THRU Ø18 C'BORE 6 DEEP", "0 d9 thru, bore d18 z6"},
        {"6 DRILL, 11 CBORE, 5 DEEP", "0 d6, bore d11 z5"},
        {"Ø6.6 THRU CSK 90° TO Ø13", "0 d6.6 thru, sink d13 a90"},
        {"Ø6 THRU CSK 1 x 45°", "0 d6 thru, sink d8 a90"},
        {"Ø11 ↧6 Ø6.6 THRU", "0 d6.6 thru, bore d11 z6"},
        {"Ø11 ↧6 M6 THRU", "0 m6 thru, bore d11 z6"},
        {"Ø6.6 THRU CBORE FOR M6 SHCS 6 DEEP", "0 d6.6 thru, bore z6"},
        {"Ø6.6 THRU ⌴Ø11 ↧6 FROM FAR SIDE", "0 d6.6 thru, far bore d11 z6"},
    };
    check_callouts(memory, CASES, COUNT_OF(CASES), 1);
}

TEST(callouts_give_a_thread_its_own_depth)
{
    static const callout CASES[] = {
        {"2 x Ø 5.00 ↧ 15.00 M6X1.0 - 6H ↧ 12.00", "2 d5 m6 z15 l12"},
        {"Ø5 THRU ALL M6 - 6H ↧ 12", "0 d5 m6 l12 thru"},
        {"M6x1 ISO - H TAP ↧ 12.000 5 DRILL ( 5.000 ) ↧ 15.000 -( 4 ) HOLE", "4 d5 m6 z15 l12"},
        {"4xM6x1 6H THRU", "4 m6 thru"},
        {"M6 x 12 DEEP", "0 m6 l12"},
        {"M6x1x12", "0 m6 l12"},
        {"M6 x 12/16", "0 m6 z16 l12"},
        {"M 8 - 16 tief", "0 m8 l16"},
        {"4XM3X0.5 6MIN", "4 m3 l6"},
        {"M6 ↧12 Ø0.2 A B", "0 m6 l12"},
        {"G1/4 ↧12", "0 m13.16 l12"},
        {"Ø11.8 ↧15 G 1/4\" ↧12", "0 d11.8 m13.16 z15 l12"},
        {"2x Rc1/8 x 8 DEEP", "2 m9.728 l8"},
    };
    check_callouts(memory, CASES, COUNT_OF(CASES), 1);
}

TEST(callouts_in_inches_may_name_their_drills)
{
    static const callout CASES[] = {
        {"3 x Ø.313 ↧.75 3/8-16 UNC-2B ↧.531", "3 d0.313 m0.375 z0.75 l0.531"},
        {"4X Ø.201 ↧.75 1/4-20 UNC - 2B ↧.50", "4 d0.201 m0.25 z0.75 l0.5"},
        {"1/4-20 UNC - 2B TAP ↧ 0.480 #7 DRILL ( 0.201 ) ↧ 0.600 -( 2 ) HOLE", "2 d0.201 m0.25 z0.6 l0.48"},
        {"DRILL #29 THRU, TAP #8-32", "0 d0.136 m0.164 thru"},
        {"NO. 43 DRILL .5 DEEP", "0 d0.089 z0.5"},
        {"#7 (.201) DRILL THRU", "0 d0.201 thru"},
        {"LETTER F DRILL THRU", "0 d0.257 thru"},
        {"DRILL \"Q\" X .75 DEEP", "0 d0.332 z0.75"},
        {"1/4 DRILL X .75 DEEP", "0 d0.25 z0.75"},
        {"Ø.196 THRU CSK FOR #10 SCREW", "0 d0.196 thru, sink"},
        {"Ø.250 [6.35] THRU ⌵ Ø.507 X 82°", "0 d0.25 thru, sink d0.507 a82"},
        {"Ø.438 THRU 1/4-18 NPT", "0 d0.438 m0.54 thru"},
    };
    check_callouts(memory, CASES, COUNT_OF(CASES), INCH);
}

TEST(callouts_are_read_in_six_languages)
{
    static const char *const SAME[] = {
        "4 HOLES Ø6.6 THROUGH, COUNTERBORE Ø11 x 6 DEEP",    "4 Bohrungen Ø6,6 durchgehend, Flachsenkung Ø11, 6 tief",
        "4 trous Ø6,6 débouchants lamage Ø11 prof. 6",       "4 agujeros Ø6,6 pasantes, cajeado Ø11 profundidad 6",
        "N°4 fori Ø6,6 passanti, lamatura Ø11 profondità 6", "4-Φ6.6通孔，沉孔Φ11深6"};
    for (int i = 0; i < COUNT_OF(SAME); i++)
        check_callouts(memory, &(callout){SAME[i], "4 d6.6 thru, bore d11 z6"}, 1, 1);
    check_callouts(memory, &(callout){"4×M6-7H深12孔深15", "4 m6 z15 l12"}, 1, 1);
}
