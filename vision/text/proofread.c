#include "vision/text/proofread.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/base/bytes.h"
#include "vision/annotations/wording.h"

/* Labels are the smallest print on a sheet. None of these is one letter from another word that a sheet is likely to
 * have. */
static const char *const TRADE_WORDS[] = {
    "ALUMINIUM",   "ANGULAR",    "APPROVED",    "ASSEMBLY",   "CHAMFER",    "CHECKED",   "COUNTERBORE", "COUNTERSINK",
    "DIAMETER",    "DIMENSIONS", "DESCRIPTION", "DRAWING",    "FINISH",     "GENERAL",   "INCHES",      "LINEAR",
    "MATERIAL",    "NUMBER",     "OTHERWISE",   "PROJECTION", "REVISION",   "SECTION",   "SPECIFIED",   "STAINLESS",
    "SURFACE",     "THICKNESS",  "THROUGH",     "TOLERANCE",  "TOLERANCES", "TREATMENT", "UNLESS",      "MILLIMETERS",
    "MILLIMETRES", "DIMENSION",  "REVISIONS",   "ALUMINUM",   "DRAWINGS",   "MATERIALS", "SURFACES",    "CHAMFERS",
    "PROTECTION",  "CHECKER",    "APPROVER"};
/* These small letters are shaped like their capitals. */
static const char LIKE_CAPITALS[] = "cosuvwz";

/* A point may stand loose in its number. */
static const char *closed_up(arena *memory, const char *text)
{
    char *closed = NEW(memory, char, strlen(text) + 1), *end = closed;
    for (const char *at = text; *at; at++) {
        bool follows_point =
            at - text > 1 && strchr(".,", at[-1]) && isdigit((unsigned char)at[-2]) && isdigit((unsigned char)at[1]);
        bool leads_point = at > text && isdigit((unsigned char)at[-1]) && at[1] == '.' &&
                           isdigit((unsigned char)at[2]) && !strchr(at + 2, '.') && strchr(text, '.') == at + 1;
        if (*at != ' ' || !(follows_point || leads_point))
            *end++ = *at;
    }
    return closed;
}

/* Among capitals, the signs of hole callouts are the letters that look like them. */
static const char *with_signs_as_letters(arena *memory, const char *text)
{
    static const char *const LIKENESSES[][2] = {{"⌵", "V"}, {"⌴", "U"}, {"↧", "T"}};
    for (int i = 0; i < COUNT_OF(LIKENESSES); i++) {
        const char *at = strstr(text, LIKENESSES[i][0]), *rest = at ? at + strlen(LIKENESSES[i][0]) : NULL;
        if (at && !strpbrk(rest, "0123456789") &&
            ((at > text && isalpha((unsigned char)at[-1])) || isalpha((unsigned char)*rest)))
            text = arena_printf(memory, "%.*s%s%s", (int)(at - text), text, LIKENESSES[i][1], rest);
    }
    return text;
}

/* No drawing has a fraction like 23/4, so its first figure is whole inches. */
static const char *with_fraction_parted(arena *memory, const char *text)
{
    char *rest;
    long over = strtol(text, &rest, 10), digits = rest - text;
    long under = *rest == '/' && isdigit((unsigned char)*text) ? strtol(rest + 1, &rest, 10) : 0;
    if (under < 2 || under > 64 || (under & (under - 1)) || over < under || over % 2 == 0 || digits < 2 || *rest == '/')
        return text;
    int whole = (int)digits - (digits > 2 && over % 100 < under && over % 100 > 9 ? 2 : 1);
    return over % 10 < under ? arena_printf(memory, "%.*s %s", whole, text, text + whole) : text;
}

static const char *trade_word_like(const char *word, size_t length)
{
    const char *found = NULL;
    for (int i = 0; i < COUNT_OF(TRADE_WORDS); i++) {
        if (strlen(TRADE_WORDS[i]) == length && strncasecmp(word, TRADE_WORDS[i], length) == 0)
            return NULL;
        found = !found && word_misspelt(word, TRADE_WORDS[i], 0) ? TRADE_WORDS[i] : found;
    }
    return found;
}

static const char *with_trade_words(arena *memory, const char *text)
{
    bytes out = {.memory = memory};
    while (*text) {
        size_t length = 0;
        while (isalpha((unsigned char)text[length]))
            length++;
        const char *word = length ? trade_word_like(text, length) : NULL;
        for (size_t i = 0; word && word[i]; i++)
            bytes_printf(&out, "%c", islower((unsigned char)text[i ? length - 2 : 0]) ? tolower(word[i]) : word[i]);
        length += !length;
        bytes_add(&out, text, word ? 0 : length);
        text += length;
    }
    return out.size ? out.data : "";
}

/* A word whose other letters are all capitals, and an O that stands before figures in a code. */
static void settle_look_alikes(char *word, size_t length)
{
    size_t capitals = 0, small = 0;
    for (size_t i = 0; i < length; i++) {
        capitals += isupper((unsigned char)word[i]) != 0;
        small += islower((unsigned char)word[i]) && !strchr(LIKE_CAPITALS, word[i]);
    }
    for (size_t i = 0; i < length && !small && capitals > 2; i++)
        word[i] = (char)toupper((unsigned char)word[i]);
    for (size_t i = 1; i + 1 < length; i++)
        if (toupper((unsigned char)word[i]) == 'O' && isdigit((unsigned char)word[i + 1]) &&
            (isdigit((unsigned char)word[i - 1]) || word[i + 1] == '0' || word[i - 1] == '-'))
            word[i] = '0';
}

const char *text_proofread(arena *memory, const char *text, bool is_unsure)
{
    text = with_fraction_parted(memory, with_signs_as_letters(memory, closed_up(memory, text)));
    char *settled = arena_printf(memory, "%s", is_unsure ? with_trade_words(memory, text) : text);
    for (char *word = settled; *word; word += strspn(word, " ")) {
        settle_look_alikes(word, strcspn(word, " "));
        word += strcspn(word, " ");
    }
    return settled;
}
