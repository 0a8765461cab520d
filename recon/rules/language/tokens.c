#include "recon/rules/language/tokens.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_WORD = 80, MOST_EXACT_DIGITS = 15 };

static const char DIGITS[] = "0123456789";
static const char WORD_LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
static const char *const KEYWORDS[] = {"def", "lambda", "forall", "exists", "count", "find", "if", "and", "or", "not"};
/* As written, and as read. Of two that start alike, the longer comes first. */
static const char *const MARKS[][2] = {
    {"->", "->"},         {"!=", "!="},         {"<=", "<="},        {">=", ">="},     {"==", "="},
    {"=", "="},           {"<", "<"},           {">", ">"},          {"+", "+"},       {"-", "-"},
    {"*", "*"},           {"/", "/"},           {"(", "("},          {")", ")"},       {",", ","},
    {":", ":"},           {";", ";"},           {"\u2227", "and"},   {"\u2228", "or"}, {"\u00ac", "not"},
    {"\u2192", "->"},     {"\u2260", "!="},     {"\u2264", "<="},    {"\u2265", ">="}, {"\u2212", "-"},
    {"\u03bb", "lambda"}, {"\u2200", "forall"}, {"\u2203", "exists"}};
static const char NO_BREAK_SPACE[] = "\u00a0";

typedef struct {
    arena *memory;
    const char *next;
    text_place at;
} scanner;

void fail_at(arena *memory, fault_kind kind, text_place at, const char *message)
{
    arena_fail(memory, kind, "%s%sline %d, column %d: %s", at.source ? at.source : "", at.source ? ", " : "", at.line,
               at.column, message);
}

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static void advance(scanner *scan, size_t length)
{
    for (; length; length--, scan->next++)
        if (*scan->next == '\n')
            scan->at = (text_place){scan->at.source, scan->at.line + 1, 1};
        else
            scan->at.column += !continues_character(*scan->next);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void skip_blanks(scanner *scan)
{
    for (size_t length = 1; length; advance(scan, length))
        length = *scan->next == '#'                        ? strcspn(scan->next, "\n")
                 : starts_with(scan->next, NO_BREAK_SPACE) ? strlen(NO_BREAK_SPACE)
                                                           : strspn(scan->next, " \t\r\n\f");
}

static token take(scanner *scan, token_kind kind, size_t length)
{
    if (length > LONGEST_WORD)
        fail_at(scan->memory, FAULT_LIMIT, scan->at,
                arena_printf(scan->memory, "a name or a number may have at most %d characters", LONGEST_WORD));
    token taken = {.kind = kind, .text = arena_printf(scan->memory, "%.*s", (int)length, scan->next), .at = scan->at};
    advance(scan, length);
    return taken;
}

static token take_number(scanner *scan)
{
    const char *text = scan->next;
    size_t whole = strspn(text, DIGITS), length = whole;
    if (text[length] == '.')
        length += 1 + strspn(text + length + 1, DIGITS);
    if (text[length] == 'e' || text[length] == 'E') {
        size_t first = length + 1 + (text[length + 1] == '-' || text[length + 1] == '+');
        length = strspn(text + first, DIGITS) ? first + strspn(text + first, DIGITS) : length;
    }
    token taken = take(scan, length == whole && whole <= MOST_EXACT_DIGITS ? TOKEN_INTEGER : TOKEN_REAL, length);
    taken.number = strtod(taken.text, NULL);
    if (!isfinite(taken.number))
        fail_at(scan->memory, FAULT_INPUT, taken.at, "this number is too large");
    return taken;
}

static _Noreturn void refuse_character(const scanner *scan)
{
    int length = 1;
    while (length < 4 && continues_character(scan->next[length]))
        length++;
    bool is_plain = *scan->next > ' ' && *scan->next <= '~';
    fail_at(scan->memory, FAULT_INPUT, scan->at,
            is_plain || length > 2
                ? arena_printf(scan->memory, "the character '%.*s' has no meaning here", length, scan->next)
                : "this character has no meaning here");
}

static token next_token(scanner *scan)
{
    skip_blanks(scan);
    if (!*scan->next)
        return take(scan, TOKEN_END, 0);
    if (strspn(scan->next + (*scan->next == '.'), DIGITS))
        return take_number(scan);
    size_t length = strspn(scan->next, WORD_LETTERS);
    if (length) {
        token word = take(scan, TOKEN_NAME, length);
        for (int i = 0; i < COUNT_OF(KEYWORDS); i++)
            word.kind = strcmp(word.text, KEYWORDS[i]) == 0 ? TOKEN_MARK : word.kind;
        return word;
    }
    for (int i = 0; i < COUNT_OF(MARKS); i++)
        if (starts_with(scan->next, MARKS[i][0])) {
            token mark = {.kind = TOKEN_MARK, .text = MARKS[i][1], .at = scan->at};
            advance(scan, strlen(MARKS[i][0]));
            return mark;
        }
    refuse_character(scan);
}

const token *tokens_of(arena *memory, const char *source, const char *text)
{
    scanner scan = {memory, text, {source, 1, 1}};
    LIST(token) tokens = {0};
    token latest;
    do {
        latest = next_token(&scan);
        PUSH(memory, tokens, latest);
    } while (latest.kind != TOKEN_END);
    return tokens.at;
}
