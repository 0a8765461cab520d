#include "tests/support/penned.h"

#include "tests/support/sketch.h"

/* A character, and then its points as pairs of digits. Feet are at y = 1 and tops at y = 9. A space lifts the pen. */
static const char *const STROKES[] = {"0113143473919070311",
                                      "1072921",
                                      "208193948460141",
                                      "308193948463525 354442311102",
                                      "4390343 3631",
                                      "5490905364542311102",
                                      "63929070211314244360605",
                                      "7094921",
                                      "81506081939484635150402113142443515",
                                      "91121434839190806143445",
                                      "A012941 1333",
                                      "B010939484635053544423101",
                                      "D01092947432101",
                                      "E49090141 0535",
                                      "G48391908021131424525",
                                      "I0901",
                                      "L090141",
                                      "M0109346961",
                                      "N01094149",
                                      "O113142483919080211",
                                      "R010939484635052541",
                                      "S483919080615354442311102",
                                      "T0949 2921",
                                      "W0921466189",
                                      "@224254564828060422 1059",
                                      "-0434",
                                      ".0101",
                                      ",1200",
                                      ":0202 0606",
                                      "/0139",
                                      "\"0907 2927",
                                      "+0444 2622",
                                      "K0901 490541",
                                      "H0901 4941 0545",
                                      "x0146 0641",
                                      "=0444 0646",
                                      "P01093948463505",
                                      "F490901 0535",
                                      "v0969 3931 143154",
                                      "u08019198",
                                      "w064186"};

static const char *strokes_of(char character)
{
    for (int i = 0; i < COUNT_OF(STROKES); i++)
        if (*STROKES[i] == character)
            return STROKES[i] + 1;
    return "";
}

/* In eighths of the height. */
static int advance_of(char character)
{
    int width = 0;
    for (const char *at = strokes_of(character); *at; at += *at == ' ' ? 1 : 2)
        width = *at != ' ' && *at - '0' > width ? *at - '0' : width;
    return width + (character == ' ' ? 4 : 3);
}

segment_list penned_strokes(arena *memory, vec2 centre, vec2 along, vec2 up, const char *text)
{
    segment_list strokes = {0};
    along = v2_scale(along, 1.0 / 8);
    up = v2_scale(up, 1.0 / 8);
    int width = -3;
    for (const char *next = text; *next; next++)
        width += advance_of(*next);
    vec2 origin = v2_step(v2_step(centre, along, -width / 2.0), up, -5);
    for (; *text; origin = v2_step(origin, along, advance_of(*text++)))
        for (const char *at = strokes_of(*text); *at && at[2]; at += at[2] == ' ' ? 3 : 2)
            if (at[2] != ' ')
                PUSH(memory, strokes,
                     (segment){v2_step(v2_step(origin, along, at[0] - '0'), up, at[1] - '0'),
                               v2_step(v2_step(origin, along, at[2] - '0'), up, at[3] - '0')});
    return strokes;
}

void page_text(canvas page, vec2 centre, double height, double degrees, const char *text)
{
    arena *memory = arena_create();
    vec2 along = v2_scale(v2_polar(-degrees * DEGREE), height);
    segment_list strokes = penned_strokes(memory, centre, along, v2_scale(v2_left(along), -1), text);
    EACH (segment, stroke, strokes)
        canvas_line(page, *stroke, height / (segment_length(*stroke) > 0 ? 9 : 6), INK);
    arena_destroy(memory);
}
