#include "vision/text/reader/usage.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "models/geometry/vec.h"

static const char WORDS[] =
    " X R M T MM CM IN INCH DIA RAD THK THICK THICKNESS THRU THROUGH DEEP DP HOLE HOLES TYP PCD "
    "ON CSK CBORE TAP DRILL BORE ALL CORNERS OFF SLOT WIDE FRONT TOP SIDE PLAN LEFT RIGHT END "
    "VIEW ELEVATION SECTION MILD STEEL PLATE SHEET ALU BRASS DICKE TIEF EP SCALE NOT TO ";
/* Of each of those, of each letter of any other word, of a sign where none belongs, of a space in a number, and of a
 * degree sign. */
static const double WORD_COST = 0.5, LETTER_COST = 1.8, STRAY_COST = 4, SPACE_COST = 0.5, DEGREE_COST = 1.2;

static bool is_known(const char *letters, int length, bool is_whole)
{
    for (const char *word = WORDS; word[1]; word = strchr(word + 1, ' '))
        if (!strncmp(word + 1, letters, (size_t)length) && (!is_whole || word[1 + length] == ' '))
            return true;
    return false;
}

/* Words may have run together. `*split` is where the second starts, or 0. */
static double word_cost(const char *letters, int length, bool is_whole, int *split)
{
    *split = 0;
    if (is_known(letters, length, is_whole))
        return WORD_COST;
    for (int first = 1; first < length; first++)
        if (is_known(letters, first, true) && is_known(letters + first, length - first, is_whole) && length > 3) {
            *split = first;
            return 3 * WORD_COST;
        }
    return LETTER_COST * lesser(1 + length, 4 + length / 3.0);
}

static int letters_at(const char *text)
{
    int length = 0;
    while (isupper(text[length]))
        length++;
    return length;
}

/* Of a character that is no letter, between its neighbours. `after` is a digit where the text may go on. */
static double sign_cost(char before, char sign, char after)
{
    switch (sign) {
    case '0':
        return isdigit(after) && !isdigit(before) && before != '.' && before != ',' ? STRAY_COST : 0;
    case ' ':
        return isdigit(before) && isdigit(after) ? SPACE_COST : 0;
    case '.':
    case ',':
    case '/':
        return !isdigit(after) ? STRAY_COST / 2 : isdigit(before) ? 0 : STRAY_COST;
    case '@':
        return isdigit(before) || !(isdigit(after) || after == ' ') ? STRAY_COST : 0;
    case '*': /* a small 0 looks the same */
        return isdigit(before) && !isdigit(after) ? DEGREE_COST : STRAY_COST;
    case '"':
    case '~':
        return isdigit(before) ? WORD_COST : STRAY_COST;
    case '=':
        return before ? 0 : STRAY_COST;
    default:
        return isdigit(sign) ? 0 : STRAY_COST / 2;
    }
}

double usage_cost(const char *spelling, bool is_whole)
{
    double cost = 0;
    int split;
    for (const char *at = spelling; *at;) {
        int length = letters_at(at);
        if (length)
            cost += word_cost(at, length, is_whole || at[length], &split);
        else if (at[1] || is_whole)
            cost += sign_cost(at > spelling ? at[-1] : 0, *at, at[1]);
        at += length ? length : 1;
    }
    return cost;
}

/* A number has a space only before its fraction. */
static bool keeps_space(const char *start, const char *space)
{
    if (space == start || !space[1] || space[1] == ' ' || space[-1] == '@')
        return false;
    bool is_in_number = strchr("0123456789.,", space[-1]) && strchr("0123456789.,", space[1]);
    return !is_in_number || space[1 + strspn(space + 1, "0123456789")] == '/';
}

/* Nobody writes 13/8 for anything but 1 3/8, however close the figures stand. */
static const char *with_whole_number_apart(arena *memory, const char *text)
{
    const char *bar = strchr(text, '/'), *start = bar;
    if (!bar)
        return text;
    while (start > text && isdigit(start[-1]))
        start--;
    const char *numerator = start;
    while (numerator + 1 < bar && strtol(numerator, NULL, 10) >= strtol(bar + 1, NULL, 10))
        numerator++;
    bool is_proper = strtol(numerator, NULL, 10) < strtol(bar + 1, NULL, 10) && *numerator != '0';
    return numerator > start && is_proper ? arena_printf(memory, "%.*s %s", (int)(numerator - text), text, numerator)
                                          : text;
}

const char *usage_text(arena *memory, const char *spelling)
{
    const char *text = "";
    for (const char *at = spelling; *at;) {
        int length = letters_at(at), split = 0;
        if (length)
            word_cost(at, length, true, &split);
        const char *sign = *at == '@' ? "Ø" : *at == '*' ? "°" : *at == '~' ? "±" : NULL;
        length = split ? split : length ? length : 1;
        if (*at != ' ' || keeps_space(spelling, at))
            text = arena_printf(memory, "%s%.*s%s", text, sign ? (int)strlen(sign) : length, sign ? sign : at,
                                split ? " " : "");
        at += length;
    }
    return with_whole_number_apart(memory, text);
}
