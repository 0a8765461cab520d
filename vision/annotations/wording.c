#include "vision/annotations/wording.h"

#include <string.h>

#include "vision/annotations/vocabulary.h"

enum { MOST_DIGITS = 12 };

static const char DIAMETER_SIGNS[] = "Ø|ø|⌀|∅|Φ|φ|ϕ|%%C|%%c|DIA ";
static const char TIMES_SIGNS[] = "x|X|×|х|*", INCH_SIGNS[] = "\"|''|″|”", DEGREE_SIGNS[] = "°|º|%%D|%%d";
static const char HARMLESS_WORDS[] =
    THROUGH_WORDS "|" PITCH_CIRCLE_WORDS
                  "|TYP|TYPICAL|REF|MAX|MIN|NOM|BSC|SYM|SYMM|EQ SP|EQS|A/F|AF|ACROSS FLATS|SUR PLATS|E/C|TIP|SIM|SIMM|"
                  "均布|典型|对称";
/* Metric coarse threads, as major diameter and pitch in millimetres. */
static const vec2 COARSE[] = {{1, 0.25}, {1.4, 0.3}, {1.6, 0.35}, {2, 0.4},  {2.5, 0.45}, {3, 0.5},   {3.5, 0.6},
                              {4, 0.7},  {5, 0.8},   {6, 1},      {8, 1.25}, {10, 1.5},   {12, 1.75}, {14, 2},
                              {18, 2.5}, {24, 3},    {30, 3.5},   {36, 4},   {42, 4.5},   {48, 5},    {56, 5.5}};
/* Threads to the inch in the unified series. */
static const int INCH_PITCHES[] = {8,  9,  10, 11, 12, 13, 14, 16, 18, 20, 24,
                                   27, 28, 32, 36, 40, 44, 48, 56, 64, 72, 80};

static const struct {
    const char *names;
    double millimetres;
} UNITS[] = {{"MM|MILLIMETERS|MILLIMETRES|MILLIMETER|MILLIMETRE|мм", 1},
             {"INCHES|INCH|ZOLL", INCH},
             {"CM|CENTIMETERS|CENTIMETRES", 10},
             {"METERS|METRES", 1000}};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static char capital(char c)
{
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

static bool is_letter(char c)
{
    return capital(c) >= 'A' && capital(c) <= 'Z';
}

static const char *past(const char *text, const char *characters)
{
    return text + strspn(text, characters);
}

static const char *next_choice(const char *choices)
{
    const char *bar = strchr(choices, '|');
    return bar ? bar + 1 : NULL;
}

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
        const char *rest = *at == ' ' || (at > text && is_letter(at[-1])) ? NULL : words_start(at, phrases);
        if (rest)
            return rest;
    }
    return NULL;
}

const char *word_misspelt(const char *text, const char *phrases)
{
    enum { SHORTEST = 8 };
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
        if (own >= SHORTEST && (is_swap || own + length - shorter - head - tail <= 1))
            return past(text + length, " .:=");
    }
    return NULL;
}

/* Steps over spaces and one of the signs, if one comes next. */
static bool take(const char **text, const char *signs)
{
    const char *at = past(*text, " ");
    for (const char *sign = signs; sign; sign = next_choice(sign)) {
        size_t length = strcspn(sign, "|");
        if (strncmp(at, sign, length) == 0) {
            *text = at + length;
            return true;
        }
    }
    return false;
}

static written_figure decimal_read(const char *text)
{
    written_figure number = {.rounding = 0.5, .rest = past(text, " ")};
    const char *at = number.rest;
    double divisor = 1;
    int digits = 0;
    for (; is_digit(*at); digits++)
        number.value = 10 * number.value + (*at++ - '0');
    if ((*at == '.' || (*at == ',' && digits)) && is_digit(at[1])) {
        number.has_comma = *at == ',';
        number.lacks_zero = !digits;
        for (at++; is_digit(*at); digits++) {
            number.value = 10 * number.value + (*at++ - '0');
            divisor *= 10;
        }
    }
    number.found = digits > 0 && digits <= MOST_DIGITS;
    number.value /= divisor;
    number.rounding /= divisor;
    number.rest = at;
    return number;
}

/* Halves, quarters and so on to sixty-fourths; 0 if none comes next. */
static double take_fraction(const char **text)
{
    static const struct {
        const char *sign;
        double value;
    } SIGNS[] = {{"¼", 0.25}, {"½", 0.5}, {"¾", 0.75}, {"⅛", 0.125}, {"⅜", 0.375}, {"⅝", 0.625}, {"⅞", 0.875}};
    for (int i = 0; i < COUNT_OF(SIGNS); i++)
        if (take(text, SIGNS[i].sign))
            return SIGNS[i].value;
    written_figure over = decimal_read(*text);
    if (!over.found || !take(&over.rest, "/|⁄"))
        return 0;
    written_figure under = decimal_read(over.rest);
    int power = 0;
    if (!under.found || frexp(under.value, &power) != 0.5 || under.value > 64 || over.value >= under.value ||
        over.value < 1 || over.rounding < 0.5)
        return 0;
    *text = under.rest;
    return over.value / under.value;
}

