#include "vision/annotations/drill_names.h"

#include "vision/annotations/numerals.h"

/* In ten-thousandths of an inch: numbers 1 to 80, and letters A to Z. */
static const short NUMBERED[] = {2280, 2210, 2130, 2090, 2055, 2040, 2010, 1990, 1960, 1935, 1910, 1890, 1850, 1820,
                                 1800, 1770, 1730, 1695, 1660, 1610, 1590, 1570, 1540, 1520, 1495, 1470, 1440, 1405,
                                 1360, 1285, 1200, 1160, 1130, 1110, 1100, 1065, 1040, 1015, 995,  980,  960,  935,
                                 890,  860,  820,  810,  785,  760,  730,  700,  670,  635,  595,  550,  520,  465,
                                 430,  420,  410,  400,  390,  380,  370,  360,  350,  330,  320,  310,  292,  280,
                                 260,  250,  240,  225,  210,  200,  180,  160,  145,  135};
static const short LETTERED[] = {2340, 2380, 2420, 2460, 2500, 2570, 2610, 2660, 2720, 2770, 2810, 2900, 2950,
                                 3020, 3160, 3230, 3320, 3390, 3480, 3580, 3680, 3770, 3860, 3970, 4040, 4130};

static written_figure drill_of(int size, const char *rest)
{
    return (written_figure){.found = true,
                            .kind = MEASURE_DIAMETER,
                            .value = size / 1e4,
                            .rounding = 5e-5,
                            .millimetres = INCH,
                            .rest = rest};
}

/* A screw has a gauge too, so a number is a drill's only beside that word or its size in brackets. */
static written_figure numbered_drill(const char *text, bool is_named)
{
    written_figure number = sign_take(&text, "#|NO.|No.|NO|№") ? decimal_read(text) : (written_figure){0};
    if (!number.found || number.rounding < 0.5 || number.value < 1 || number.value > COUNT_OF(NUMBERED) ||
        *number.rest == '-')
        return (written_figure){0};
    written_figure drill = drill_of(NUMBERED[(int)number.value - 1], number.rest);
    drill.found = is_named || words_start(number.rest, "DRILL|THRU") ||
                  fabs(figure_read(number.rest).value - drill.value) < 20 * drill.rounding;
    return drill;
}

/* The X of "DRILL X 10 DEEP" and the A of "DRILL A HOLE" are none. */
static written_figure lettered_drill(const char *text, bool is_named)
{
    bool is_marked = sign_take(&text, "LETTER|Letter|LTR");
    is_marked |= sign_take(&text, "\"|'");
    text = past(text, " ");
    if (*text < 'A' || *text > 'Z' || !strchr(" \"',(", text[1]) || (!is_marked && strchr("AX", *text)))
        return (written_figure){0};
    written_figure drill = drill_of(LETTERED[*text - 'A'], past(text + 1, "\"'"));
    const char *word =
        *past(drill.rest, " ") == '(' && strchr(drill.rest, ')') ? strchr(drill.rest, ')') + 1 : drill.rest;
    drill.found = is_named || words_start(word, "DRILL");
    return drill;
}

written_figure drill_at(const char *text)
{
    const char *word = past(text, " ");
    bool is_named = sign_take(&word, "DRILL |Drill |drill ");
    written_figure drill = numbered_drill(word, is_named);
    return drill.found ? drill : lettered_drill(word, is_named);
}
