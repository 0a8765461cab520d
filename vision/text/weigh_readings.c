#include "vision/text/weigh_readings.h"

#include <string.h>

/* All costs are in the alphabet's unlikeness, of which a well printed character has about 0.06. */

/* In pairing off: a character that has no glyph, a glyph that has none, and a pair of which nothing is known. */
static const double SPARE = 0.12, MISSED = 0.12, UNKNOWN = 0.04;
/* What Tesseract's word is worth when it is sure. */
static const double TRUST = 0.04;
/* A small letter has no form to compare with. It costs more as a glyph of full height, unless it has an ascender. */
static const double SMALL_LETTER = 0.12, SMALL_BUT_TALL = 0.19;
/* A change between figures and letters within a word, and the odds against a letter in a short word. */
static const double CHANGE = 0.04, SHORT_WORD = 0.015;
/* Small letters rise to about this share of the capitals, at most. */
static const double SMALL_RISE = 0.79;
/* For each letter height by which a figure falls short of the others. */
static const double SHORTNESS = 0.5;
/* In letter heights: about what a point adds to the gap between two letters. */
static const double POINT_ROOM = 0.17;
/* Shapes this unlike their characters give no confidence. */
static const double SHAPELESS = 0.3;

enum { FIGURE, LETTER, KINDS };

typedef struct {
    const char *text; /* Tesseract's for this glyph; may be empty */
    size_t length;
    bool follows_space;
} share;

typedef LIST(share) share_list;

static bool is_in(char c, const char *characters)
{
    return c && strchr(characters, c);
}

static bool is_small(char c)
{
    return c >= 'a' && c <= 'z';
}

static char capital(char c)
{
    return is_small(c) ? (char)(c - 'a' + 'A') : c;
}

static bool is_punctuation(const char *text)
{
    return is_in(*text, ".,:;-_~'\"`=+*") || !strncmp(text, "\xE2\x80", 2) || !strncmp(text, "°", 2);
}

static share_list characters_of(arena *memory, const char *text)
{
    share_list characters = {NEW(memory, share, strlen(text) + 1), 0, (int)strlen(text) + 1};
    for (const char *at = text; *at; at++)
        if ((*at & 0xC0) == 0x80 && characters.count)
            characters.at[characters.count - 1].length++;
        else if (*at != ' ')
            PUSH(memory, characters, (share){at, 1, at > text && at[-1] == ' '});
    return characters;
}

/* Of giving a glyph this many characters. */
static double pairing_cost(const glyph *own, const share *characters, int count)
{
    if (!count)
        return own->sign ? UNKNOWN / 2 : MISSED * greater(1, own->width);
    if (own->sign)
        return count > 1 ? INFINITY : is_punctuation(characters->text) || *characters->text == *own->sign ? 0 : SPARE;
    if (own->is_word)
        return UNKNOWN * fabs(count - own->width / 0.7);
    if (count > 1)
        return INFINITY;
    char c = *characters->text;
    if (is_punctuation(characters->text))
        return SPARE;
    if (!own->is_tall)
        return is_small(c) ? 0 : UNKNOWN;
    double excess = unlikeness_to(&own->shape, capital(c)) - glyph_unlikeness(own);
    return lesser(excess, is_in(c, FIGURES CAPITALS) ? 2 * UNKNOWN : UNKNOWN);
}

/* The cheapest way to deal the characters out to the glyphs, in order. `*misfits` counts those left over or lacking. */
static share *dealt(arena *memory, share_list characters, glyph_list glyphs, int *misfits)
{
    int columns = characters.count + 1;
    double *costs = NEW(memory, double, (glyphs.count + 1) * columns);
    int *taken = NEW(memory, int, (glyphs.count + 1) * columns); /* by the last glyph; -1 for a spare character */
    for (int i = 0; i <= glyphs.count; i++)
        for (int k = !i; k < columns; k++) {
            int cell = i * columns + k;
            costs[cell] =
                !k ? INFINITY : costs[cell - 1] + (is_punctuation(characters.at[k - 1].text) ? UNKNOWN : SPARE);
            taken[cell] = -1;
            for (int count = 0; i && count <= k && count <= 1 + 3 * glyphs.at[i - 1].width; count++) {
                double cost = costs[cell - columns - count] +
                              pairing_cost(&glyphs.at[i - 1], count ? &characters.at[k - count] : NULL, count);
                taken[cell] = cost < costs[cell] ? count : taken[cell];
                costs[cell] = lesser(cost, costs[cell]);
            }
        }
    share *shares = NEW(memory, share, glyphs.count);
    for (int i = glyphs.count, k = characters.count; i || k;) {
        int count = taken[i * columns + k];
        *misfits += count < 0 || (!count && !glyphs.at[i - 1].sign);
        k -= count < 0 ? 1 : count;
        if (count < 0)
            continue;
        shares[--i] = count ? characters.at[k] : (share){"", 0, false};
        if (count > 1)
            shares[i].length =
                (size_t)(characters.at[k + count - 1].text - shares[i].text) + characters.at[k + count - 1].length;
    }
    return shares;
}