static written_figure number_read(const char *text)
{
    written_figure number = {.rest = text};
    double fraction = take_fraction(&text);
    if (fraction == 0) {
        number = decimal_read(text);
        text = number.rest + (*number.rest == '-');
        fraction = number.found && number.rounding == 0.5 ? take_fraction(&text) : 0;
    }
    if (fraction == 0)
        return number;
    return (written_figure){
        .found = true, .value = number.value + fraction, .rounding = 1.0 / 128, .millimetres = INCH, .rest = text};
}

static void take_unit(written_figure *figure)
{
    if (take(&figure->rest, INCH_SIGNS)) {
        figure->millimetres = INCH;
    } else if (take(&figure->rest, DEGREE_SIGNS)) {
        figure->kind = MEASURE_ANGLE;
    } else if (take(&figure->rest, "'|′")) {
        written_figure inches = number_read(past(figure->rest, " -"));
        figure->value = 12 * figure->value + (inches.found ? inches.value : 0);
        figure->rounding = inches.found ? inches.rounding : figure->rounding;
        figure->rest = inches.found ? inches.rest : figure->rest;
        figure->millimetres = INCH;
        take(&figure->rest, INCH_SIGNS);
    }
    for (int i = 0; i <= COUNT_OF(UNITS); i++) {
        const char *rest = words_start(figure->rest, i < COUNT_OF(UNITS) ? UNITS[i].names : "IN");
        if (rest) {
            figure->millimetres = i < COUNT_OF(UNITS) ? UNITS[i].millimetres : INCH;
            figure->rest = rest;
        }
    }
}

/* Two limits, as in 20.1/19.9, give their middle. */
static void take_limit(written_figure *figure)
{
    const char *at = figure->rest;
    written_figure other = take(&at, "/|-|^") ? decimal_read(at) : (written_figure){0};
    if (!other.found || fabs(other.value - figure->value) > 0.1 * figure->value)
        return;
    figure->tolerance = fabs(other.value - figure->value) / 2;
    figure->value = (figure->value + other.value) / 2;
    figure->rest = other.rest;
}

static bool take_remark(written_figure *figure)
{
    const char *at = past(figure->rest, " )/^="), *word = words_start(at, HARMLESS_WORDS);
    bool is_fit =
        is_letter(at[0]) && !strchr("xXRM", at[0]) && (is_digit(at[1]) || (capital(at[1]) == 'S' && is_digit(at[2])));
    figure->rest = at;
    if (word) {
        figure->rest = word;
    } else if (is_fit) {
        figure->rest = past(at + 2, "0123456789");
    } else if ((word = words_start(at, "DIAMETER|DIAM|DIA"))) {
        figure->kind = MEASURE_DIAMETER;
        figure->rest = word;
    } else if (*at == '[' && strchr(at, ']')) {
        figure->rest = strchr(at, ']') + 1;
    } else if (take(&at, "±|%%P|%%p|+/-|+-|+|-|−") || *at == '0') {
        written_figure allowance = number_read(at);
        if (!allowance.found)
            return false;
        figure->tolerance = greater(figure->tolerance, allowance.value);
        figure->rest = allowance.rest;
    } else {
        return false;
    }
    return true;
}

const char *figure_count(const char *text)
{
    written_figure count = decimal_read(text);
    const char *at = count.rest;
    bool tight = *at != ' ', is_times = take(&at, TIMES_SIGNS);
    if (!count.found || count.rounding < 0.5 || (!is_times && !take(&at, "-")))
        return NULL;
    const char *sign = at;
    return take(&sign, DIAMETER_SIGNS) || (take(&sign, "R|M|#") && is_digit(*past(sign, " ."))) ||
                   (is_times && tight && *at == ' ')
               ? at
               : NULL;
}

written_figure figure_bare(const char *text)
{
    measure_kind kind = MEASURE_LENGTH;
    if (take(&text, DIAMETER_SIGNS))
        kind = MEASURE_DIAMETER;
    else if (take(&text, "R"))
        kind = MEASURE_RADIUS;
    written_figure figure = number_read(text);
    figure.found = figure.found && figure.value > 0;
    if (!figure.found)
        return figure;
    figure.kind = kind;
    take_limit(&figure);
    take_unit(&figure);
    return figure;
}

