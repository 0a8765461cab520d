#include "vision/annotations/thickness_note.h"

#include "vision/annotations/numerals.h"
#include "vision/annotations/vocabulary.h"

enum { SHORTEST_MISSPELT = 8 }; /* letters */
static const char THICKNESS_WORDS[] = "THICKNESS|THICK|THK|THCK|DICKE|DICK|BLECHDICKE|MATERIALDICKE|STARKE|STARK|"
                                      "BLECHSTARKE|MATERIALSTARKE|EPAISSEUR|EPAIS|EP|"
                                      "ESPESOR|ESP|GROSOR|SPESSORE|SPESS|SP|板厚|厚度|料厚|厚";
/* The thickness of something else, or "equally spaced". */
#define OTHER_WORDS TREATMENT_WORDS "|WALL|WEB|RIB|TOOTH|PAROI|PARED|PARETE|壁厚|齿厚|EQ SP|EQUAL SP|EQL SP"
/* After the first a bare number is a thickness. After the second it may number a page or a part. */
static const char STOCK_WORDS[] = "BLECH|STAHLBLECH|ALUBLECH|TOLE|CHAPA|LAMIERA|SHEET METAL|钢板|铝板";
static const char VAGUE_STOCK_WORDS[] = "SHEET|PLATE|PLATTE|PLAQUE|PLACA|PLANCHA|PIASTRA|LASTRA|板材";
static const char GAUGE_WORDS[] = "GA|GAUGE|GAGE|SWG|AWG";
/* In millimetres. A greater figure beside the name of the stock is its length or its grade. */
static const double THICKEST_STOCK = 50;

static const char *after_word(const char *text)
{
    const char *rest = words_find(text, THICKNESS_WORDS);
    rest = rest ? rest : word_misspelt(text, THICKNESS_WORDS, SHORTEST_MISSPELT);
    return rest && !words_find(text, OTHER_WORDS) ? rest : NULL;
}

/* Not a gauge or a scale. */
static written_figure length_at(const char *text)
{
    written_figure figure = figure_bare(text);
    const char *rest = figure.rest;
    bool is_other = figure.found && (figure.kind != MEASURE_LENGTH || words_start(rest, GAUGE_WORDS) ||
                                     (sign_take(&rest, ":") && decimal_read(rest).found));
    return is_other ? (written_figure){0} : figure;
}

/* The first figure that starts a word at or after `*at`, which moves past it. */
static written_figure next_length(const char *text, const char **at)
{
    for (; **at; (*at)++) {
        bool starts_word = *at == text || !(is_digit((*at)[-1]) || strchr("./", (*at)[-1]) ||
                                            (is_letter((*at)[-1]) && capital((*at)[-1]) != 'X'));
        written_figure figure = starts_word && **at != ' ' ? length_at(*at) : (written_figure){0};
        if (figure.found) {
            const char *end = figure_read(*at).rest;
            figure.rest = *at = end > figure.rest ? end : figure.rest;
            return figure;
        }
    }
    return (written_figure){0};
}

static written_figure figure_before_word(const char *text)
{
    const char *at = text;
    for (written_figure figure = next_length(text, &at); figure.found; figure = next_length(text, &at))
        if (words_start(figure.rest, THICKNESS_WORDS) || words_start(figure.rest, "D'EPAISSEUR|DE ESPESOR|DI SPESSORE"))
            return figure;
    return (written_figure){0};
}

/* A small t or a δ needs no equals sign, nor does an s that stands alone with its figure. The T of "6061-T6" does. */
static bool needs_no_sign(const char *text, const char *letter, written_figure figure)
{
    return *past(figure.rest, " ") != '=' &&
           (*letter == 't' || !is_letter(*letter) || (*letter == 's' && letter == text && !*figure.rest));
}

/* As in "t=2" or "δ2". The letters s and e stand for much else, so nothing may follow their figure. */
static written_figure figure_after_letter(const char *text)
{
    for (const char *at = text; *at; at++) {
        const char *rest = at;
        bool is_in_word = at > text && (is_letter(at[-1]) || is_digit(at[-1]) || at[-1] == '-');
        if (is_in_word || *at == ' ' || !sign_take(&rest, "t|T|s|S|e|E|δ"))
            continue;
        bool has_sign = sign_take(&rest, "=|＝"), is_plain = capital(*at) == 'T' || !is_letter(*at);
        written_figure figure = length_at(rest);
        if (figure.found &&
            (has_sign ? is_plain || figure_read(rest).stands_alone : *rest != ' ' && needs_no_sign(text, at, figure)))
            return figure;
    }
    return (written_figure){0};
}

written_figure thickness_stated(const char *text)
{
    const char *rest = after_word(text);
    if (!rest)
        return words_find(text, OTHER_WORDS) ? (written_figure){0} : figure_after_letter(text);
    written_figure before = figure_before_word(text);
    const char *link = words_start(rest, "IS|OF|DE|为|(MM)|[MM]|T|S");
    written_figure after = length_at(link ? link : past(rest, " ("));
    /* In "3 THK 6061" the second figure is a grade, and in "2 THICKNESS 3" the first numbers the note. */
    return before.found && (!after.found || (after.millimetres == 0 && after.value > THICKEST_STOCK)) ? before : after;
}

static bool suits_stock(written_figure figure, bool may_be_bare)
{
    const char *rest = figure.rest;
    return figure.found && figure.value * greater(figure.millimetres, 1) <= THICKEST_STOCK &&
           (may_be_bare || (figure.millimetres > 0 && !sign_take(&rest, TIMES_SIGNS)));
}

/* A page is numbered "SHEET 1/2", so a fraction needs its sign of inches. */
static bool names_its_unit(const char *start, written_figure figure)
{
    return !memchr(start, '/', (size_t)(figure.rest - start)) || !is_digit(figure.rest[-1]);
}

written_figure thickness_of_stock(const char *text)
{
    const char *named = words_find(text, STOCK_WORDS), *at = text;
    if ((!named && !words_find(text, VAGUE_STOCK_WORDS)) || words_find(text, OTHER_WORDS "|ZINC|NICKEL|CHROME"))
        return (written_figure){0};
    written_figure bare = named ? length_at(named) : (written_figure){0}, only = {0};
    if (suits_stock(bare, true))
        return bare;
    int count = 0;
    for (const char *start = at; *at; start = at) {
        written_figure figure = next_length(text, &at);
        if (figure.millimetres > 0 && figure.found && names_its_unit(start, figure) && !count++)
            only = figure;
    }
    return count == 1 && suits_stock(only, false) && !words_find(text, "HOLE|HOLES|TOLERANCE|WITHIN|FLAT|FROM")
               ? only
               : (written_figure){0};
}

bool is_thickness_label(const char *text)
{
    const char *rest = after_word(text);
    rest = rest && words_start(rest, "(MM)|[MM]") ? words_start(rest, "(MM)|[MM]") : rest;
    return rest && !*rest;
}