typedef struct {
    char character; /* 0 to keep Tesseract's text */
    double cost;
} choice;

static choice likest(const glyph *own, const char *characters, char read, double trust)
{
    choice best = {likest_among(&own->shape, characters), 0};
    best.cost = unlikeness_to(&own->shape, best.character);
    trust = lesser(trust, best.cost / 2); /* a close likeness needs no second opinion */
    if (is_in(read, characters) && unlikeness_to(&own->shape, read) - trust < best.cost)
        return (choice){read, unlikeness_to(&own->shape, read) - trust};
    return best;
}

static bool is_times_sign(const glyph *own)
{
    return !own->is_word && likest_among(&own->shape, FIGURES CAPITALS) == 'X' && glyph_unlikeness(own) < SMALL_LETTER;
}

static choice as_figure(const glyph *own, char read, double trust)
{
    if (is_times_sign(own))
        return (choice){own->is_tall ? 'X' : 'x', glyph_unlikeness(own)};
    choice figure = likest(own, FIGURES, is_in(read, "Il|)") ? '1' : read, trust);
    figure.cost += SHORTNESS * greater(0, 0.9 - own->rise);
    return figure;
}

static choice as_letter(const glyph *own, char read, double trust)
{
    if (!own->is_tall && is_times_sign(own))
        return (choice){'x', SMALL_LETTER - trust};
    if (!own->is_tall && (own->rise < SMALL_RISE || !is_in(read, CAPITALS)))
        return (choice){is_in(read, "COSUVWXZ") ? (char)(read - 'A' + 'a') : 0, SMALL_LETTER - trust};
    choice best = likest(own, CAPITALS, is_in(read, "cosuvwxz") ? capital(read) : read, trust);
    if (best.character == 'I' && (read == 'l' || (read == 'i' && own->components.count > 1)))
        return (choice){0, best.cost - trust};
    double kept = (is_in(read, "acemnorsuvwxz") && own->rise > 0.93 ? SMALL_BUT_TALL : SMALL_LETTER) - trust;
    return read && !is_in(read, FIGURES CAPITALS) && kept < best.cost ? (choice){0, kept} : best;
}

static choice choice_of(const glyph *own, share read, int kind, double trust)
{
    if (own->is_word && read.length)
        return (choice){0, is_in(read.text[read.length - 1], FIGURES) == (kind == FIGURE) ? SMALL_LETTER : SHAPELESS};
    return (kind == FIGURE ? as_figure : as_letter)(own, *read.text, trust);
}

/* A code such as D-12 starts with a letter, and a short word is more often a number. */
static double prior_cost(char character, int length, bool is_prefix)
{
    if (is_prefix)
        return character == '0' ? 2 * CHANGE : is_in(character, FIGURES) ? SHORT_WORD : 0;
    if (is_in(character, FIGURES) || length > 3)
        return 0;
    return character == 'I' ? 2 * SHORT_WORD : SHORT_WORD;
}

/* A word is mostly all figures or all letters, but may start with a letter, as R6 and M8 do. */
static void settle_word(arena *memory, glyph_list word, const share *shares, double trust, bool is_prefix,
                        choice *chosen)
{
    choice(*options)[KINDS] = arena_alloc(memory, (size_t)word.count, sizeof *options);
    double(*totals)[KINDS] = arena_alloc(memory, (size_t)word.count, sizeof *totals);
    int(*before)[KINDS] = arena_alloc(memory, (size_t)word.count, sizeof *before);
    for (int i = 0; i < word.count; i++)
        for (int kind = 0; kind < KINDS; kind++) {
            options[i][kind] = choice_of(&word.at[i], shares[i], kind, trust);
            totals[i][kind] = options[i][kind].cost;
            totals[i][kind] += prior_cost(options[i][kind].character, word.count, is_prefix);
            if (!i)
                continue;
            double change = kind == FIGURE && i == 1 && is_in(options[0][LETTER].character, "RM") ? 0 : CHANGE;
            before[i][kind] = totals[i - 1][!kind] + change < totals[i - 1][kind] ? !kind : kind;
            totals[i][kind] += lesser(totals[i - 1][!kind] + change, totals[i - 1][kind]);
        }
    int kind = totals[word.count - 1][LETTER] < totals[word.count - 1][FIGURE] ? LETTER : FIGURE;
    for (int i = word.count - 1; i >= 0; kind = before[i--][kind])
        chosen[i] = options[i][kind];
}

/* Tesseract is at its best on a word of small letters. */
static bool is_plain_word(const share *shares, int count, double trust)
{
    int small = 0;
    for (int i = 0; i < count; i++)
        small += is_in(*shares[i].text, "adefhimnprty");
    return count > 3 && small > 1 && trust > 0.85 * TRUST;
}

static bool starts_word(glyph_list glyphs, const share *shares, int i)
{
    return i && glyphs.at[i].gap > (shares[i].follows_space ? 0.7 : 1.6) * SPACE_WIDTH;
}