written_figure figure_read(const char *text)
{
    text = past(text, " (=");
    text = figure_count(text) ? figure_count(text) : text;
    take(&text, "□|SW|S|HEX|CH|对边");
    written_figure figure = figure_bare(text);
    while (figure.found && take_remark(&figure))
        take_unit(&figure);
    figure.stands_alone = figure.found && !*figure.rest;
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

/* Past a class of fit, as in "-6H" or "-2B". */
static const char *after_class(const char *text)
{
    const char *at = past(text, " -");
    return is_digit(at[0]) && at[1] && strchr("HhGgAB", at[1]) && !is_letter(at[2]) ? at + 2 : text;
}

static written_thread metric_thread(arena *memory, const char *text)
{
    const char *at = text;
    written_figure size = take(&at, "M|М") && is_digit(*at) ? decimal_read(at) : (written_figure){0};
    if (!size.found || size.value < 1 || size.value > 300)
        return (written_thread){0};
    at = size.rest;
    written_figure pitch =
        after_class(at) == at && (take(&at, TIMES_SIGNS) || take(&at, "-")) ? decimal_read(at) : (written_figure){0};
    double coarse = 0;
    for (int i = 0; i < COUNT_OF(COARSE) && COARSE[i].x <= size.value; i++)
        coarse = COARSE[i].y;
    bool has_pitch = pitch.found && pitch.value > 0 && pitch.value < size.value / 3 && pitch.value < 1.5 * coarse;
    const char *end = has_pitch ? pitch.rest : size.rest;
    return (written_thread){arena_printf(memory, "%.*s", (int)(end - text), text), size.value,
                            has_pitch ? pitch.value : coarse, after_class(end)};
}

/* With no series named, only a gauge or a fraction with a standard pitch is a thread. */
static bool is_plainly_unified(written_figure size, double pitch, bool is_gauge)
{
    for (int i = 0; i < COUNT_OF(INCH_PITCHES); i++)
        if (INCH_PITCHES[i] == pitch)
            return size.millimetres == INCH || (is_gauge && size.rounding == 0.5);
    return false;
}

static written_thread unified_thread(arena *memory, const char *text)
{
    const char *at = text + (*text == '#');
    written_figure size = *at == ' ' ? (written_figure){0} : number_read(at);
    at = size.found ? size.rest : at;
    take(&at, INCH_SIGNS);
    written_figure pitch = size.found && take(&at, "-") ? decimal_read(at) : (written_figure){0};
    if (!pitch.found || pitch.value < 1)
        return (written_thread){0};
    const char *end = past(pitch.rest, " ");
    bool is_gauge = *text == '#' || (size.rounding == 0.5 && size.value <= 12 && pitch.value >= 24);
    if (words_start(end, "UNC|UNF|UNEF|UNS|UN|NC|NF|BSW|BSF"))
        while (is_letter(*end))
            end++;
    else if (is_plainly_unified(size, pitch.value, is_gauge))
        end = pitch.rest;
    else
        return (written_thread){0};
    double inches = is_gauge ? 0.06 + 0.013 * size.value : size.value;
    return (written_thread){arena_printf(memory, "%.*s", (int)(end - text), text), inches * INCH, INCH / pitch.value,
                            after_class(end)};
}

written_thread thread_at(arena *memory, const char *text)
{
    written_thread thread = metric_thread(memory, text);
    return thread.callout ? thread : unified_thread(memory, text);
}

written_thread thread_read(arena *memory, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == ' ' || (at > text && (is_digit(at[-1]) || (is_letter(at[-1]) && capital(at[-1]) != 'X'))))
            continue;
        written_thread thread = thread_at(memory, at);
        if (thread.callout)
            return thread;
    }
    return (written_thread){0};
}

double scale_read(const char *text)
{
    if (words_start(text, "FULL SIZE|FULL"))
        return 1;
    if (words_start(text, "HALF SIZE|HALF"))
        return 0.5;
    written_figure drawn = number_read(text + strcspn(text, "0123456789"));
    take_unit(&drawn);
    written_figure real = drawn.found && take(&drawn.rest, ":|=|/") ? number_read(drawn.rest) : (written_figure){0};
    if (real.found)
        take_unit(&real);
    else if (drawn.found && drawn.millimetres > 0 && drawn.value < 1)
        return drawn.value;
    return real.found && real.value > 0 ? drawn.value / real.value : 0;
}

double unit_read(const char *text)
{
    const char *first = NULL;
    double millimetres = 0;
    for (int i = 0; i < COUNT_OF(UNITS); i++) {
        const char *rest = words_find(text, UNITS[i].names);
        if (rest && (!first || rest < first)) {
            first = rest;
            millimetres = UNITS[i].millimetres;
        }
    }
    const char *rest = words_start(text, "IN");
    return rest && !*rest ? INCH : millimetres;
}

char letter_read(const char *text)
{
    text = past(text, " ");
    if (*text >= 'A' && *text <= 'Z' && !*past(text + 1, " '"))
        return *text;
    return 0;
}
