/* Lengths and options, as people type them. */
#include "src/options/length.h"
#include "src/options/options.h"
#include "tests/support/harness.h"

typedef struct {
    const char *text;
    double value;
} sample;

/* The values are exact, so that a size with a unit gives the same model as the same size in millimetres. */
TEST(typed_lengths_take_any_unit)
{
    static const sample SAMPLES[] = {
        {"42.5", 42.5},     {" 42.5 mm ", 42.5},    {".5cm", 5},         {"1.5 M", 1500},
        {"1e2", 100},       {"-2cm", -20},          {"+2.", 2},          {"250um", 0.25},
        {"250 µm", 0.25},   {"72pt", 25.4},         {"96px", 25.4},      {"3in", 76.2},
        {"3 inches", 76.2}, {"3\"", 76.2},          {"3''", 76.2},       {"1/4\"", 6.35},
        {"3 1/2in", 88.9},  {"3-1/2\"", 88.9},      {"1/2", 0.5},        {"2ft", 609.6},
        {"2'", 609.6},      {"5'-3 1/2\"", 1612.9}, {"5' 3\"", 1600.2},  {"5'3", 1600.2},
        {"5ft3in", 1600.2}, {"5’ - 3”", 1600.2},    {"-1'-6\"", -457.2}, {"1'-1/2\"", 317.5},
        {"0", 0},
    };
    for (int i = 0; i < COUNT_OF(SAMPLES); i++) {
        double found = NAN;
        CHECK_THAT(length_read(SAMPLES[i].text, &found) && found == SAMPLES[i].value, "%s gives %.17g", SAMPLES[i].text,
                   found);
    }
}

TEST(typed_lengths_that_are_unclear_are_refused)
{
    static const char *const TEXTS[] = {"",    "in",   "3 yards", "3mmm",    "3 4",   "1,000",   "1/0",  "1/",
                                        "3-",  "5'-",  "5'3cm",   "3in 2mm", "3 5/4", "1.5 1/2", "--3",  "nan",
                                        "inf", "0x10", "1e999",   "1e308ft", ".",     "3\"5'",   "1/2/3"};
    for (int i = 0; i < COUNT_OF(TEXTS); i++)
        CHECK_THAT(!length_read(TEXTS[i], &(double){0}), "%s is taken", TEXTS[i]);
}

/* A value of 0 stands for a refusal. */
static void check_option(arena *memory, const char *name, sample given)
{
    ink_options options = ink_defaults();
    double found = option_read(name, given.text, &options) ? 0 : options.unit + options.scale + options.width;
    CHECK_THAT(fabs(found - given.value) < 1e-12, "%s=%s gives %g", name, given.text, found);
}

TEST(typed_units_and_scales_are_lengths_too)
{
    static const sample UNITS[] = {{"pt", 25.4 / 72}, {"INCH", 25.4}, {"0.01in", 0.254}, {"2", 2}, {"", 0}, {"m2", 0}};
    static const sample SCALES[] = {{"1:2", 0.5},     {"1/2.5", 0.4}, {"2", 2},     {"1/4\"=1'-0\"", 1.0 / 48},
                                    {"1cm:1m", 0.01}, {"2in", 0},     {"1in:2", 0}, {"1:0", 0},
                                    {"-1:-2", 0},     {"1:", 0}};
    for (int i = 0; i < COUNT_OF(UNITS); i++)
        check_option(memory, "units", UNITS[i]);
    for (int i = 0; i < COUNT_OF(SCALES); i++)
        check_option(memory, "scale", SCALES[i]);
    check_option(memory, "width", (sample){"-1in", 0});
}
