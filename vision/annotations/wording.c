#include "vision/annotations/wording.h"

#include "vision/annotations/numerals.h"
#include "vision/annotations/unit_names.h"
#include "vision/annotations/vocabulary.h"

/* In UTF-8, signs and Chinese characters start with this byte or a greater one. They need no space before them. */
enum { WIDE_LEAD = 0xE0 };
/* A star after a figure marks it as for reference, but after a whole number up to this it makes a count. */
enum { MOST_STARRED = 16 };

static const char DIAMETER_SIGNS[] = "Ø|ø|⌀|∅|Φ|φ|ϕ|%%C|%%c|DIA |Dia |dia |DIA.";
static const char DEGREE_SIGNS[] = "°|º|˚|%%D|%%d", ALLOWANCE_SIGNS[] = "±|%%P|%%p|+/-|+-|+|-|−|–";
/* These may stand before a figure, and leave it a plain one: squares, spheres, widths across flats and rough sizes. */
static const char PREFIXES[] = "□|SW|HEX|Hex|A/F|AF|CH|Ch|对边|SQ|S|球|~|≈|ca.|REF|TYP";
static const char HARMLESS_WORDS[] =
    THROUGH_WORDS "|" PITCH_CIRCLE_WORDS
                  "|TYP|TYPICAL|REF|MAX|MIN|NOM|BSC|SYM|SYMM|EQ SP|EQS|A/F|AF|ACROSS FLATS|SUR PLATS|E/C|TIP|SIM|SIMM|"
                  "HEX|SQ|SQUARE|BASIC|STOCK|APPROX|MAXI|MINI|RIF|EQUALLY SPACED|EQUI SPACED|NEAR SIDE|ALL AROUND|参考|"
                  "均布|典型|对称";
static const char FOOT_SIGNS[] = "'|′|’";
/* The share by which the two figures of a dual dimension may differ, besides their rounding. */
static const double DUAL_SLACK = 0.01;

/* Recognition takes an O for a zero, as in "N0:". A zero before a digit or a dash belongs to a number. */
static char letter_meant(const char *text, bool follows_letter)
{
    return *text == '0' && follows_letter && strchr(" .:", text[1]) ? 'O' : capital(*text);
}

/* The plain capital for an accented Latin letter, which takes two bytes; or 0. */
static char unaccented(const char *text)
{
    static const char PLAIN[32] = "AAAAAA\0CEEEEIIII\0NOOOOO\0\0UUUUY\0";
    return (unsigned char)text[0] == 0xC3 && text[1] ? PLAIN[(unsigned char)text[1] % 32] : (char)0;
}

static const char *after_phrase(const char *text, const char *phrase)
{
    const char *start = text;
    for (; *phrase && *phrase != '|'; phrase++) {
        if (*phrase == ' ')
            text = past(text, " ._-");
        else if (letter_meant(text, text > start && is_letter(text[-1])) == *phrase)
            text++;
        else if (unaccented(text) == *phrase)
            text += 2;
        else
            return NULL;
    }
    if ((is_letter(*text) || unaccented(text)) && is_letter(phrase[-1]))
        return NULL;
    text = past(text, " .:=#");
    sign_take(&text, "：|＝");
    bool is_decimal_point = text - start > 1 && text[-1] == '.' && is_digit(*text) && !is_letter(text[-2]);
    return text - is_decimal_point;
}

const char *words_start(const char *text, const char *phrases)
{
    const char *best = NULL;
    text = past(text, " ");
    for (const char *phrase = phrases; phrase; phrase = next_choice(phrase)) {
        const char *rest = after_phrase(text, phrase);
        best = rest && (!best || rest > best) ? rest : best;
    }
    return best;
}

const char *words_find(const char *text, const char *phrases)
{
    for (const char *at = text; *at; at++) {
        const char *rest = *at == ' ' || (at > text && is_letter(at[-1]) && (unsigned char)*at < WIDE_LEAD)
                               ? NULL
                               : words_start(at, phrases);
        if (rest)
            return rest;
    }
    return NULL;
}

