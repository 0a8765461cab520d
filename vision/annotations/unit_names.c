#include "vision/annotations/unit_names.h"

#include "vision/annotations/numerals.h"

/* A short name may be a word or a letter of something else. */
static const struct {
    const char *names, *short_name, *words;
    double millimetres;
} UNITS[] = {{"MM|MILLIMETERS|MILLIMETRES|MILLIMETER|MILLIMETRE|MILIMETROS|MILLIMETRI|мм|毫米", NULL, "millimetres", 1},
             {"INCHES|INCH|ZOLL|POUCES|PULGADAS|POLLICI|英寸", "IN", "inches", INCH},
             {"CM|CENTIMETERS|CENTIMETRES|CENTIMETER|CENTIMETRE|CENTIMETROS|厘米", NULL, "centimetres", 10},
             {"METERS|METRES|METER|METRE|METERN|METROS|METRI", "M", "metres", 1000},
             {"FEET|FOOT|FT", NULL, "feet", FOOT},
             {"µM|μM|MICRONS|MICRON|MICROMETERS|MICROMETRES", NULL, "micrometres", 1e-3}};

static const char NOTE_WORDS[] =
    "DIMENSIONS|DIMENSION|DIMS|UNITS|MEASUREMENTS|SIZES|LENGTHS|MASSE|MAßE|COTES|COTAS|MEDIDAS|"
    "DIMENSIONES|QUOTE|单位";
/* These make a note one on the second figures of dual dimensions. */
static const char SECOND_WORDS[] =
    "BRACKETS|BRACKETED|BRACKET|PARENTHESES|PARENTHESIS|KLAMMERN|ALTERNATE|ALT|SECONDARY";

/* The sign after a name may be that of a scale, as in "1 cm = 1 m". */
static const char *after_name(const char *text, const char *names)
{
    const char *rest = words_start(text, names);
    const char *sign = rest ? strpbrk(text, ":=") : NULL;
    rest = sign && sign < rest ? sign : rest;
    return rest;
}

/* The M of M6 and the m of a fit have a digit behind them. */
static const char *after_short_name(const char *text, int unit)
{
    const char *name = UNITS[unit].short_name, *rest = name ? after_name(text, name) : NULL;
    return rest && !is_digit(*rest) ? rest : NULL;
}

static bool is_letter_of_a_name(const char *text, const char *at)
{
    return at > text && is_letter(at[-1]);
}

double unit_take(const char **text)
{
    for (int i = 0; i < COUNT_OF(UNITS); i++) {
        const char *rest = after_name(*text, UNITS[i].names);
        rest = rest ? rest : after_short_name(*text, i);
        if (rest) {
            *text = rest;
            return UNITS[i].millimetres;
        }
    }
    return 0;
}

/* In a sentence, a short name is a unit only at the end or at a bracket, or for metres in lower case. */
static double unit_at(const char *text, const char *at)
{
    for (int i = 0; i < COUNT_OF(UNITS) && *at != ' ' && !is_letter_of_a_name(text, at); i++) {
        const char *rest = after_short_name(at, i);
        bool is_alone = at == text || strchr("[(", at[-1]) || (at - text > 2 && words_start(at - 3, "IN|EN")) ||
                        (at - text > 1 && memchr(at - 2, ':', 2));
        if (words_start(at, UNITS[i].names) || (rest && is_alone && (strchr("[()],;", *rest) || *at == 'm')))
            return UNITS[i].millimetres;
    }
    return 0;
}

typedef struct {
    double plain, bracketed;
    bool has_empty_brackets; /* before the first unit, as in "dimensions in [ ] are mm" */
} named_units;

static named_units units_in(const char *text)
{
    named_units found = {0};
    bool is_bracketed = false;
    for (const char *at = text; *at; at++) {
        found.has_empty_brackets |= is_bracketed && strchr("])", *at) && found.plain == 0 && found.bracketed == 0;
        is_bracketed = strchr("[(", *at) || (is_bracketed && !strchr("])", *at));
        double *first = is_bracketed ? &found.bracketed : &found.plain;
        *first = *first > 0 ? *first : unit_at(text, at);
    }
    return found;
}

double unit_read(const char *text)
{
    named_units found = units_in(past(text, " "));
    return found.plain > 0 ? found.plain : found.bracketed;
}

/* Nothing but two units, as in "mm [inch]". */
static bool is_dual_note(const char *text)
{
    bool is_bracketed = false;
    int count = 0;
    for (text = past(text, " "); *text && count < 2; text = past(text, " ])"), count++) {
        is_bracketed |= sign_take(&text, "[|(");
        if (unit_take(&text) == 0)
            return false;
    }
    return count == 2 && is_bracketed && !*text;
}

double unit_of_note(const char *text)
{
    const char *rest = words_find(text, NOTE_WORDS);
    if (!rest)
        return is_dual_note(text) ? unit_read(text) : 0;
    const char *after_in = memchr(text, ':', (size_t)(rest - text)) ? NULL : words_start(rest, "IN");
    rest = after_in && *after_in ? after_in : rest; /* the word, and not the unit */
    const char *second = words_find(text, SECOND_WORDS);
    bool names_second = second && unit_read(second) == unit_read(rest);
    return names_second || units_in(rest).has_empty_brackets ? 0 : unit_read(rest);
}

const char *unit_words(double millimetres)
{
    for (int i = 0; i < COUNT_OF(UNITS); i++)
        if (fabs(UNITS[i].millimetres / millimetres - 1) < 1e-5)
            return UNITS[i].words;
    return "an unusual unit";
}
