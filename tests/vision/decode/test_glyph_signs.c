/* Drafting signs in a PDF font that does not name them. */
#include <string.h>

#include "tests/support/harness.h"
#include "vision/decode/glyph_signs.h"

enum { MOST_NUMBERS = 64, END = -1 };

/* The corners of each loop, on a grid of 20, with END after its last. */
static const struct {
    const char *sign;
    int loops;
    int numbers[MOST_NUMBERS];
} GLYPHS[] = {
    {"±", 3, {0, 0, 16, 0, 16, 2, 0, 2, END, 0, 11, 16, 11, 16, 13, 0, 13, END, 7, 4, 9, 4, 9, 20, 7, 20, END}},
    {"±", 2, {0,  0,  16, 0,  16, 2,  0, 2,  END, 7,  4, 9,  4, 9,  11, 16, 11,
              16, 13, 9,  13, 9,  20, 7, 20, 7,   13, 0, 13, 0, 11, 7,  11, END}},
    {"⌴", 1, {0, 0, 20, 0, 20, 14, 18, 14, 18, 2, 2, 2, 2, 14, 0, 14, END}},
    {"⌴", 3, {0, 0, 20, 0, 20, 2, 0, 2, END, 0, 0, 2, 0, 2, 14, 0, 14, END, 18, 0, 20, 0, 20, 14, 18, 14, END}},
    {"⌵", 1, {10, 0, 20, 10, 19, 11, 10, 2, 1, 11, 0, 10, END}},
    {"↧", 1, {10, 0, 14, 7, 11, 7, 11, 18, 19, 18, 19, 20, 1, 20, 1, 18, 9, 18, 9, 7, 6, 7, END}},
    {"", 1, {0, 0, 20, 0, 20, 2, 4, 2, 17, 10, 16, 11, END}},                  /* angularity */
    {"", 1, {0, 0, 20, 0, 20, 2, 11, 2, 11, 18, 9, 18, 9, 2, 0, 2, END}},      /* perpendicularity */
    {"", 1, {14, 0, 16, 2, 1, 17, 0, 12, 1, 11, 2, 13, END}},                  /* a slanted 1 */
    {"", 2, {0, 0, 20, 0, 20, 2, 0, 2, END, 0, 8, 20, 8, 20, 10, 0, 10, END}}, /* an equals sign */
};

TEST(glyph_signs_of_straight_strokes_are_told_apart_upright_or_turned)
{
    for (int i = 0; i < 2 * COUNT_OF(GLYPHS); i++) {
        sheet_area outline = {0};
        for (const int *next = GLYPHS[i / 2].numbers; outline.count < GLYPHS[i / 2].loops; next++) {
            vec2_list loop = {0};
            for (; *next != END; next += 2)
                PUSH(memory, loop, i % 2 ? (vec2){-next[1], next[0]} : (vec2){next[0], next[1]});
            PUSH(memory, outline, loop);
        }
        CHECK_THAT(!strcmp(glyph_sign(outline), GLYPHS[i / 2].sign), "glyph %d is \"%s\"", i / 2, glyph_sign(outline));
    }
}

TEST(glyph_signs_with_counters_are_diameters_and_degrees)
{
    flat_curve ring = curve_circle((vec2){0, 0}, 10, 0, 2 * PI), hole = curve_circle((vec2){0, 0}, 8, 0, 2 * PI);
    sheet_area degree = {0}, diameter = {0};
    PUSH(memory, degree, curve_polyline(memory, &ring, 0.1));
    PUSH(memory, degree, curve_polyline(memory, &hole, 0.1));
    PUSH(memory, diameter, degree.at[0]);
    for (int i = 0; i < 2; i++) {
        flat_curve half = curve_circle((vec2){0, 0}, 8, 1 + i * PI, PI - 0.3);
        PUSH(memory, diameter, curve_polyline(memory, &half, 0.1));
    }
    CHECK(!strcmp(glyph_sign(degree), "°") && !strcmp(glyph_sign(diameter), "Ø"));
}