const char *word_misspelt(const char *text, const char *phrases, size_t shortest)
{
    text = past(text, " ");
    size_t length = 0;
    while (is_letter(text[length]))
        length++;
    for (const char *word = phrases; word; word = next_choice(word)) {
        size_t own = strcspn(word, "|"), shorter = own < length ? own : length, head = 0, tail = 0;
        while (head < shorter && capital(text[head]) == word[head])
            head++;
        while (head + tail < shorter && capital(text[length - 1 - tail]) == word[own - 1 - tail])
            tail++;
        bool is_swap = own == length && head + tail + 2 == own && capital(text[head]) == word[head + 1] &&
                       capital(text[head + 1]) == word[head];
        if (own >= shortest && (is_swap || own + length - shorter - head - tail <= 1))
            return past(text + length, " .:=");
    }
    return NULL;
}

/* An angle's minutes or seconds, of which a degree has `parts`. */
static void take_sixtieths(written_figure *angle, const char *signs, double parts)
{
    written_figure more = decimal_read(angle->rest);
    if (!more.found || !sign_take(&more.rest, signs))
        return;
    angle->value += more.value / parts;
    angle->rounding = more.rounding / parts;
    angle->rest = more.rest;
}

/* Feet are kept as inches. */
static void take_inches(written_figure *figure)
{
    written_figure inches = number_read(past(figure->rest, " -–"));
    inches.found &= inches.value < 12;
    figure->value = 12 * figure->value + (inches.found ? inches.value : 0);
    figure->grouped = inches.found ? 0 : 12 * figure->grouped;
    figure->rounding = inches.found ? inches.rounding : figure->rounding < 0.5 ? 12 * figure->rounding : 0.5;
    figure->rest = inches.found ? inches.rest : figure->rest;
    figure->millimetres = INCH;
    if (!sign_take(&figure->rest, INCH_SIGNS))
        unit_take(&figure->rest);
}

static void take_unit(written_figure *figure)
{
    double named = 0;
    if (sign_take(&figure->rest, INCH_SIGNS)) {
        figure->millimetres = INCH;
    } else if (sign_take(&figure->rest, DEGREE_SIGNS)) {
        figure->kind = MEASURE_ANGLE;
        take_sixtieths(figure, FOOT_SIGNS, 60);
        take_sixtieths(figure, INCH_SIGNS, 3600);
    } else if (sign_take(&figure->rest, FOOT_SIGNS)) {
        named = FOOT;
    }
    named = named > 0 ? named : unit_take(&figure->rest);
    if (named == FOOT)
        take_inches(figure);
    else if (named > 0)
        figure->millimetres = named;
}

/* True if the text is a depth and no more, such as "↧10", "DEEP 10" or "x 10 DEEP". */
static bool is_deep(const char *text)
{
    sign_take(&text, ",|-|" TIMES_SIGNS);
    const char *after = words_start(text, DEPTH_WORDS);
    written_figure depth = number_read(after ? after : text);
    if (!depth.found)
        return false;
    take_unit(&depth);
    const char *end = after ? depth.rest : words_start(depth.rest, DEPTH_WORDS);
    return end && !*past(end, " ");
}

/* Two limits, as in 20.1/19.9, give their middle. The second number of "Ø10 -10 DEEP" is no limit. */
static void take_limit(written_figure *figure)
{
    const char *at = figure->rest;
    written_figure other = sign_take(&at, "/|-|^") ? decimal_read(at) : (written_figure){0};
    if (!other.found || fabs(other.value - figure->value) > 0.1 * figure->value ||
        (other.rounding == 0.5 && figure->rounding < 0.5) ||
        (words_start(other.rest, DEPTH_WORDS) && !is_deep(other.rest)))
        return;
    figure->tolerance = fabs(other.value - figure->value) / 2;
    figure->value = (figure->value + other.value) / 2;
    figure->grouped = 0;
    figure->rest = other.rest;
}