static choice *settled(arena *memory, glyph_list glyphs, const share *shares, double trust)
{
    choice *chosen = NEW(memory, choice, glyphs.count);
    for (int first = 0, end = 1; first < glyphs.count; first = end++) {
        if (glyphs.at[first].sign)
            continue;
        while (end < glyphs.count && !glyphs.at[end].sign && !starts_word(glyphs, shares, end))
            end++;
        bool is_prefix =
            end == first + 1 && end + 1 < glyphs.count && glyphs.at[end].sign && *glyphs.at[end].sign == '-';
        if (!is_plain_word(shares + first, end - first, trust))
            settle_word(memory, (glyph_list){glyphs.at + first, end - first, 0}, shares + first, trust, is_prefix,
                        chosen + first);
    }
    return chosen;
}

static bool is_figure_at(glyph_list glyphs, const share *shares, const choice *chosen, int i)
{
    return i >= 0 && i < glyphs.count && !glyphs.at[i].sign &&
           is_in(chosen[i].character ? chosen[i].character : *shares[i].text, FIGURES);
}

/* A point pushes its neighbours apart, as a speck between them does not. */
static bool has_room(glyph_list glyphs, int point, bool after_figure)
{
    const glyph *own = &glyphs.at[point];
    double room = own->gap + own->width + own[1].gap, tightest = POINT_ROOM;
    for (int i = 1; i < glyphs.count; i++)
        if (!glyphs.at[i].sign && !glyphs.at[i - 1].sign)
            tightest = lesser(tightest, glyphs.at[i].gap);
    if (!after_figure || own->components.at[0]->is_freed)
        return room > 2 * POINT_ROOM;
    return room > tightest + POINT_ROOM / 2 || own->width > 0.9 * room;
}

/* Tesseract cannot tell the case of a letter whose capital differs only in size. */
static void match_case(char *text)
{
    for (char *word = text; *word; word += *word != 0) {
        size_t length = strspn(word, CAPITALS "cosuvwz");
        int capitals = 0;
        for (size_t i = 0; i < length; i++)
            capitals += !is_small(word[i]);
        for (size_t i = 0; i < length && capitals > 1 && !is_small(word[length]); i++)
            word[i] = capital(word[i]);
        word += length;
    }
}

static const char *written(arena *memory, glyph_list glyphs, const share *shares, const choice *chosen)
{
    bytes out = {.memory = memory};
    for (int i = 0; i < glyphs.count; i++) {
        const glyph *own = &glyphs.at[i];
        bool is_point = own->sign && is_in(*own->sign, ".,");
        bool after_figure = is_figure_at(glyphs, shares, chosen, i - 1),
             is_figure = is_figure_at(glyphs, shares, chosen, i);
        bool in_number =
            (after_figure && (is_point || is_figure)) || (is_figure && i && own[-1].sign && is_in(*own[-1].sign, ".,"));
        bool is_dirt = is_point && (!i                      ? !is_figure_at(glyphs, shares, chosen, 1)
                                    : i + 1 == glyphs.count ? after_figure
                                                            : !has_room(glyphs, i, after_figure));
        if (in_number ? own->gap > FIGURE_SPACE && after_figure && is_figure : starts_word(glyphs, shares, i))
            bytes_add(&out, " ", 1);
        if (own->sign && !is_dirt)
            bytes_add(&out, own->sign, strlen(own->sign));
        else if (!own->sign)
            bytes_add(&out, chosen[i].character ? &chosen[i].character : shares[i].text,
                      chosen[i].character ? 1 : shares[i].length);
    }
    if (!out.size)
        return "";
    match_case(out.data);
    return out.data;
}

ocr_line verdict_on(arena *memory, ocr_line read, glyph_list glyphs)
{
    int misfits = 0, letters = 0;
    const share *shares = dealt(memory, characters_of(memory, read.text), glyphs, &misfits);
    double sureness = read.confidence * greater(0, 1 - (double)misfits / glyphs.count), sum = 0, worst = 1;
    const choice *chosen = settled(memory, glyphs, shares, TRUST * (0.3 + 0.7 * sureness));
    for (int i = 0; i < glyphs.count; i++) {
        if (glyphs.at[i].sign)
            continue;
        char c = chosen[i].character;
        bool is_odd = !shares[i].length || !is_in(capital(*shares[i].text), FIGURES CAPITALS "/()#&%");
        double by_shape = 1 - square(lesser(1, unlikeness_to(&glyphs.at[i].shape, capital(c)) / SHAPELESS));
        double score = is_odd ? 0 : sureness;
        if (c && (glyphs.at[i].is_tall || c == 'x' || is_in(c, FIGURES)))
            score = capital(c) == capital(*shares[i].text) ? greater(by_shape, (by_shape + 2 * sureness) / 3)
                                                           : 0.9 * by_shape;
        sum += score;
        worst = lesser(worst, score);
        letters++;
    }
    return (ocr_line){written(memory, glyphs, shares, chosen), letters ? 0.75 * sum / letters + 0.25 * worst : 0};
}