/* Past a fit such as H7 or js6; NULL if there is none. A capital R or M before a digit is a radius or a thread. */
static const char *after_fit(const char *at)
{
    if (!is_letter(at[0]) || strchr("xXRM", at[0]))
        return NULL;
    const char *grade = at + 1 + (capital(at[1]) == 'S');
    return is_digit(*grade) ? past(grade, "0123456789") : NULL;
}

/* Past a count that follows its figure, as "4 PLCS", "4X" and "(x4)" do; NULL if there is none. */
static const char *after_places(const char *at, bool is_bracketed)
{
    bool is_times = is_bracketed && sign_take(&at, TIMES_SIGNS);
    written_figure count = decimal_read(at);
    if (!count.found || count.rounding < 0.5)
        return NULL;
    at = count.rest;
    const char *word = words_start(at, PLACES_WORDS);
    return word ? word : (is_times || sign_take(&at, TIMES_SIGNS)) && !*past(at, " )") ? at : NULL;
}

/* Its own unit does not change the figure's kind: the 30' of "45°±30'" is no length. */
static bool take_allowance(written_figure *figure, const char *at)
{
    written_figure allowance = sign_take(&at, ALLOWANCE_SIGNS) || *at == '0' ? number_read(at) : (written_figure){0};
    if (!allowance.found || (words_start(allowance.rest, DEPTH_WORDS) && !is_deep(allowance.rest)))
        return false;
    if (figure->kind == MEASURE_ANGLE && sign_take(&allowance.rest, "'|′"))
        allowance.value /= 60;
    figure->tolerance = greater(figure->tolerance, allowance.value);
    figure->rest = allowance.rest;
    return true;
}

/* As in "25 DIA" and ".25 R". */
static const char *after_kind(written_figure *figure, const char *at)
{
    const char *diameter = words_start(at, "DIAMETER|DIAM|DIA"), *radius = words_start(at, "RADIUS|RAD|R");
    radius = radius && figure->kind == MEASURE_LENGTH && !number_read(radius).found ? radius : NULL;
    figure->kind = diameter ? MEASURE_DIAMETER : radius ? MEASURE_RADIUS : figure->kind;
    return diameter ? diameter : radius;
}

/* The figure in brackets is the same length in the other unit, so their ratio tells which is which. */
static void take_dual_unit(written_figure *figure, const char *bracketed)
{
    written_figure other = figure_bare(bracketed);
    for (int is_inch = 0; is_inch < 2 && other.found && figure->millimetres == 0; is_inch++) {
        double own = is_inch ? INCH : 1, its = is_inch ? 1 : INCH, length = figure->value * own;
        if (fabs(length - other.value * its) <= figure->rounding * own + other.rounding * its + DUAL_SLACK * length)
            figure->millimetres = own;
    }
}

static bool take_remark(written_figure *figure)
{
    sign_take(&figure->rest, "）");
    figure->rest = past(figure->rest, " )/^=");
    const char *at = past(figure->rest, " (,");
    bool is_bracketed = memchr(figure->rest, '(', (size_t)(at - figure->rest)) != NULL;
    const char *end = words_start(at, HARMLESS_WORDS);
    end = end ? end : after_fit(at);
    end = end ? end : after_kind(figure, at);
    end = end ? end : after_places(at, is_bracketed);
    if (!end && *at == '[' && strchr(at, ']')) {
        take_dual_unit(figure, at + 1);
        end = strchr(at, ']') + 1;
    }
    if (!end && *at && !*past(at, figure->rounding < 0.5 || figure->value > MOST_STARRED ? "*. " : ". "))
        end = at + strlen(at);
    figure->rest = end ? end : figure->rest;
    return end || (*figure->rest != ',' && take_allowance(figure, at));
}

const char *figure_count(const char *text)
{
    written_figure count = decimal_read(text);
    const char *at = count.rest;
    bool tight = *at != ' ', is_times = sign_take(&at, TIMES_SIGNS);
    if (!count.found || count.rounding < 0.5 || (!is_times && !sign_take(&at, "-")))
        return NULL;
    const char *sign = at;
    return sign_take(&sign, DIAMETER_SIGNS) || (sign_take(&sign, "R|M|#") && is_digit(*past(sign, " ."))) ||
                   (is_times && tight && *at == ' ')
               ? at
               : NULL;
}

/* As in "R,5", where the zero before a decimal comma is left out. */
static written_figure decimals_read(const char *comma)
{
    written_figure figure = decimal_read(comma + 1);
    double divisor = pow(10, (double)(figure.rest - comma - 1));
    return (written_figure){.found = figure.found && is_digit(comma[1]),
                            .value = figure.value / divisor,
                            .rounding = 0.5 / divisor,
                            .has_comma = true,
                            .rest = figure.rest};
}

/* After a space, three digits may be an angle or a depth instead. */
static written_figure number_in_groups(const char *text)
{
    written_figure number = grouped_read(text);
    const char *rest = number.rest;
    bool is_other = number.found && (sign_take(&rest, DEGREE_SIGNS) || words_start(rest, DEPTH_WORDS));
    return number.found && !is_other ? number : number_read(text);
}

written_figure figure_bare(const char *text)
{
    measure_kind kind = MEASURE_LENGTH;
    if (sign_take(&text, DIAMETER_SIGNS))
        kind = MEASURE_DIAMETER;
    else if (sign_take(&text, "R|CR"))
        kind = MEASURE_RADIUS;
    written_figure figure = *text == ',' && kind != MEASURE_LENGTH ? decimals_read(text) : number_in_groups(text);
    if (!figure.found)
        return figure;
    figure.kind = kind;
    take_limit(&figure);
    take_unit(&figure);
    figure.found = figure.value > 0;
    return figure;
}

written_figure figure_read(const char *text)
{
    text = past(text, " (=");
    sign_take(&text, "（");
    const char *dual = *text == '[' && strchr(text, ']') ? text + 1 : NULL; /* the other unit's figure may come first */
    text = dual ? strchr(text, ']') + 1 : text;
    text = figure_count(text) ? figure_count(text) : text;
    sign_take(&text, PREFIXES);
    written_figure figure = figure_bare(text);
    if (dual && figure.found)
        take_dual_unit(&figure, dual);
    while (figure.found && take_remark(&figure))
        take_unit(&figure);
    figure.stands_alone = figure.found && (!*figure.rest || (figure.kind == MEASURE_DIAMETER && is_deep(figure.rest)));
    return figure;
}

written_figure figure_find(const char *text)
{
    for (const char *at = text; *at; at++) {
        written_figure figure = at > text && is_digit(at[-1]) ? (written_figure){0} : figure_read(at);
        if (figure.found)
            return figure;
    }
    return (written_figure){0};
}

double scale_read(const char *text)
{
    if (words_start(text, "FULL SIZE|FULL"))
        return 1;
    if (words_start(text, "HALF SIZE|HALF"))
        return 0.5;
    written_figure drawn = number_read(text + strcspn(text, "0123456789"));
    take_unit(&drawn);
    written_figure real =
        drawn.found && sign_take(&drawn.rest, ":|=|/") ? number_read(drawn.rest) : (written_figure){0};
    if (real.found)
        take_unit(&real);
    else if (drawn.found && drawn.millimetres > 0 && drawn.value < 1)
        return drawn.value;
    double units = drawn.millimetres > 0 && real.millimetres > 0 ? drawn.millimetres / real.millimetres : 1;
    return real.found && real.value > 0 ? units * drawn.value / real.value : 0;
}

char letter_read(const char *text)
{
    text = past(text, " ");
    if (*text >= 'A' && *text <= 'Z' && !*past(text + 1, " '"))
        return *text;
    return 0;
}
